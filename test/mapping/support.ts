import { seededRandom } from '../../common/random';
import { rowPair } from '../../workers/mapping/slots';

/** A walk with the steps of a protein's backbone, and the same with its last points swung away. */
export function hingedChain(count: number, moving: number, seed = 1) {
  const random = seededRandom(seed);
  const closed = [[0, 0, 0]];
  while (closed.length < count) {
    const step = [random() - 0.3, random() - 0.5, random() - 0.5];
    closed.push(closed.at(-1).map((value, at) => value + (3.8 * step[at]) / Math.hypot(...step)));
  }
  const open = closed.map(([x, y, z], at) => (at < count - moving ? [x, y, z] : [x + 9, y - 7, z]));
  return [closed, open];
}

export const namedCsv = (points, prefix) =>
  ['name,x,y,z', ...points.map((point, at) => [prefix + at, ...point].join())].join('\n');

export function pdbText(chains) {
  const lines = Object.entries<number[][]>(chains).flatMap(([chain, points]) =>
    points.map((point, at) => {
      const place = point.map((value) => value.toFixed(3).padStart(8)).join('');
      const number = String(at + 1).padStart(4);
      return `ATOM   ${number}  CA  ALA ${chain}${number}    ${place}  1.00  0.00           C`;
    }),
  );
  return `${lines.join('\n')}\nEND\n`;
}

export const rowsOf = (matrix) => {
  const rows = matrix.map((row) => Float64Array.from(row));
  return { size: rows.length, row: (at) => rows[at] };
};

export const pairOf = (x, y) => rowPair(rowsOf(x), rowsOf(y));

/** dX − dY for all pairs of slots, by the definition. */
export function errorsBetween(x, y, { f, g }) {
  const slots = [...f.map((to, from) => [from, to]), ...g.map((to, from) => [to, from])];
  return slots.map(([a, b]) => slots.map(([c, d]) => x[a][c] - y[b][d]));
}

export function halfRms(x, y, mapping) {
  const errors = errorsBetween(x, y, mapping).flat();
  return Math.sqrt(errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length) / 2;
}

export const mappingIn = (partners, n) => ({
  f: [...partners.subarray(0, n)],
  g: [...partners.subarray(n)],
});

/** A noisy copy in another order, and for each point where it went. */
export function shuffledCopy(points, noise, seed) {
  const random = seededRandom(seed);
  const order = points
    .map((_, at) => [random(), at])
    .sort(([a], [b]) => a - b)
    .map(([, at]) => at);
  const copy = order.map((at) => points[at].map((value) => value + noise * (random() - 0.5)));
  return { copy, truth: points.map((_, at) => order.indexOf(at)) };
}
