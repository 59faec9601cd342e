import type { CertifiedMapping, Problem } from '../../common/problem';
import { seededRandom } from '../../common/random';
import { Control, metricsOf } from '../../common/views';
import { decideByDeals, type DealPosition } from '../proof/dendrograms/deals/search';
import { both, singleLinkage, type Both, type Dendrogram } from '../proof/dendrograms/dendrogram';
import { decideByPlaces, type PlacePosition } from '../proof/dendrograms/places/search';
import type { Question, Verdict } from '../proof/dendrograms/question';
import { certify } from '../solver/distortion';
import { task } from '../task';

export interface Slice<Position> {
  problem: Problem;
  trees: Both<Dendrogram>;
  level: number;
  seed: number;
  milliseconds: number;
  position: Position | undefined;
}

export type Decision<Position> =
  Exclude<Verdict<Position>, { answer: 'found' }> | { answer: 'found'; mapping: CertifiedMapping };

function decide<Position>(
  { problem, trees, level, seed, milliseconds }: Slice<Position>,
  search: (question: Question) => Verdict<Position>,
): Decision<Position> {
  const control = new Control(problem);
  const isStopped = (): boolean => control.stopped;
  // Finding its position again is not counted, or a large pair would never get further.
  let deadline: number | undefined;
  const hasTime = (): boolean => {
    const now = performance.now();
    deadline ??= now + milliseconds;
    return now < deadline && !isStopped() && level > control.lower && level <= control.upper;
  };
  const verdict = search({ trees, level, random: seededRandom(seed), hasTime, isStopped });
  if (verdict.answer !== 'found') return verdict;
  return { answer: 'found', mapping: certify(...metricsOf(problem), verdict.mapping) };
}

export const draw = task((problem: Problem) =>
  both((side) => singleLinkage(metricsOf(problem)[side])),
);

export const deal = task((slice: Slice<DealPosition> & { isRestless: boolean }) =>
  decide(slice, (question) => decideByDeals(question, slice.isRestless, slice.position)),
);

export const place = task((slice: Slice<PlacePosition>) =>
  decide(slice, (question) => decideByPlaces(question, slice.position)),
);
