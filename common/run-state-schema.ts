import * as z from 'zod';
import type { Findings } from './findings';
import { findingsFields, fitSchema } from './findings-schema';
import type { Worst } from './problem';
import { FIRST_RELEASE, LOWER_SOURCES, UPPER_SOURCES } from './result';
import { historySchema } from './result-schema';
import type { RunState } from './run-state';
import { amount, count, schemaOf } from './schema-of';
import { mappingPairSchema } from './settings-schema';

const facts = z.record(z.string(), z.array(z.number())).optional();

export const runStateSchema = schemaOf<RunState>({
  lowerDistortion: amount,
  lowerSource: z.enum(LOWER_SOURCES),
  lowerVersion: z.string().default(FIRST_RELEASE),
  lowerWitness: z.object({ x: facts, y: facts, both: facts }).optional(),
  best: mappingPairSchema,
  worst: schemaOf<Worst>({
    distortion: amount,
    worstSlots: z.tuple([count, count]),
    worstDistances: z.tuple([amount, amount]),
  }).optional(),
  upperSource: z.enum(UPPER_SOURCES),
  findings: schemaOf<Findings>(findingsFields).optional(),
  fit: fitSchema.optional(),
  seconds: amount.default(0),
  iterations: count.default(0),
  restarts: count.default(0),
  history: historySchema,
  strategies: z.record(z.string(), z.unknown()).default({}),
});
