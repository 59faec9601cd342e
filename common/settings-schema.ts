import * as z from 'zod';
import { SETTING_NAMES, settingOf, type MappingPair, type Settings } from './settings';

const indices = z.array(z.int().nonnegative());

export const mappingPairSchema = z.object({
  f: indices,
  g: indices,
}) satisfies z.ZodType<MappingPair>;

const fields = SETTING_NAMES.map((name) => {
  const { type, initial } = settingOf(name);
  return [name, z.custom((value) => type.holds(value), `must be ${type.demand}`).default(initial)];
});

/** A setting that is missing takes its default, so what an earlier release stored still opens. */
export const settingsSchema = z.object(
  Object.fromEntries(fields) as Record<string, z.ZodType>,
) as unknown as z.ZodType<Settings>;
