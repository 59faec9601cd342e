import { resolveSettings, type Settings } from '../../../common/settings';
import type { Space } from '../../../common/space';
import type { Workbench } from '../workbench';

/** The theory is about the paper's algorithm, so it samples as that does. */
export function theorySettings({ preferences }: Workbench): Settings {
  return resolveSettings(preferences.current.settings, { method: 'frank-wolfe' });
}

export function theorySpaces(workbench: Workbench): Promise<[Space, Space]> {
  return workbench.datasets.spaces(theorySettings(workbench));
}

/** A card keeps its space until the file, its reading or the settings that shape it change. */
export function isSamePair(one: readonly Space[], other: readonly Space[] | undefined): boolean {
  return one.every((space, index) => space === other?.[index]);
}
