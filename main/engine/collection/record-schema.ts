import * as z from 'zod';
import { stopFields } from '../../../common/result-schema';
import { runStateSchema } from '../../../common/run-state-schema';
import { amount, schemaOf } from '../../../common/schema-of';
import { settingsSchema } from '../../../common/settings-schema';
import type { Stop } from '../running/stop-rule';
import { keySchema } from './manifest';
import type { PairRecord, PairWork } from './pair-record';

export const recordSchema = schemaOf<PairRecord>({
  x: keySchema,
  y: keySchema,
  lower: amount,
  upper: amount,
  stop: schemaOf<Stop>(stopFields).default({ stopReason: 'cancelled' }),
  settings: settingsSchema,
  state: runStateSchema,
});

export const workSchema = schemaOf<PairWork>({
  record: recordSchema,
  levels: z.instanceof(Float64Array).optional(),
}).refine(({ record, levels }) => {
  const { f, g } = record.state.best;
  return !levels || levels.length === f.length * g.length;
});
