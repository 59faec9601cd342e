import type { MappingKind } from '../../common/mapping-study';
import type { Metric } from '../../common/space';
import { conclude as concludeRun, startByName as startNamed } from '../mapping/conclusion';
import { fitTurn } from '../mapping/fit/turn';
import { rowPair, type Slots } from '../mapping/slots';
import { studyMapping } from '../mapping/study';
import { trimPair } from '../mapping/trimmed';
import { storedRows } from '../spaces/rows';
import { task } from '../task';

interface StudyInput {
  x: Metric;
  y: Metric;
  slots: Slots;
  kind: MappingKind;
  chains?: Int32Array;
}

export const study = task((input: StudyInput) =>
  studyMapping(
    rowPair(
      storedRows(input.x.distances, input.x.size),
      storedRows(input.y.distances, input.y.size),
    ),
    input.slots,
    input.kind,
    input.chains,
  ),
);

export const startByName = task(startNamed);
export const fit = task(fitTurn);
export const conclude = task(concludeRun);
export const trim = task(trimPair);
