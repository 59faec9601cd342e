import * as z from 'zod';
import { findingsFields, fitSchema } from './findings-schema';
import {
  FIRST_RELEASE,
  LOWER_SOURCES,
  RESULT_FORMAT_VERSION,
  STOP_DETAILS,
  STOP_REASONS,
  UPPER_SOURCES,
  type Improvement,
  type Result,
  type ResultSpace,
} from './result';
import { amount, count, schemaOf } from './schema-of';
import { mappingPairSchema, settingsSchema } from './settings-schema';
import { summaryFields } from './space-schema';

const slot = z.object({ x: count, y: count });

const resultSpace = schemaOf<ResultSpace>({
  ...summaryFields,
  labels: z.array(z.string()).optional(),
  sampleRadius: amount.default(0),
  sample: z.array(count).optional(),
});

export const historySchema = z
  .array(
    schemaOf<Improvement>({
      seconds: amount,
      bound: z.enum(['lower', 'upper']),
      source: z.enum([...LOWER_SOURCES, ...UPPER_SOURCES]),
      lower: amount,
      upper: amount,
    }),
  )
  .default([]);

export const stopFields = {
  stopReason: z.enum(STOP_REASONS),
  stopDetail: z.enum(STOP_DETAILS).optional(),
};

function fitsItsSpaces({ x, y, worstPairs: { first, second }, ...rest }: Result): boolean {
  const maps = (map: number[], from: number, to: number): boolean =>
    map.length === from && map.every((index) => index < to);
  return (
    [rest, rest.fit ?? rest].every(
      ({ f, g }) => maps(f, x.points, y.points) && maps(g, y.points, x.points),
    ) && [first, second].every((pair) => pair.x < x.points && pair.y < y.points)
  );
}

export const resultSchema = schemaOf<Result>({
  formatVersion: z.literal(RESULT_FORMAT_VERSION),
  version: z.string(),
  lower: amount,
  upper: amount,
  exact: z.boolean(),
  ...stopFields,
  worstPairs: z.object({ first: slot, second: slot, distanceX: amount, distanceY: amount }),
  samplingGap: amount.default(0),
  upperMargin: amount.optional(),
  continuous: z.object({ lower: amount, upper: amount }).optional(),
  lowerSource: z.enum(LOWER_SOURCES),
  lowerVersion: z.string().default(FIRST_RELEASE),
  upperSource: z.enum(UPPER_SOURCES),
  iterations: count.default(0),
  restarts: count.default(0),
  seconds: amount.default(0),
  history: historySchema,
  ...mappingPairSchema.shape,
  ...findingsFields,
  rms: amount.optional(),
  fit: fitSchema.optional(),
  x: resultSpace,
  y: resultSpace,
  settings: settingsSchema,
  warnings: z.array(z.string()).default([]),
})
  .refine(({ lower, upper, exact }) => lower <= upper && exact === (lower === upper), {
    message: 'lower, upper and exact contradict each other',
  })
  .refine(fitsItsSpaces, { message: 'the mapping pair does not fit the sizes of the spaces' });
