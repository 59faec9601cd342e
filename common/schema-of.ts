import * as z from 'zod';

export const count = z.int().nonnegative();
export const amount = z.number().nonnegative();

/**
 * The schema of a stored object. It must name every field of the type, the optional ones too, so a
 * new field cannot be forgotten and lost on reading. Give a field that a release lacked a default.
 */
export function schemaOf<Stored>(fields: {
  [Name in keyof Required<Stored>]: z.ZodType<Stored[Name]>;
}): z.ZodType<Stored> {
  return z.object(fields) as unknown as z.ZodType<Stored>;
}
