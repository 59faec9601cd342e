import * as z from 'zod';
import { KINDS } from './reading';
import { readingSchema } from './reading-schema';
import { amount, count, schemaOf } from './schema-of';
import type { AtomRecord, Net, Picture, RootedTree, Sampling, SpaceSummary } from './space';
import {
  CLOUD_METRICS,
  ROUNDING_RULES,
  type CloudSpace,
  type ImplicitSpace,
  type PathSpace,
  type RoundedSpace,
} from './space-data';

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

const atomSchema = schemaOf<AtomRecord>({
  chain: z.string(),
  residueNumber: z.number(),
  insertionCode: z.string(),
  residueName: z.string(),
  name: z.string(),
  element: z.string(),
});

const treeSchema = schemaOf<RootedTree>({
  parents: z.instanceof(Int32Array),
  depths: z.instanceof(Float64Array),
  leaves: z.instanceof(Int32Array),
});

export const pictureSchema = schemaOf<Picture>({
  dimensions: z.literal([2, 3]),
  positions: z.instanceof(Float32Array),
  origin: z.array(z.number()).length(3).optional(),
  layout: z.enum(['coordinates', 'globe', 'scaling', 'tree']),
  edges: z.instanceof(Uint32Array).optional(),
  triangles: z.instanceof(Uint32Array).optional(),
  branches: z.instanceof(Float32Array).optional(),
  tree: treeSchema.optional(),
  atoms: z.array(atomSchema).optional(),
});

const finite = z.instanceof(Float64Array).refine((values) => values.every(Number.isFinite));
const sized = { size: count.min(1), divisor: z.number().positive().optional() };
const placed = { ...sized, dimensions: count.min(1), coordinates: finite };

function holdsTogether(space: ImplicitSpace): boolean {
  if (space.type !== 'paths') return space.coordinates.length === space.size * space.dimensions;
  const { size, starts, targets, lengths, points } = space;
  const nodes = starts.length - 1;
  const isNode = (node: number): boolean => node >= 0 && node < nodes;
  return (
    starts.every((start, node) => start >= (starts[node - 1] ?? 0)) &&
    [targets.length, lengths.length].every((edges) => edges === starts[nodes]) &&
    targets.every(isNode) &&
    lengths.every((length) => length >= 0) &&
    (points?.every(isNode) ?? true) &&
    size === (points?.length ?? nodes)
  );
}

export const implicitSchema = z
  .union([
    schemaOf<CloudSpace>({
      ...placed,
      type: z.literal('cloud'),
      metric: z.enum(CLOUD_METRICS),
      unit: z.number().positive(),
    }),
    schemaOf<RoundedSpace>({ ...placed, type: z.literal('rounded'), rule: z.enum(ROUNDING_RULES) }),
    schemaOf<PathSpace>({
      ...sized,
      type: z.literal('paths'),
      starts: z.instanceof(Int32Array),
      targets: z.instanceof(Int32Array),
      lengths: finite,
      points: z.instanceof(Int32Array).optional(),
      isWhole: z.boolean(),
    }),
  ])
  .refine(holdsTogether);
