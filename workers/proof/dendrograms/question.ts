import type { Mapping } from '../../../common/problem';
import type { Random } from '../../../common/random';
import type { Both, Dendrogram } from './dendrogram';

/** The rules that cut a search short. Each is proved in the file that applies it. */
export type Rule =
  | 'outnumbered'
  | 'flattened'
  | 'remembered'
  | 'tally'
  | 'looser'
  | 'cramped'
  | 'emptied'
  | 'unmatched';

/** Is there a correspondence of two dendrograms with a distortion below the level, which is positive? */
export interface Question {
  trees: Both<Dendrogram>;
  level: number;
  random: Random;
  /** A search that is out of time still takes a step, so that short slices add up. */
  hasTime: () => boolean;
  /** One that is stopped returns at once. */
  isStopped: () => boolean;
  /** Hears of each use of a rule. */
  onRule?: (rule: Rule) => void;
}

/** A search that is undecided goes on from its position, if it is asked the same question again. */
export type Verdict<Position> =
  | { answer: 'found'; mapping: Mapping }
  | { answer: 'refuted' }
  | { answer: 'undecided'; position: Position | undefined };
