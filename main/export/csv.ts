export type Cell = string | number | null | undefined;

/** Without it, Excel reads UTF-8 as the system's old code page. */
export const BYTE_ORDER_MARK = '\uFEFF';

// A formula can also begin after a semicolon, a tab or a line break, where a spreadsheet that
// expects another separator would split the cell. The wide signs count in East Asian Excel.
const FORMULA_START = /(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?$/;

/**
 * Text that a spreadsheet would run as a formula gets an apostrophe in front. Text that would make
 * its line a comment is quoted.
 */
export function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = NEGATIVE_NUMBER.test(cell) ? cell : cell.replace(FORMULA_START, "$1'");
  return /[",;\t\r\n]|^[\s#%]|^\/\/|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A whole CSV file, as spreadsheets expect it. */
export function csvText(rows: Cell[][]): string {
  return BYTE_ORDER_MARK + rows.map((cells) => `${cells.map(csvCell).join(',')}\r\n`).join('');
}
