// MATLAB's files of versions 5 to 7, by the MathWorks' "MAT-File Format".
import { sizeOf } from './dense';
import type { Format } from './format';
import type { Reader } from './input';
import { checkLimit } from './limits';
import { COMPRESSED, damaged, Elements, MATRIX, UTF8 } from './mat-elements';
import { refuse } from './refuse';
import { interpretSparse, type Sparse, visitCompressed } from './sparse';
import { type Conventions, itemsOfVariables, type Variable } from './variables';

const HEADER_BYTES = 128;
const [CELL, STRUCT, OBJECT, CHAR, SPARSE, LAST_NUMERIC, OPAQUE] = [1, 2, 3, 4, 5, 15, 17];
const [IS_COMPLEX, IS_LOGICAL] = [0x800, 0x200];

const MATLAB: Conventions = {
  noun: 'variable',
  firstIndex: 1,
  sliceName: (name, at, isLastAxis) => `${name}(${isLastAxis ? `:,:,${at + 1}` : `${at + 1},:,:`})`,
  advice: 'Save plain arrays of real numbers, as from table2array(T) or adjacency(G).',
};

interface Head {
  kind: number;
  flags: number;
  shape: number[];
  name: string;
}

function textOf(bytes: Buffer): string {
  return bytes
    .toString()
    .split('\0', 1)[0]
    .replace(/\p{Cc}/gu, '?');
}

/** Leaves `parts` at the variable's values. */
function headOf(parts: Elements): Head {
  const [flags] = parts.list();
  const kind = flags & 255;
  const shape = kind === OPAQUE ? [] : [...parts.list().subarray(0, 64)];
  if (shape.some((length) => length >>> 0 !== length)) damaged('a variable has no valid size');
  return { kind, flags, shape, name: textOf(parts.next().content) };
}

function sparseOf(parts: Elements, { shape: [rows = 0, columns = 0], flags }: Head): Sparse {
  const [indices, starts, stored] = [parts.list(), parts.list(), parts.next()];
  // MATLAB tags the bytes of a logical matrix as doubles.
  const isBytes = flags & IS_LOGICAL && stored.content.length < 8 * starts[columns];
  const values = parts.numbersOf(isBytes ? { ...stored, type: UTF8 } : stored);
  const visit: Sparse['visit'] = (entry) =>
    visitCompressed(columns, starts, values.count, (column, at) =>
      entry(indices[at], column, values.at(at)),
    );
  return { rows, columns, visit };
}

/** Each row of a char array is a text. */
function textsOf(parts: Elements, rows: number): string[] {
  const element = parts.next();
  const { count, at } = parts.numbersOf(element);
  checkLimit('cells', Math.max(rows, count));
  const letters =
    element.type === UTF8
      ? [...element.content.toString()]
      : Array.from({ length: count }, (_, k) =>
          String.fromCodePoint(Math.min(at(k) >>> 0, 0x10ffff)),
        );
  const texts = new Array<string>(rows).fill('');
  letters.forEach((letter, index) => (texts[index % rows] += letter));
  return texts.map((text) => text.trim());
}

/** Collects the arrays of a file, also from within its structs and cells. */
class Workspace {
  readonly variables: Variable[] = [];
  private visited = 0;

  /** `open` gives the parts that follow the head. For a compressed variable that unpacks it. */
  add(name: string, head: Head, open: () => Elements, depth = 0): void {
    checkLimit('nesting', depth);
    const { kind, flags, shape } = head;
    const { variables } = this;
    if (kind === CELL) this.addCells(name, sizeOf(shape), open(), depth);
    else if (kind === STRUCT || kind === OBJECT) this.addFields(name, head, open(), depth);
    else if (kind > LAST_NUMERIC || kind === 0)
      variables.push({ type: 'unread', name, what: 'an object' });
    else if (flags & IS_COMPLEX) variables.push({ type: 'unread', name, what: 'complex numbers' });
    else if (kind === CHAR) {
      variables.push({
        type: 'texts',
        name,
        count: shape[0],
        load: () => textsOf(open(), shape[0]),
      });
    } else if (kind === SPARSE) {
      if (sizeOf(shape) <= 1) return;
      variables.push({
        type: 'dataset',
        name,
        read: (context) => interpretSparse(sparseOf(open(), head), context),
      });
    } else {
      const load = (): ((index: number) => number) => {
        const parts = open();
        const { count, at } = parts.numbersOf(parts.next());
        return count === sizeOf(shape) ? at : damaged('a variable does not have its size');
      };
      // MATLAB has no arrays of one axis: a list of numbers, as from pdist, is a row.
      const isRow = shape.length === 2 && shape[0] === 1;
      const upright = isRow ? [shape[1], 1] : shape;
      variables.push({ type: 'dense', name, shape: upright, isColumnMajor: true, load });
    }
  }

  addElement(name: string | undefined, parts: Elements, content: Buffer, depth: number): void {
    checkLimit('variables', ++this.visited);
    if (content.length === 0) return;
    const head = headOf(parts.within(content));
    // A variable without a name holds the insides of the file's objects.
    if (name ?? head.name) this.add(name ?? head.name, head, () => pastHead(parts, content), depth);
  }

  private addInner(name: string, parts: Elements, depth: number): void {
    const { type, content } = parts.next();
    if (type !== MATRIX) damaged('a cell or a field holds no array');
    this.addElement(name, parts, content, depth + 1);
  }

  /** Cells that each hold one text are one list of texts. */
  private addCells(name: string, count: number, parts: Elements, depth: number): void {
    const before = this.variables.length;
    for (let at = 1; at <= count; at++) this.addInner(`${name}{${at}}`, parts, depth);
    const added = this.variables.slice(before);
    const texts = added.flatMap((cell) =>
      cell.type === 'texts' && cell.count === 1 ? [cell] : [],
    );
    if (texts.length !== count || added.length !== count) return;
    this.variables.length = before;
    this.variables.push({ type: 'texts', name, count, load: () => texts.map((t) => t.load()[0]) });
  }

  private addFields(name: string, { kind, shape }: Head, parts: Elements, depth: number): void {
    if (kind === OBJECT) parts.next();
    const [[width], { content }] = [parts.list(), parts.next()];
    const length = width >= 1 ? Math.floor(content.length / width) : 0;
    checkLimit('items', length);
    const fields = Array.from({ length }, (_, k) =>
      textOf(content.subarray(k * width, (k + 1) * width)),
    );
    const count = length > 0 ? sizeOf(shape) : 0;
    for (let at = 1; at <= count; at++) {
      const owner = count > 1 ? `${name}(${at})` : name;
      for (const field of fields) this.addInner(`${owner}.${field}`, parts, depth);
    }
  }
}

function pastHead(outer: Elements, content: Buffer): Elements {
  const parts = outer.within(content);
  headOf(parts);
  return parts;
}

/** The header ends in the version and "MI", both in the writer's order of bytes. */
function isLevel5(bytes: Buffer): boolean {
  return /^(?:0001494d|01004d49)$/.test(bytes.toString('hex', HEADER_BYTES - 4, HEADER_BYTES));
}

const readMat: Reader = ({ bytes }, context) => {
  if (!isLevel5(bytes)) refuse('This does not start as a file of MATLAB 5 to 7 does.');
  const parts = new Elements(bytes.subarray(HEADER_BYTES), bytes[HEADER_BYTES - 1] === 0x4d);
  const workspace = new Workspace();
  for (let count = 1, unpacked = 0; !parts.isDone; count++) {
    checkLimit('items', count);
    const { type, content } = parts.next();
    if (type === MATRIX) workspace.addElement(undefined, parts, content, 0);
    else if (type === COMPRESSED) {
      const { size, start, whole } = parts.compressed(content);
      checkLimit('unpacked', (unpacked += size));
      const head = headOf(parts.within(start));
      if (head.name) workspace.add(head.name, head, () => pastHead(parts, whole()));
    } else damaged('a part is no variable');
  }
  return itemsOfVariables(workspace.variables, MATLAB, context);
};

export const mat: Format = {
  name: 'mat',
  label: 'MATLAB files',
  extensions: [],
  sharedExtensions: ['mat'],
  magic: (_, bytes) => isLevel5(bytes),
  read: readMat,
};
