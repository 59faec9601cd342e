// Splits a text into the records of a table, and sets its comments aside.
import { CHOICES } from '../../../common/reading';
import { Growing } from '../growing';
import { checkLimit } from '../limits';
import { refuse } from '../refuse';
import { closingQuote, MARKS, type Separator } from './split';

/** A spreadsheet's #N/A or #DIV/0! in the first cell starts no comment. */
const COMMENT = /^\s*(?:#(?!N\/A|[A-Z/0]+[!?])|%|\/\/)/;
const SEPARATOR_LINE = /^"?sep=(.)"?\s*$/i;
export const MOST_COMMENTS_KEPT = 1000;

interface Comment {
  text: string;
  line: number;
  /** The number of records that come before it. */
  after: number;
}

/** Whether a line that starts as a comment does is a row after all. */
export type RowTest = (comment: Comment) => boolean;

export interface Records {
  count: number;
  text: (record: number) => string;
  lines: Int32Array;
  comments: Comment[];
  declared?: Separator;
}

/** Where a record ends, which is on a later line if a quoted cell holds a line break. */
function recordEnd(text: string, start: number, line: number): number {
  for (let from = start; ;) {
    const found = text.indexOf('\n', from);
    const end = found < 0 ? text.length : found;
    const quoteAt = text.slice(from, end).indexOf('"');
    if (quoteAt < 0) return end;
    const open = from + quoteAt;
    if (open > start && !/[\s,;|]/.test(text[open - 1])) {
      from = open + 1;
      continue;
    }
    const close = closingQuote(text, open);
    const swallowsRows = close > end && !/[\s,;|]/.test(text[close + 1] ?? '\n');
    if (close < 0 || swallowsRows) refuse('A quote opens here and never closes.', `line ${line}`);
    from = close + 1;
  }
}

export function findRecords(text: string, isRow?: RowTest): Records {
  const [starts, ends, lines] = [0, 0, 0].map(() => new Growing(Int32Array));
  const comments: Comment[] = [];
  let declared: Separator | undefined;
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    let end = found < 0 ? text.length : found;
    const content = text.slice(start, end);
    const mark = starts.length === 0 && SEPARATOR_LINE.exec(content)?.[1];
    const comment = COMMENT.test(content) && { text: content, line, after: starts.length };
    if (mark) declared = CHOICES.separator.find((name) => MARKS[name] === mark);
    else if (comment && !isRow?.(comment)) {
      if (comments.length < MOST_COMMENTS_KEPT) comments.push(comment);
    } else if (content.trim() !== '') {
      checkLimit('edges', starts.length);
      lines.push(line);
      if (content.includes('"')) {
        end = recordEnd(text, start, line);
        line += text.slice(start, end).split('\n').length - 1;
      }
      starts.push(start);
      ends.push(end);
    }
    start = end + 1;
  }
  const [from, to] = [starts.view(), ends.view()];
  const textOf = (record: number): string => text.slice(from[record], to[record]);
  return { count: from.length, text: textOf, lines: lines.view(), comments, declared };
}
