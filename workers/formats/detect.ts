import type { Context } from './context';
import { refuseForeign } from './foreign';
import { type Format, HEAD_CHARACTERS, type TextStart } from './format';
import type { Input } from './input';
import { listed, quote, refuse } from './refuse';
import { isZip, membersOf } from './zip';

function startOf(input: Input): TextStart {
  const { text, name, extension } = input;
  const head = text.slice(0, HEAD_CHARACTERS);
  const lines = head
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => /^[^#%]/.test(line));
  const start = lines.slice(0, 200).join('\n');
  return {
    name: name.toLowerCase().replace(/\.gz(ip)?$/, ''),
    extension,
    head,
    lines,
    start,
    hasSibling: (rename) => input.sibling(rename(name)) !== undefined,
  };
}

/** By content where that is distinctive, then by extension. All other text is a table. */
function detect(input: Input, formats: readonly Format[]): string {
  const { bytes, binary, extension } = input;
  const start = bytes.toString('latin1', 0, 256);
  const names = isZip(bytes) ? membersOf(bytes).map(({ name }) => name) : undefined;
  const marked = formats.find(({ magic, isZipped }) =>
    names ? isZipped?.(names) : magic?.(start, bytes),
  );
  if (marked) return marked.name;
  refuseForeign(input);
  const named = formats.filter(({ extensions }) => extensions.includes(extension));
  if (binary) {
    return (
      named.find(({ magic, isZipped }) => magic ?? isZipped)?.name ??
      refuse('This is a binary file of no known format.')
    );
  }
  const text = startOf(input);
  const found =
    formats.find(({ recognizes }) => recognizes?.(text)) ??
    named.at(0) ??
    formats.find(({ resembles }) => resembles?.(text));
  return found?.name ?? 'table';
}

/** The format that was given, or else the one that the file has. */
export function chooseFormat(input: Input, formats: readonly Format[], context: Context): Format {
  if (input.bytes.length === 0) refuse('The file is empty.');
  const names = formats.map(({ name }) => name).sort();
  // On record first, so that it leads the guesses, and is there even if no format is found.
  const given = context.choose('format', 'table', names);
  const name = context.reading.format
    ? given
    : context.choose('format', detect(input, formats), names);
  return (
    formats.find((format) => format.name === name) ??
    refuse(`There is no format ${quote(name)}. Choose from ${listed(names, names.length)}.`)
  );
}
