import { CHOICES } from '../../../common/reading';
import type { Context } from '../context';
import type { MatrixData } from '../dataset';
import { checkLimit } from '../limits';
import { counted, refuse } from '../refuse';
import { commonest, range } from './grid';
import { MENDABLE } from './square';
import type { Table } from './table';

/** The cells of a row from its first value to its last. */
interface Run {
  row: number;
  start: number;
  length: number;
}

interface Triangle {
  lower: boolean;
  /** Where each row should have its values. Their number is the side of the triangle. */
  runs: Run[];
}

function runsOf({ grid, top, bottom }: Table, left: number): Run[] {
  const runs = range(top, bottom).map((row) => {
    let [start, end] = [left, grid.width(row)];
    while (end > start && grid.isBlank(row, end - 1)) end--;
    while (start < end && grid.isBlank(row, start)) start++;
    return { row, start, length: Math.max(0, end - start) };
  });
  // Without its diagonal, a triangle's first or last row has no values.
  if (runs[0].length === 0) return runs.slice(1);
  return runs[runs.length - 1].length === 0 ? runs.slice(0, -1) : runs;
}

/** Most rows must fit, not all, so that a triangle with a flaw is refused as a triangle. */
function shapeOf(table: Table, found: Run[]): Triangle | undefined {
  const side = found.length;
  const fit = (lengthOf: (at: number) => number): boolean =>
    found.filter((run, at) => run.length === lengthOf(at)).length > 0.7 * side;
  if (fit((at) => at + 1)) {
    const start = commonest(found.map((run) => run.start));
    return { lower: true, runs: found.map(({ row }, at) => ({ row, start, length: at + 1 })) };
  }
  const longest = commonest(found.map((run, at) => run.length + at));
  if (!fit((at) => longest - at) || (longest !== side && side < 3)) return undefined;
  if (longest !== side) {
    refuse(
      `This triangle should have ${counted(longest, 'row')}, but it has ${side}.` +
        (side < longest ? ' The file may be cut short.' : ''),
      table.grid.place(table.bottom - 1),
    );
  }
  const indent = Number(found[side - 1].start > found[0].start);
  const start = commonest(found.map((run, at) => run.start - indent * at));
  const runs = found.map(({ row }, at) => ({ row, start: start + indent * at, length: side - at }));
  return { lower: false, runs };
}

function checkRuns({ grid }: Table, found: Run[], { runs }: Triangle): void {
  found.forEach(({ row, start, length }, at) => {
    const wanted = runs[at];
    if (length === 0) return;
    if (start >= wanted.start && start + length <= wanted.start + wanted.length) return;
    const cause = `This row of the triangle should have ${counted(wanted.length, 'value')}`;
    refuse(`${cause} from column ${wanted.start + 1} on.`, grid.place(row));
  });
}

/** Whether the values along the triangle's long edge are a diagonal: zeros, or ones in similarities. */
function hasDiagonal({ grid }: Table, { lower, runs }: Triangle, context: Context): boolean {
  let [largest, whole] = [0, true];
  for (const { row, start, length } of runs) {
    for (let column = start; column < start + length; column++) {
      const value = Math.abs(grid.number(row, column));
      if (value > largest && value < Infinity) largest = value;
      whole &&= Number.isInteger(value);
    }
  }
  const edge = runs.map((run) => grid.number(run.row, run.start + (lower ? run.length - 1 : 0)));
  const isFull = (largest === 1 && !whole) || largest === 100;
  if (isFull && edge.length > 2 && edge.every((value) => value === largest)) return true;
  const others = edge.filter((value) => Math.abs(value) > MENDABLE * largest).length;
  if (others > 0 && others <= edge.length / 3 && !context.reading.diagonal) {
    context.warn(
      `The triangle was read as having no diagonal, though all but ${others} of the values ` +
        'along its long edge are zero. Check it for a typo.',
    );
  }
  return others === 0;
}

/** The labels of the rows and of the columns, in the order of the points. */
function namesOf(table: Table, { lower, runs }: Triangle, labelColumn: number): string[] {
  const header = table.header?.slice(labelColumn + 1).filter(Boolean) ?? [];
  if (labelColumn < 0) return header;
  const labels = table.texts(labelColumn);
  const inHeader = new Set(header);
  if (!labels.some((label) => inHeader.has(label)) && runs.length > 1) return labels;
  if (new Set(labels).size < labels.length) return labels;
  return [...new Set(lower ? [...header, ...labels] : [...labels, ...header])];
}

function fill({ grid }: Table, { lower, runs }: Triangle, size: number): MatrixData {
  checkLimit('side', size);
  const offset = size - runs.length;
  const values = new Float64Array(size * size);
  runs.forEach(({ row, start, length }, at) => {
    const [i, first] = lower ? [at + offset, 0] : [at, at + offset];
    for (let j = first; j < first + length; j++) {
      values[i * size + j] = values[j * size + i] = grid.numberOrBlank(row, start + j - first);
    }
  });
  const place = (i: number, j: number): string => {
    const [near, far] = [Math.min(i, j), Math.max(i, j)];
    const { row, start } = runs[lower ? far - offset : near];
    return grid.place(row, start + (lower ? near : far - near - offset));
  };
  return { type: 'matrix', layout: 'triangle', size, values, place };
}

/** The table as a lower or an upper triangle, if it is one. */
export function triangleIn(
  table: Table,
  labelColumn: number,
  certain: boolean,
  context: Context,
): MatrixData | undefined {
  const { grid, header, types } = table;
  if (table.rows > types.length + 2 || labelColumn > types.indexOf('number')) return undefined;
  const left = Math.max(labelColumn + 1, types.indexOf('number'));
  const found = runsOf(table, left);
  if (found.length < (certain || found.length < table.rows ? 1 : 2)) return undefined;
  const triangle = shapeOf(table, found);
  if (!triangle) return undefined;
  checkRuns(table, found, triangle);
  const side = found.length;
  const names = namesOf(table, triangle, labelColumn);
  const mirrorsHeader = header && labelColumn >= 0 && names.length === side;
  const included = mirrorsHeader && header.includes(names[0]) && header.includes(names[side - 1]);
  const lacksOne =
    header &&
    labelColumn >= 0 &&
    names.length === side + 1 &&
    table.rows === side &&
    header.length === side + 1;
  const guess =
    included || (!lacksOne && hasDiagonal(table, triangle, context)) ? 'included' : 'absent';
  const size = side + Number(context.choose('diagonal', guess, CHOICES.diagonal) === 'absent');
  if (names.length > size) {
    refuse(
      `There are ${names.length} names, but distances for ${size} points. The file may be cut short.`,
      grid.place(table.bottom - 1),
    );
  }
  // Without a header, the name of the first point stands alone on its line, just as a title does.
  const above = table.top - 1;
  if (names.length === size - 1 && !header && above >= 0) names.unshift(grid.text(above, 0));
  return { ...fill(table, triangle, size), labels: names.length === size ? names : undefined };
}
