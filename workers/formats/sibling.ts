import { InputError } from '../../common/errors';
import type { Input } from './input';

/** A refusal names the file that the user gave. One about a file beside it must name that too. */
export function inFile<Result>(file: Input, parse: () => Result, given?: Input): Result {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof InputError) || file === given) throw error;
    const place = [file.name, error.refusal.place].filter(Boolean).join(', ');
    throw new InputError({ ...error.refusal, place });
  }
}
