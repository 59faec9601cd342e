// The points that `--missing drop` leaves out.
import type { Coordinates, MatrixData } from '../formats/dataset';

/** A gap is between two points, so the one with the most gaps goes first, until none is left. */
function gapsOfMatrix({ size, values }: MatrixData): number[] {
  const isGap = (i: number, j: number): boolean =>
    i !== j && !(Number.isFinite(values[i * size + j]) && Number.isFinite(values[j * size + i]));
  const gaps = new Int32Array(size);
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) gaps[i] += Number(isGap(i, j));
  const dropped: number[] = [];
  for (;;) {
    const worst = gaps.reduce((best, count, point) => (count >= gaps[best] ? point : best), 0);
    if (!(gaps[worst] > 0)) return dropped.sort((a, b) => a - b);
    dropped.push(worst);
    gaps[worst] = 0;
    for (let other = 0; other < size; other++) gaps[other] -= Number(isGap(worst, other));
  }
}

/** In ascending order. Without them, every coordinate or distance is finite. */
export function pointsWithGaps(data: MatrixData | Coordinates): number[] {
  if ('values' in data) return gapsOfMatrix(data);
  const points: number[] = [];
  data.coordinates.forEach((value, at) => {
    const point = Math.floor(at / data.dimensions);
    if (!Number.isFinite(value) && points.at(-1) !== point) points.push(point);
  });
  return points;
}
