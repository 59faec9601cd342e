// Tables whose cells a program wrote, so that no row is a title and no column a label.
import type { Source } from '../../../common/reading';
import type { Context } from '../context';
import type { Dataset } from '../dataset';
import { checkLimit } from '../limits';
import { counted, refuse } from '../refuse';
import { interpretTable } from './interpret';

export function placeInArray(row: number, column?: number): string {
  return `row ${row + 1}${column === undefined ? '' : `, column ${column + 1}`}`;
}

export function interpretArray(
  rows: number,
  columns: number,
  at: (row: number, column: number) => number,
  context: Context,
  header?: string[],
): Dataset {
  checkLimit('cells', Math.max(rows, columns, rows * columns));
  const cells = (row: number): number[] => {
    const values: number[] = [];
    for (let column = 0; column < columns; column++) values.push(at(row, column));
    return values;
  };
  const source = { count: rows, cellCount: rows * columns, cells, place: placeInArray };
  return interpretTable({ ...source, bare: true, header }, context);
}

/** Adds labels that were kept apart from the numbers. */
export function withLabels(dataset: Dataset, labels: string[]): Dataset {
  let points = labels.length;
  if (dataset.type === 'matrix') points = dataset.size;
  if (dataset.type === 'points') points = dataset.coordinates.length / dataset.dimensions;
  if (points !== labels.length) {
    refuse(`There are ${counted(labels.length, 'label')} for ${counted(points, 'point')}.`);
  }
  return dataset.type === 'graph' && dataset.labels ? dataset : { ...dataset, labels };
}

/** The rows that a program gave to the library. */
export function readRows(source: Extract<Source, { rows: unknown }>, context: Context): Dataset {
  const cells = (index: number): number[] => {
    const row = source.rows[index] as ArrayLike<unknown> | undefined;
    if (typeof row !== 'object' || row?.length === undefined) {
      refuse('Expected an array of numbers.', placeInArray(index));
    }
    return Array.from(row, (cell, column) =>
      typeof cell === 'number' ? cell : refuse('Expected a number.', placeInArray(index, column)),
    );
  };
  const rows = { count: source.rows.length, cells, place: placeInArray };
  const dataset = interpretTable({ ...rows, bare: true, isPassed: true }, context, source.kind);
  // The caller said what it is, so no other reading is proposed.
  if (source.kind && dataset.type === 'matrix') delete dataset.layout;
  return source.labels ? withLabels(dataset, source.labels.map(String)) : dataset;
}
