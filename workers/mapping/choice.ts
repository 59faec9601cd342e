// Among the mapping pairs that are as good as the best, the one that a person would draw.
import type { Random } from '../../common/random';
import type { Partners, ShouldStop } from '../solver/pair';
import { errorsOf, type Errors } from './measures';
import { isTelling, namedStart } from './named-start';
import { MOST_REPAIRED_SLOTS, repair } from './repair';
import { settle } from './settle';
import { partnersAmong, slotsOf, type RowPair, type Slots } from './slots';

/** A mapping pair, how many of the preferred partners it keeps, and its typical error. */
interface Rated {
  partners: Partners;
  kept: number;
  rms: number;
}

const REPAIR_DEPTH = 2;

/** A guide gets at most this share of the time that is left, so that the best is settled too. */
const REPAIR_SHARE = 0.4;
const FREEING_SHARE = 0.2;
const FIT_ROUNDS = 24;

export interface Choices {
  best: Partners;
  distortion: number;
  fit?: Partners;
  /** Makes another fit, since the best one may lie far from any mapping pair within the bound. */
  refit?: (near: Partners, shouldStop: ShouldStop) => Partners | undefined;
  namesakes?: Slots;
  random: Random;
  milliseconds: number;
}

function until(milliseconds: number): ShouldStop {
  const deadline = performance.now() + milliseconds;
  return () => performance.now() > deadline;
}

/** Its distortion is at most that of the best. */
export function chooseMapping(pair: RowPair, choices: Choices): Partners {
  const { best, distortion: bound, fit, namesakes, random } = choices;
  const deadline = performance.now() + choices.milliseconds;
  const share = (part: number): ShouldStop => until(part * (deadline - performance.now()));
  const errorsFor = (partners: Partners): Errors => errorsOf(pair, slotsOf(partners, pair.x.size));
  const withinBound = (guide: Partners | undefined, mayRepair: boolean): Partners[] => {
    if (!guide) return [];
    if (errorsFor(guide).worst <= bound) return [guide];
    if (!mayRepair || guide.length > MOST_REPAIRED_SLOTS) return [];
    const goal = { distortion: bound, depth: REPAIR_DEPTH };
    const repaired = repair(pair, guide, goal, { random, shouldStop: share(REPAIR_SHARE) });
    return repaired.distortion <= bound ? [repaired.partners] : [];
  };

  const areNamesTelling = !!namesakes && isTelling(pair, namesakes);
  const isWorthTrying = namesakes && (areNamesTelling || best.length <= MOST_REPAIRED_SLOTS);
  const named = isWorthTrying ? withinBound(namedStart(pair, namesakes), areNamesTelling) : [];
  const preferred =
    namesakes && (areNamesTelling || named.length > 0) ? partnersAmong(pair, namesakes) : undefined;
  // f and g apart are nearer than a one-to-one fit to what settling will make of it.
  const freed = (partners: Partners): Partners =>
    settle(pair, partners, { bound: Infinity, random, shouldStop: share(FREEING_SHARE) });
  const fitted = withinBound(fit && freed(fit), true);
  const starts = named.length > 0 ? [...named, ...fitted] : [...fitted, best];
  const settled = (start: Partners, part: number): Partners =>
    settle(pair, start, { bound, random, preferred, shouldStop: share(part) });
  const candidates = starts.map((start, at) => settled(start, 1 / (starts.length - at)));
  if (candidates.length === 1 && !fit) return candidates[0];

  const rated = (partners: Partners): Rated => ({
    partners,
    kept: partners.filter((partner, slot) => partner === preferred?.[slot]).length,
    rms: errorsFor(partners).rms,
  });
  const first = (all: Rated[]): Rated =>
    all.sort((one, other) => other.kept - one.kept || one.rms - other.rms)[0];
  let winner = first(candidates.map(rated));
  // Whoever asks for a fit cares for the typical error. Leaving the bound for a while can lower it.
  const rounds = fit && best.length <= MOST_REPAIRED_SLOTS ? FIT_ROUNDS : 0;
  for (let round = 0; round < rounds && performance.now() < deadline; round++) {
    const guide = round % 4 === 0 ? winner.partners : choices.refit?.(winner.partners, share(1));
    const again = withinBound(guide && freed(guide), true);
    winner = first([winner, ...again.map((start) => rated(settled(start, 1)))]);
  }
  return winner.partners;
}
