// Which of the numbers that edges carry is their length.
import type { Remedy } from '../../common/errors';
import { type Context, MOST_CHOICES } from './context';
import { isWhole } from './numbers';
import { IGNORE_WEIGHTS, listed, quote, refuse } from './refuse';

/** The names under which files keep an edge's weight, most telling first. */
export const WEIGHT_NAMES = ['weight', 'length', 'distance', 'value'];

const NO_ATTRIBUTE = 'none';

/** Numbers that only tell edges apart, so that nothing is lost without them. */
const IDENTIFIER = /^(?:|id|key|suid|edge ?id|index|unnamed: 0|(?:networkx|mm)_?key)$/i;

/** A column without a name goes by its number. */
function shown(name: string): string {
  return isWhole(name) ? `column ${name}` : quote(name);
}

function asLengths(names: string[]): Remedy[] {
  return names
    .slice(0, 3)
    .map((length) => ({ label: `Take ${shown(length)} as the length`, reading: { length } }));
}

/** For a weight that gives no length: the edges' other numbers, or none. */
export function otherLengths({ guesses }: Context): Remedy[] {
  const { value, choices = [] } = guesses.find(({ field }) => field === 'length') ?? {};
  const isOther = (name: string): boolean =>
    name !== value && name !== NO_ATTRIBUTE && !IDENTIFIER.test(name);
  return [...asLengths(choices.filter(isOther)), IGNORE_WEIGHTS];
}

/** The name that files use for a length, among those that edges carry. */
export function usualLength(names: string[]): string | undefined {
  const lowered = names.map((name) => name.toLowerCase());
  return names[WEIGHT_NAMES.map((usual) => lowered.indexOf(usual)).find((at) => at >= 0) ?? -1];
}

/**
 * The attribute that holds the lengths, if any does. `names` are those that hold numbers, and
 * the ones that go unused are named in a warning.
 */
export function chooseLength(
  names: string[],
  guess: string | undefined,
  context: Context,
): string | undefined {
  const { length: given, weights } = context.reading;
  if (names.length === 0 && given === undefined) return undefined;
  const choices = [...names.slice(0, MOST_CHOICES), NO_ATTRIBUTE];
  context.choose('length', guess ?? NO_ATTRIBUTE, choices);
  if (given !== undefined) {
    const found =
      names.find((name) => name === given) ??
      names.find((name) => name.toLowerCase() === given.toLowerCase());
    if (found !== undefined || given === NO_ATTRIBUTE) return found;
    const others = names.length > 0 ? `Choose from ${listed(names)}.` : 'They carry no numbers.';
    refuse(
      `The edges have no numbers called ${quote(given)}. ${others}`,
      undefined,
      asLengths(names),
    );
  }
  const unused = names.filter((name) => name !== guess && !IDENTIFIER.test(name));
  if (unused.length > 0 && weights !== 'ignore') {
    const used =
      guess === undefined ? 'Every edge has length 1' : `The lengths come from ${shown(guess)}`;
    context.warn(
      `${used}. Not used: ${listed(unused.map(shown))}. Set the length to choose.`,
      asLengths(unused),
    );
  }
  if (guess !== undefined && !weights && /simil|corr|identity|affinity|score/i.test(guess)) {
    context.warn(
      `${quote(guess)} sounds like a similarity, but larger values were read as longer edges. ` +
        'Set the weights to invert or ignore them.',
    );
  }
  return guess;
}
