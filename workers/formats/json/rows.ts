// Arrays of arrays, arrays of records, and objects of rows or of columns, all as one table.
import type { Context } from '../context';
import type { Dataset } from '../dataset';
import { checkLimit } from '../limits';
import { isWhole } from '../numbers';
import { listed, quote, refuse } from '../refuse';
import { placeInArray } from '../table/array';
import { isNumber } from '../table/dialect';
import { type Hint, interpretTable } from '../table/interpret';
import { endColumns, namesPositions } from '../table/names';
import { countsUp } from '../table/table';
import { isList, isNested, isObject, type JsonObject } from './values';

interface Rows {
  rows: unknown[];
  /** The keys under which the rows stood. */
  names?: string[];
  header?: string[];
}

const LONGEST_TUPLE = 8;

function isTuple(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.length <= LONGEST_TUPLE && !value.some(isNested);
}

/** Those of an object's keys that name the ends of an edge. */
function endKeys(object: object): string[] {
  const keys = Object.keys(object);
  return endColumns(keys)?.map((at) => keys[at]) ?? [];
}

function cellOf(value: unknown): string | number {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'boolean') return String(value);
  // A node may be a tuple, as in a grid from NetworkX.
  if (isTuple(value)) return `(${value.join(', ')})`;
  return isNested(value) ? '[…]' : 'null';
}

/** A record's fields. A list or a record in it, such as a position, is spread over columns. */
function fieldsOf(record: unknown): [string, unknown][] {
  const entries = Object.entries(isNested(record) ? record : {});
  const ends = entries.filter(([, v]) => isTuple(v)).length > 1 ? endKeys(record as object) : [];
  return entries.flatMap(([key, value]) =>
    isNested(value) && !(ends.includes(key) && isTuple(value))
      ? Object.entries(value).map(([part, item]): [string, unknown] => [`${key} ${part}`, item])
      : [[key, value]],
  );
}

export function interpretRows(
  { rows, names, header }: Rows,
  context: Context,
  hint?: Hint,
): Dataset {
  const keys = isObject(rows[0])
    ? [...new Set(rows.flatMap((row) => fieldsOf(row).map(([key]) => key)))]
    : undefined;
  checkLimit('cells', rows.length * (keys?.length ?? 1));
  const valuesOf = (row: unknown): unknown[] => {
    if (!keys) return Array.isArray(row) ? row : [row];
    const fields = new Map(fieldsOf(row));
    return keys.map((key) => fields.get(key));
  };
  const columns = keys ?? header;
  const source = {
    count: rows.length,
    cells: (row: number) => [...(names ? [names[row]] : []), ...valuesOf(rows[row]).map(cellOf)],
    place: (row: number, column?: number) =>
      names ? `the entry ${quote(names[row])}` : placeInArray(row, column),
    header: columns && names ? ['', ...columns] : columns,
    bare: !!names || valuesOf(rows[0]).some((value) => typeof value === 'number'),
  };
  return interpretTable(source, context, hint);
}

/** Whether every value of an object is a flat list or record. */
export function holdsOnlyRows(object: JsonObject): boolean {
  const ends = endKeys(object);
  const isRow = ([name, row]: [string, unknown]): boolean =>
    isNested(row) &&
    Object.entries(row).every(
      ([key, cell]) =>
        !isNested(cell) || (isTuple(cell) && (ends.includes(name) || endKeys(row).includes(key))),
    );
  const entries = Object.entries(object);
  return entries.length > 0 && entries.every(isRow);
}

function warnOfSide(guess: string, context: Context): void {
  if (!context.reading.transpose) context.warn(`${guess} If that is wrong, set transpose.`);
}

/** The values of such an object are its columns if its keys say so, or if pandas wrote it. */
export function interpretEntries(object: JsonObject, context: Context, hint?: Hint): Dataset {
  const [names, values] = [Object.keys(object), Object.values(object) as JsonObject[]];
  const inner = Object.keys(values[0]);
  // The numbers of pandas' rows have gaps once they are filtered. Those of its columns have none.
  const [outerAreWhole, outerCount] = [names.every(isWhole), countsUp(names.map(Number))];
  const isIndexed = isObject(values[0]) && inner.every(isWhole);
  const isSquare = inner.length === names.length && inner.every((key) => key in object);
  const hasNumberedColumns =
    isObject(values[0]) && outerCount && (isIndexed || inner.length > names.length);
  const isFrame = outerAreWhole
    ? hasNumberedColumns && !namesPositions(inner) && !endColumns(inner)
    : isIndexed && (countsUp(inner.map(Number)) || !isSquare);
  // A row would not be all words while the others are all numbers.
  const hasList = (test: (value: unknown) => boolean): boolean =>
    values.some((list) => isList(list) && list.every(test));
  const hasWordColumn =
    hasList((value) => typeof value === 'number') &&
    hasList((value) => typeof value === 'string' && !isNumber(value));
  if (isFrame || hasWordColumn || namesPositions(names) || endColumns(names)) {
    if (values.some((column) => Object.keys(column).length !== inner.length)) {
      refuse(`The columns ${listed(names)} differ in length.`);
    }
    const rows = inner.map((key) => values.map((column) => column[key]));
    const dataset = interpretRows({ rows, header: names }, context, hint);
    if (dataset.type === 'points' && !namesPositions(names)) {
      warnOfSide(`Each of the ${names.length} keys was read as a column, not as a point.`, context);
    }
    return dataset;
  }
  // A header marks the first column as labels, even if the keys are numbers.
  const rows = { rows: values, names, header: inner.map(() => '') };
  const dataset = interpretRows(rows, context, hint);
  if (dataset.type === 'points' && !namesPositions(inner)) {
    warnOfSide(`Each of the ${names.length} keys was read as a point, not as a column.`, context);
  }
  return dataset;
}
