import * as z from 'zod';
import { KINDS } from './reading';
import { readingSchema } from './reading-schema';
import { amount, count, schemaOf } from './schema-of';
import type { Net, Picture, Sampling, SpaceSummary } from './space';

export const summaryFields = {
  name: z.string(),
  sha256: z.string(),
  format: z.string(),
  kind: z.enum(KINDS),
  points: count,
  diameter: amount,
  diameterEstimated: z.literal(true).optional(),
  dividedBy: amount.optional(),
  reading: readingSchema.default({}),
  guesses: z.record(z.string(), z.string()).optional(),
  warnings: z.array(z.string()).default([]),
  net: schemaOf<Net>({ of: z.string(), coveringRadius: amount }).optional(),
};

export const summarySchema = schemaOf<SpaceSummary>(summaryFields);

export const samplingSchema = schemaOf<Sampling>({
  indices: z.instanceof(Int32Array),
  nearest: z.instanceof(Int32Array),
  radius: amount,
  largestChange: amount.optional(),
});

export const pictureSchema = schemaOf<Picture>({
  dimensions: z.literal([2, 3]),
  positions: z.instanceof(Float32Array),
  layout: z.enum(['coordinates', 'globe', 'scaling']),
  edges: z.instanceof(Uint32Array).optional(),
  triangles: z.instanceof(Uint32Array).optional(),
  branches: z.instanceof(Float32Array).optional(),
});
