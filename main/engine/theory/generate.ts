import { InputError } from '../../../common/errors';
import type { LoadRequest } from '../../../common/reading';
import type { Generated, Recipe } from '../../../common/theory/recipe';
import { recipeSchema } from '../../../common/theory/schemas';
import type { Pool } from '../pool';

function checked(recipe: unknown): Recipe {
  const parsed = recipeSchema.safeParse(recipe);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError({ cause: `The value of "${path.join('.')}" ${message}.` });
}

/** Makes a dataset in a worker. Only a copy needs the original. */
export async function generate(
  pool: Pool,
  given: unknown,
  original?: Pick<LoadRequest, 'source' | 'reading'>,
): Promise<Generated> {
  const recipe = checked(given);
  if (recipe.model !== 'copy') return pool.run('generation.model', recipe);
  if (!original) throw new InputError({ cause: 'A copy needs a dataset to copy.' });
  const { source } = original;
  const file = 'path' in source ? source.path : source.name;
  return pool.run('generation.copy', { ...original, recipe }).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError({ ...error.refusal, file }) : error;
  });
}
