import * as z from 'zod';
import type { MatchedMatrices } from '../figures/compared';
import { MAPPING_KINDS, type MappingKind, type MappingStudy } from '../mapping-study';
import type { Side } from '../overrides';
import type { Result } from '../result';
import type { Space } from '../space';
import { EXPORT_TITLES, type ExportKind } from '../titles';
import { accepts } from './channel';

/** A result with the study of one of its mappings. */
export interface Outcome {
  result: Result;
  /** Missing if the spaces are not at hand, as with a result file from another machine. */
  study?: MappingStudy;
  matrices?: MatchedMatrices;
  /** The mapping that the user chose. Until a fit is found, the study is of the best mapping. */
  chosen: MappingKind;
}

/** What the Result view is about. It stays the same while a run improves the outcome. */
export interface Subject {
  /** Differs from one subject to the next. */
  key: number;
  /** Only for a run in the history. */
  runId?: string;
  spaces?: Record<Side, Pick<Space, 'picture' | 'sampling'>>;
}

export interface Shown {
  subject: Subject;
  outcome: Outcome;
}

const exportKind = z.enum(Object.keys(EXPORT_TITLES) as ExportKind[]);

export const resultChannels = {
  'result:get': accepts(z.void()).replies<Shown | null>(),
  /** Exports a run of the history, or else what is shown. */
  'result:export': accepts(z.object({ kind: exportKind, runId: z.string().optional() })).replies(),
  /** Shows another mapping. If that is a fit which the result lacks, it is looked for. */
  'result:choose': accepts(z.enum(MAPPING_KINDS)).replies(),
  'result:dropOutliers': accepts(z.void()).replies(),
  /** Asks for the datasets of an opened result file, so that its mapping can be drawn. */
  'result:locate': accepts(z.void()).replies(),
};

export interface ResultEvents {
  'result:shown': Shown | null;
  'result:updated': { key: number; outcome: Outcome };
}
