// A line that starts with # may be a comment, or a row about a colour, a hashtag or "#1.csv".
import type { Context } from '../context';
import { marksMissing } from '../numbers';
import { counted } from '../refuse';
import { isNumber } from './dialect';
import type { Records, RowTest } from './records';
import { type Separator, splitRecord } from './split';

const MARK_ALONE = /^[#%]$/;
/** Prose leaves a blank after the mark. */
export const MARKED_NAME = /^(?:#+|%+|\/\/)[^\s#%]/;

function isValue(cell: string): boolean {
  return cell === '' || isNumber(cell) || marksMissing(cell);
}

/** Whether the cells after the first are of the same sort as those of the rows. */
function fitsRows(cells: string[], rows: string[][]): boolean {
  const model = rows.filter((row) => row.length === cells.length).pop();
  if (model) return cells.every((cell, at) => at === 0 || !isNumber(model[at]) || isValue(cell));
  const isTriangle = new Set(rows.map((row) => row.length)).size > 1;
  return isTriangle && cells.slice(1).every(isValue);
}

/** Tells the rows among the comments by `sample`, the cells of the lines that are surely rows. */
export function rowTest(sample: string[][], separator: Separator, context: Context): RowTest {
  const [first = []] = sample;
  const rows = sample.length > 1 ? sample.slice(1) : sample;
  const names = new Set(sample.flat());
  const hasNumbers = rows.some((row) => row.some(isNumber));
  const isLabelled = rows.filter((row) => isNumber(row[0])).length <= rows.length / 2;
  let hasWarned = false;
  return ({ text, line, after }) => {
    const cells = splitRecord(text, separator);
    const [name] = cells;
    const isBare = MARK_ALONE.test(name);
    if (after > 0 && !isBare && first.includes(name)) return true;
    if (isBare && after === 0) {
      // The heading of a column of row numbers.
      const fillsRow = cells.length === rows.at(-1)?.length && cells.every(Boolean);
      return separator !== 'space' && cells.length > 1 && fillsRow;
    }
    const isMarked = MARKED_NAME.test(name) || (isBare && hasNumbers && cells.some(isNumber));
    if (!isLabelled || !isMarked || cells.length < 2) return false;
    if (sample.length > 0 && !fitsRows(cells, rows)) return false;
    if (names.has(name)) return true;
    const isCommentedOut = names.has(name.replace(/^[#%/]+/, '')) && !isNumber(name.slice(1));
    const isKnown = cells.some((cell) => names.has(cell) || isNumber(cell));
    if (isCommentedOut || (after === 0 && sample.length > 0 && !isKnown)) return false;
    if (hasNumbers && !cells.some(isNumber)) return false;
    if (!hasWarned) {
      context.warn(
        `Lines that start with ${name[0]} and fit the table were read as data, from line ${line} on. ` +
          'For a comment, put a space after the mark.',
      );
    }
    hasWarned = true;
    return true;
  };
}

/** A row that was left as a comment must not pass in silence. */
export function warnOfRowsInComments(
  records: Records,
  separator: Separator,
  context: Context,
): void {
  const { length } = splitRecord(records.text(records.count - 1), separator);
  const suspects = records.comments.filter(({ text, after }) => {
    const cells = splitRecord(text, separator);
    if (length < 2 || cells.length !== length) return false;
    const endsInNumber = isNumber(cells[length - 1]);
    return MARKED_NAME.test(text) ? after > 0 || endsInNumber : after > 0 && endsInNumber;
  });
  const breaks = new Set(
    records.comments.map(({ after }) => after).filter((at) => at > 1 && at < records.count),
  );
  if (suspects.length === 0 && breaks.size > 0) {
    context.warn('Comments stand between the rows. All rows were read as one table.');
  }
  if (suspects.length === 0) return;
  context.warn(
    `Skipped as comments: ${counted(suspects.length, 'line')} that could be data, from line ` +
      `${suspects[0].line} on. Put a name that starts with # or % in quotes.`,
  );
}
