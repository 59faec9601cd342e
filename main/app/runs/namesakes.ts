// Runs on the same two files have the same title, so a list or a legend needs more.
import { OVERRIDES } from '../../../common/overrides';
import { defaultSettings, SETTING_NAMES, settingOf } from '../../../common/settings';
import { defaultTitle } from '../../../common/titles';
import type { RunListing } from '../../engine/store/stored-runs';

export function titleOf(listing: RunListing): string {
  return listing.title ?? defaultTitle(listing);
}

/** What the user chose, such as "seed 5". Threads and time change when a run is continued. */
function choicesOf({ settings, x, y }: RunListing): string[] {
  const defaults = defaultSettings(settings.threads);
  const ofSolver = SETTING_NAMES.flatMap((name) => {
    const { field, type } = settingOf(name);
    return field && settings[name] !== defaults[name]
      ? `${field.label.toLowerCase()} ${type.format(settings[name])}`
      : [];
  });
  const ofReading = Object.entries({ X: x, Y: y }).flatMap(([side, { reading }]) =>
    OVERRIDES.flatMap(({ field, label }) =>
      reading[field] === undefined ? [] : `${side}'s ${label.toLowerCase()} ${reading[field]}`,
    ),
  );
  return [...ofSolver, ...ofReading];
}

/** For each run that shares its title: its number, from the oldest, and the choices that differ. */
export function distinctionsOf(newestFirst: RunListing[]): Map<RunListing, string> {
  const byTitle = new Map<string, RunListing[]>();
  for (const run of newestFirst)
    byTitle.set(titleOf(run), [run, ...(byTitle.get(titleOf(run)) ?? [])]);
  const distinctions = new Map<RunListing, string>();
  for (const namesakes of [...byTitle.values()].filter(({ length }) => length > 1)) {
    const choices = namesakes.map(choicesOf);
    const shared = choices.reduce((all, own) => all.filter((choice) => own.includes(choice)));
    namesakes.forEach((run, at) => {
      const own = choices[at].filter((choice) => !shared.includes(choice));
      distinctions.set(run, [`run ${at + 1}`, ...own].join(', '));
    });
  }
  return distinctions;
}
