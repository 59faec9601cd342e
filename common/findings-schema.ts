import * as z from 'zod';
import type { ByLabel, Fit } from './findings';
import { amount, count, schemaOf } from './schema-of';
import { mappingPairSchema } from './settings-schema';

const flag = z.literal(true).optional();
const points = z.object({ x: z.array(count), y: z.array(count) });

export const fitSchema = schemaOf<Fit>({
  ...mappingPairSchema.shape,
  upper: amount,
  rms: amount,
  rmsEstimated: flag,
  oneToOne: z.boolean(),
});

export const findingsFields = {
  rms: amount,
  rmsEstimated: flag,
  byLabel: schemaOf<ByLabel>({
    pairs: count,
    worst: amount,
    rms: amount,
    estimated: flag,
    kept: amount,
    unmatched: points,
  }).optional(),
  outliers: points.optional(),
  withoutOutliers: z.object({ lower: amount, upper: amount }).optional(),
};
