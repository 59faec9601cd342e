import * as z from 'zod';
import { settingProblem } from '../settings';
import { NET_METRICS, type Recipe } from './recipe';

function whole(least: number, most: number): z.ZodType<number> {
  const error = `must be a whole number from ${least} to ${most}`;
  return z.int({ error }).min(least, { error }).max(most, { error });
}

const MOST_GENERATED = 1_000_000;

const seed = whole(0, Number.MAX_SAFE_INTEGER);
const metric = z.enum(NET_METRICS);
const share = { error: 'must be a number above 0 and at most 1' };
const noise = { error: 'must be a number from 0 to 1e100' };

export const recipeSchema: z.ZodType<Recipe> = z.discriminatedUnion('model', [
  z.object({
    model: z.literal('cloud'),
    points: whole(1, MOST_GENERATED),
    dimensions: whole(1, 10_000),
    seed,
  }),
  z.object({
    model: z.literal('graph'),
    points: whole(2, MOST_GENERATED),
    probability: z.number(share).gt(0, share).max(1, share),
    seed,
  }),
  z.object({ model: z.literal('circle'), points: whole(1, MOST_GENERATED), metric }),
  z.object({ model: z.enum(['sphere', 'hemisphere']), rings: whole(1, 600), metric }),
  z.object({
    model: z.literal('copy'),
    noise: z.number(noise).min(0, noise).max(1e100, noise),
    seed,
  }),
]);

export const baseSchema = z
  .string()
  .refine((text) => text !== 'auto' && settingProblem('c', text) === undefined);

export const sweepOptionsSchema = z.object({
  bases: z.array(baseSchema).min(1).max(1000),
  runs: z.int().min(1),
  iterations: z.int().min(1),
  seed,
});
