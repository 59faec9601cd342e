// NumPy's ZIP file of arrays, in which SciPy also saves a sparse matrix of any layout.
import { sizeOf } from './dense';
import type { Format } from './format';
import type { Reader } from './input';
import { NUMPY, variableOf } from './npy';
import { headerLength, headerOf } from './npy-header';
import { placed, quote, refuse } from './refuse';
import { type Entry, interpretSparse, refuseSparse, type Sparse, visitCompressed } from './sparse';
import { itemsOfVariables, type Variable } from './variables';
import { type Member, membersOf } from './zip';

const PARTS = ['data', 'shape', 'format', 'indices', 'indptr', 'row', 'col', 'coords', 'offsets'];

type Parts = (name: string) => Variable | undefined;

/** In the order of C, whatever the order in the file. */
function arrayIn(part: Variable | undefined): { shape: number[]; values: Float64Array } {
  if (part?.type === 'unread') refuse(`The sparse matrix holds ${part.what}. ${NUMPY.advice}`);
  if (part?.type !== 'dense') refuse('The sparse matrix lacks one of its arrays.');
  const { shape, isColumnMajor } = part;
  const at = part.load();
  const transposed = (index: number): number => {
    let [rest, stored] = [index, 0];
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      stored = stored * shape[axis] + (rest % shape[axis]);
      rest = Math.floor(rest / shape[axis]);
    }
    return at(stored);
  };
  const values = new Float64Array(sizeOf(shape));
  return { shape, values: values.map((_, index) => (isColumnMajor ? transposed : at)(index)) };
}

function sparseOf(parts: Parts): Sparse {
  const numbers = (name: string): Float64Array => arrayIn(parts(name)).values;
  const [rows, columns = 1, ...more] = numbers('shape');
  if (more.length > 0) refuse('The sparse array has more than two axes.');
  if (![rows, columns].every((length) => length >>> 0 === length)) refuseSparse();
  const { shape, values } = arrayIn(parts('data'));
  const format = parts('format');
  // Datasets for machine learning keep the arrays of a matrix by rows, without saying so.
  const layout = format?.type === 'texts' ? format.load()[0] : 'csr';
  const layouts: Record<string, (entry: Entry) => void> = {
    csr(entry) {
      const indices = numbers('indices');
      visitCompressed(rows, numbers('indptr'), values.length, (row, at) =>
        entry(row, indices[at], values[at]),
      );
    },
    csc(entry) {
      const indices = numbers('indices');
      visitCompressed(columns, numbers('indptr'), values.length, (column, at) =>
        entry(indices[at], column, values[at]),
      );
    },
    coo(entry) {
      const both = parts('coords') && numbers('coords');
      const [i, j] = both ? [both, both.subarray(values.length)] : ['row', 'col'].map(numbers);
      values.forEach((value, at) => entry(i[at], columns === 1 ? 0 : j[at], value));
    },
    // The zeros of blocks and of diagonals are only padding.
    bsr(entry) {
      const [[blocks, height, width], indices] = [shape, numbers('indices')];
      if (shape.length !== 3) refuseSparse();
      visitCompressed(rows / height, numbers('indptr'), blocks, (row, block) => {
        for (let k = 0; k < height * width; k++) {
          const value = values[block * height * width + k];
          const [i, j] = [
            row * height + Math.floor(k / width),
            indices[block] * width + (k % width),
          ];
          if (value !== 0) entry(i, j, value);
        }
      });
    },
    dia(entry) {
      const offsets = numbers('offsets');
      if (shape.length !== 2 || shape[0] !== offsets.length) refuseSparse();
      values.forEach((value, at) => {
        const column = at % shape[1];
        const row = column - offsets[Math.floor(at / shape[1])];
        if (value !== 0 && row >= 0 && row < rows && column < columns) entry(row, column, value);
      });
    },
  };
  if (!Object.hasOwn(layouts, layout))
    refuse(`The sparse layout ${quote(String(layout))} is not known.`);
  return { rows, columns, visit: layouts[layout] };
}

/** Puts a sparse matrix in the place of its arrays, whose names may have a prefix such as "adj_". */
function withSparse(variables: Variable[]): Variable[] {
  const byName = new Map(variables.map((variable) => [variable.name, variable]));
  const taken = new Set<Variable | undefined>();
  const matrices = variables.flatMap(({ name }): Variable[] => {
    const prefix = /^(.*)shape$/.exec(name)?.[1];
    const parts: Parts = (part) => byName.get(`${prefix}${part}`);
    if (prefix === undefined || !parts('data') || !(parts('format') ?? parts('indptr'))) return [];
    for (const part of [...PARTS, '_is_array']) taken.add(parts(part));
    const read: Variable = {
      type: 'dataset',
      name: prefix.replace(/[._]$/, ''),
      read: (context) => interpretSparse(sparseOf(parts), context),
    };
    return [read];
  });
  return [...matrices, ...variables.filter((variable) => !taken.has(variable))];
}

function variableIn({ name, peek, unpack }: Member): Variable {
  const header = placed(name, () => {
    const start = peek();
    return headerOf(headerLength(start) <= start.length ? start : unpack());
  });
  let content: Buffer | undefined;
  return variableOf(name.replace(/\.npy$/, ''), header, () => (content ??= unpack()));
}

const readNpz: Reader = ({ bytes }, context) =>
  itemsOfVariables(withSparse(membersOf(bytes).map(variableIn)), NUMPY, context);

export const npz: Format = {
  name: 'npz',
  label: 'NumPy and SciPy archives',
  extensions: ['npz'],
  isZipped: (names) => names.length > 0 && names.every((name) => name.endsWith('.npy')),
  read: readNpz,
};
