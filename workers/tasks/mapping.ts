import type { MappingKind } from '../../common/mapping-study';
import type { SpaceData } from '../../common/space-data';
import { conclude as concludeRun, startByName as startNamed } from '../mapping/conclusion';
import { fitTurn } from '../mapping/fit/turn';
import { pairAt, pairOfData, type Place } from '../mapping/run-pair';
import type { Slots } from '../mapping/slots';
import { studyMapping } from '../mapping/study';
import { trimPair } from '../mapping/trimmed';
import { task } from '../task';

interface StudyInput {
  /** A large pair with its matrices built, or else the two spaces. */
  from: Place | [SpaceData, SpaceData];
  slots: Slots;
  kind: MappingKind;
  chains?: Int32Array;
}

export const study = task(({ from, slots, kind, chains }: StudyInput) =>
  studyMapping(Array.isArray(from) ? pairOfData(...from) : pairAt(from), slots, kind, chains),
);

export const startByName = task(startNamed);
export const fit = task(fitTurn);
export const conclude = task(concludeRun);
export const trim = task(trimPair);
