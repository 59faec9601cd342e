import * as z from 'zod';
import { InputError } from '../../common/errors';
import { RESULT_FORMAT_VERSION } from '../../common/result';
import { mappingPairSchema } from '../../common/settings-schema';
import { summaryFields } from '../../common/space-schema';
import type { Claim } from '../engine/verify';
import { readJsonFile } from './read-result';

const side = z
  .object({ ...summaryFields, sample: z.array(z.number()), sampleRadius: z.number() })
  .partial();

/** Only f and g are needed, so that a mapping pair from another program can be used too. */
const mappingFileSchema = mappingPairSchema.extend({
  formatVersion: z.int().max(RESULT_FORMAT_VERSION, 'the file is from a newer Isogap').optional(),
  version: z.string().optional().catch(undefined),
  lower: z.number().optional(),
  upper: z.number().optional(),
  x: side.optional(),
  y: side.optional(),
  settings: z
    .object({
      maxPoints: z.int().positive().optional(),
      normalize: z.enum(['none', 'diameter']).optional(),
    })
    .optional(),
});

/** Reads a result, or any JSON object with the arrays f and g. */
export async function readMappingFile(file: string): Promise<Claim> {
  const parsed = mappingFileSchema.safeParse(await readJsonFile(file));
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError({ file, place: path.join('.') || undefined, cause: `${message}.` });
}
