import * as z from 'zod';
import { type Override, OVERRIDES } from './overrides';
import type { Reading } from './reading';

/** A program may write true and false for yes and no, and an item's number as a number. */
function asText(value: unknown, { field, sameAs, choices }: Override): unknown {
  if (typeof value === 'boolean' && choices?.includes('yes')) return value ? 'yes' : 'no';
  return typeof value === 'number' && (sameAs ?? field) === 'item' ? String(value) : value;
}

function valueSchema(option: Override): z.ZodType {
  const { field, choices } = option;
  const text = choices
    ? z.enum(choices, `The reading option "${field}" takes ${choices.join(', ')}.`)
    : z.string(`The reading option "${field}" takes a text.`).min(1);
  return z.preprocess((value) => asText(value, option), text).optional();
}

function unknownOption(name: string): string {
  const fields = OVERRIDES.map(({ field }) => field).join(', ');
  return `There is no reading option "${name}". Choose from ${fields}.`;
}

export const readingSchema: z.ZodType<Reading> = z.strictObject(
  Object.fromEntries(OVERRIDES.map((option) => [option.field, valueSchema(option)])),
  {
    error: (issue) =>
      issue.code === 'unrecognized_keys' ? unknownOption(issue.keys[0]) : undefined,
  },
);
