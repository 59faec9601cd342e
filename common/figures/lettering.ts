// Text is laid out without a font at hand, by widths that leave room for a fallback wider than Helvetica.

export const TEXT_SIZE = 12;
export const PRINT_FONT = 'Helvetica, Arial, Liberation Sans, sans-serif';
/** From the middle of a line to its baseline, as a share of the size. Few editors can centre it. */
export const DROP = 0.35;

function widthOfLetter(letter: string): number {
  if (/[ .,:;'|!()[\]ijltfrI-]/.test(letter)) return 0.35;
  if (/[mwMW@%#…]/.test(letter) || letter > '\u2e7f') return 1;
  return /[A-Z&]/.test(letter) ? 0.72 : 0.63;
}

export function widthOf(text: string, size = TEXT_SIZE): number {
  return size * [...text].reduce((sum, letter) => sum + widthOfLetter(letter), 0);
}

/** Cut in the middle, since names differ at either end. */
export function shortened(text: string, room: number, size = TEXT_SIZE): string {
  if (widthOf(text, size) <= room) return text;
  const letters = [...text];
  const cut = (kept: number): string =>
    [...letters.slice(0, Math.ceil(kept / 2)), '…', ...letters.slice(-(kept >> 1))].join('');
  let kept = Math.min(letters.length - 1, Math.ceil((3 * room) / size));
  while (kept > 2 && widthOf(cut(kept), size) > room) kept--;
  return cut(Math.max(2, kept));
}

export function wrapped(text: string, room: number, size = TEXT_SIZE): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ').filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOf(longer, size) <= room) lines[lines.length - 1] = longer;
    else lines.push(shortened(word, room, size));
  }
  return lines;
}
