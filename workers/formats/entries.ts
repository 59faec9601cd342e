import type { Format, TextStart } from './format';
import { wordsOf } from './lines';
import { isTinker, readXyz } from './molecules/xyz';
import { isWhole, parseNumber } from './numbers';
import { isAlignment, readPhylip } from './phylip';

function isNumber(word: string): boolean {
  return !Number.isNaN(parseNumber(word));
}

/** Chemical XYZ and PHYLIP both start with a count, and so may a plain table. */
function countedFormat({ head, extension }: TextStart): 'xyz' | 'phylip' | undefined {
  const [first, ...lines] = head.trimStart().split('\n', 50).map(wordsOf);
  if (first.length !== 1 || !isWhole(first[0])) return undefined;
  const count = Number(first[0]);
  const [comment = [], atom = []] = lines;
  const isRow = (words: string[]): boolean => words.length > 3 && words.slice(1, 4).every(isNumber);
  if (extension === 'xyz') {
    const isScan =
      atom.length > 0 &&
      atom.every(isNumber) &&
      (atom.length < 4 || isRow(comment) || !isWhole(atom[0]));
    return isScan ? undefined : 'xyz';
  }
  if (isRow(atom) && /^[A-Z][a-zA-Z]?\d*$/.test(atom[0]) && !isRow(comment)) return 'xyz';
  if (/^(?:phy|phylip)$/.test(extension)) return 'phylip';
  const [row, next] = lines.filter((words) => words.length > 0);
  if (!row || count < 2 || /[,;][\d.]*$/.test(row[0])) return undefined;
  // Rows with numbers for names still show by their lengths.
  if (isNumber(row[0])) {
    const isLower = row.length === 1 && next?.length === 2;
    return isLower || (count > 1 && row.length === count + 1 && Number(row[1]) === 0)
      ? 'phylip'
      : undefined;
  }
  const isHeader = row.length > 1 && !row.some(isNumber) && next?.every(isNumber);
  return isHeader ? undefined : 'phylip';
}

export const xyz: Format = {
  name: 'xyz',
  label: 'XYZ molecules',
  extensions: ['extxyz'],
  sharedExtensions: ['xyz'],
  resembles: (text) => isTinker(text.head) || countedFormat(text) === 'xyz',
  read: readXyz,
};

export const phylip: Format = {
  name: 'phylip',
  label: 'PHYLIP distances',
  extensions: [],
  sharedExtensions: ['phy', 'phylip', 'dist'],
  resembles: (text) => countedFormat(text) === 'phylip' || isAlignment(text.head),
  read: readPhylip,
};
