// Checks a matrix, mends what is only rounding, and refuses the rest with its remedies.
import type { Remedy } from '../../common/errors';
import { CHOICES, type Choice } from '../../common/reading';
import type { Context } from '../formats/context';
import type { MatrixData } from '../formats/dataset';
import { shown } from '../formats/numbers';
import { refuse } from '../formats/refuse';
import { MENDABLE } from '../formats/table/square';
import { type Geometry, storedGeometry } from './geometry';
import { AS_GRAPH, DROP_MISSING, Entries, IGNORE_DIAGONAL } from './matrix-entries';
import { convertSimilarities, fullSimilarity, refuseSimilarities } from './similarities';
import { findBreach } from './triangle-inequality';

/** Below this share of the diameter, a negative distance is the noise of a subtraction. */
const NOISE = 1e-12;

const JOINS: Record<Choice<'symmetrize'>, [name: string, (a: number, b: number) => number]> = {
  mean: ['mean', (a, b) => (a === b ? a : a / 2 + b / 2)],
  min: ['minimum', Math.min],
  max: ['maximum', Math.max],
};

const WITH_LABELS: Remedy = {
  label: 'Take the first row and column as labels',
  reading: { header: 'yes', labels: '1' },
};

function refuseGaps(entries: Entries): void {
  const at = entries.findOutside(-Number.MAX_VALUE);
  if (at < 0) return;
  const distance = `The distance in ${entries.name(at)}`;
  // An empty corner may also stand above labels that are numbers.
  const remedies = at === 0 && entries.matrix.layout === 'square' ? [WITH_LABELS] : [];
  if (at % (entries.size + 1) === 0) remedies.push(IGNORE_DIAGONAL);
  else remedies.push(DROP_MISSING);
  if (Number.isNaN(entries.values[at])) entries.refuse(at, `${distance} is missing.`, remedies);
  entries.refuse(at, `${distance} is infinite.`, [AS_GRAPH, ...remedies]);
}

/** NumPy's tril and triu, and many programs, fill the other half of a triangle with zeros. */
function mirrorPadded(entries: Entries): void {
  const { values, size, context } = entries;
  let [below, above] = [0, 0];
  for (let i = 0; i < size && !(below && above); i++) {
    for (let j = 0; j < i; j++) {
      below += Number(values[i * size + j] !== 0);
      above += Number(values[j * size + i] !== 0);
    }
  }
  const { symmetrize } = context.reading;
  if (!below === !above || (symmetrize && symmetrize !== 'max')) return;
  const [kept, empty] = below ? ['lower', 'upper'] : ['upper', 'lower'];
  const cause = `The ${empty} half holds only zeros`;
  // A few points or a directed graph can look like this too.
  const isDoubtful = size < 4 || below + above < 0.9 * ((size * (size - 1)) / 2);
  if (entries.isGuessed && isDoubtful && !symmetrize) {
    const asTriangle: Remedy = { label: `Use the ${kept} half`, reading: { symmetrize: 'max' } };
    const graph = entries.survey().isMostlyZeros ? [] : [AS_GRAPH];
    entries.doubt(0, `${cause}, so this may be a triangle of distances.`, [asTriangle, ...graph]);
  }
  context.warn(`${cause}, so the ${kept} triangle was read.`);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      values[i * size + j] = values[j * size + i] = values[i * size + j] + values[j * size + i];
    }
  }
}

function mendDiagonal(entries: Entries, tolerance: number): void {
  const offsets = entries.diagonal.map(Math.abs);
  const worst = offsets.reduce((a, b) => Math.max(a, b));
  if (worst > tolerance) {
    const at = offsets.indexOf(worst) * (entries.size + 1);
    const cause = `The diagonal must be zero, but ${entries.name(at)} is ${shown(entries.values[at])}.`;
    const { values, size, diagonal } = entries;
    const peaks = size > 2 && values.every((value, k) => value <= diagonal[Math.floor(k / size)]);
    const hint = ' Each row is largest there, as with similarities or covariances.';
    entries.doubt(at, cause + (peaks ? hint : ''), [IGNORE_DIAGONAL]);
  }
  if (worst > 0) {
    entries.context.warn(`The diagonal is off zero by up to ${shown(worst)}. It was set to zero.`);
  }
  entries.fillDiagonal(0);
}

function mendNegatives(entries: Entries, noise: number): void {
  const { values, context } = entries;
  if (entries.findOutside(0) < 0) return;
  const at = entries.find((value) => value < -noise);
  if (at >= 0) {
    entries.doubt(at, `The distance in ${entries.name(at)} is negative: ${shown(values[at])}.`);
  }
  context.warn('Some distances are below zero by no more than rounding. They were set to zero.');
  values.set(values.map((value) => Math.max(0, value)));
}

function worstAsymmetry({ values, size }: Entries): { at: number; mirror: number; by: number } {
  let worst = { at: 0, mirror: 0, by: 0 };
  for (let i = 0; i < size; i++) {
    for (let j = i + 1; j < size; j++) {
      const by = Math.abs(values[i * size + j] - values[j * size + i]);
      if (by > worst.by) worst = { at: i * size + j, mirror: j * size + i, by };
    }
  }
  return worst;
}

function joinHalves(entries: Entries, tolerance: number): void {
  const { values, size, context } = entries;
  const { at, mirror, by } = worstAsymmetry(entries);
  const given = context.given('symmetrize', CHOICES.symmetrize);
  const [name, join] = JOINS[given ?? 'mean'];
  const example = [at, mirror]
    .map((entry) => `${entries.name(entry)} is ${values[entry]}`)
    .join(', but ');
  if (by > tolerance && !given) {
    const remedies = CHOICES.symmetrize.map((symmetrize): Remedy => ({
      label: `Use the ${JOINS[symmetrize][0]} of the two directions`,
      reading: { symmetrize },
    }));
    entries.doubt(at, `The matrix is not symmetric: ${example}.`, remedies);
  }
  // Adding zero turns −0 into 0.
  for (let entry = 0; entry < values.length; entry++) values[entry] += 0;
  if (by === 0) return;
  context.warn(`The matrix is not symmetric: ${example}. Each such pair got its ${name}.`);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      values[i * size + j] = values[j * size + i] = join(
        values[i * size + j],
        values[j * size + i],
      );
    }
  }
}

function refuseAdjacency(trait: string): never {
  return refuse(`The table ${trait}, so it looks like a graph's adjacency matrix.`, undefined, [
    AS_GRAPH,
    { label: 'Take the entries as distances', reading: { kind: 'matrix' } },
  ]);
}

function checkDistances(entries: Entries): void {
  const { values, size, context } = entries;
  const { largest, isMostlyZeros } = entries.survey();
  const mayBeGraph = entries.isGuessed && !context.reading.similarity;
  if (mayBeGraph && isMostlyZeros) refuseAdjacency('is mostly zeros');
  const breach = findBreach(values, size, largest);
  if (!breach) return;
  if (mayBeGraph && entries.find((value) => value !== 0 && value !== 1) < 0) {
    refuseAdjacency('holds only zeros and ones');
  }
  const { from, via, to } = breach;
  const [a, b, c] = [from, to, via].map((point) => entries.pointName(point));
  const direct = shown(values[from * size + to]);
  const detour = shown(values[from * size + via] + values[via * size + to]);
  context.warn(
    `The triangle inequality is broken: points ${a} and ${b} are ${direct} apart, ` +
      `but ${detour} by way of point ${c}. The bounds still hold.`,
  );
}

/** Changes the matrix in place, and leaves it symmetric to the bit. */
export function matrixGeometry(matrix: MatrixData, context: Context): Geometry {
  context.progress('checking', 0);
  const entries = new Entries(matrix, context);
  const similarity = context.given('similarity', CHOICES.similarity);
  const isIgnored = context.given('diagonal', CHOICES.diagonal) === 'ignore';
  if (isIgnored || entries.diagonal.every(Number.isNaN)) {
    entries.fillDiagonal(similarity ? fullSimilarity(similarity) : 0);
  }
  if (!similarity) refuseSimilarities(entries);
  refuseGaps(entries);
  mirrorPadded(entries);
  if (similarity) convertSimilarities(entries, similarity);
  const { largest } = entries.survey();
  mendDiagonal(entries, MENDABLE * largest);
  mendNegatives(entries, NOISE * largest);
  joinHalves(entries, MENDABLE * largest);
  checkDistances(entries);
  return storedGeometry({ size: matrix.size, distances: matrix.values });
}
