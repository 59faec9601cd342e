import type { Input } from './input';
import { placed } from './refuse';

/** A refusal names the file that the user gave. One about a file beside it must name that too. */
export function inFile<Result>(file: Input, parse: () => Result, given?: Input): Result {
  return file === given ? parse() : placed(file.name, parse);
}
