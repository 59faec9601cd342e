// The ordinations of scikit-bio, which QIIME 2 keeps in its PCoA artifacts.
import type { Format } from './format';
import type { Reader } from './input';
import { checkClaim, checkLimit } from './limits';
import { Lines } from './lines';
import { counted } from './refuse';

/** The samples' coordinates are the section "Site". */
const readOrdination: Reader = ({ text }, context) => {
  const lines = new Lines(text, context);
  const next = (what: string): string[] =>
    (lines.next() ?? lines.cutShort(what)).trim().split('\t');
  let cells = next('the section "Site"');
  while (cells[0] !== 'Site' || cells.length !== 3) cells = next('the section "Site"');
  const [count, dimensions] = [1, 2].map((at) => lines.whole(cells[at], 'a count'));
  if (count * dimensions === 0) lines.refuse('The ordination has no samples.');
  checkClaim(counted(count, 'sample'), count * dimensions, lines.charactersLeft, lines.place);
  checkLimit('cells', count * dimensions);
  const coordinates = new Float64Array(count * dimensions);
  const labels = Array.from({ length: count }, (_, point) => {
    const [label, ...values] = next(`sample ${point + 1} of ${count}`);
    if (values.length !== dimensions) lines.refuse(`Expected ${counted(dimensions, 'number')}.`);
    values.forEach(
      (v, axis) => (coordinates[point * dimensions + axis] = lines.finite(v, 'a coordinate')),
    );
    return label;
  });
  if (/^(?:Species|Biplot)\t[1-9]/m.test(text)) {
    context.warn('The samples of the ordination were read, and not its features.');
  }
  return { type: 'points', dimensions, coordinates, labels };
};

export const ordination: Format = {
  name: 'ordination',
  label: 'Ordinations of scikit-bio',
  extensions: [],
  sharedExtensions: ['txt'],
  recognizes: ({ start }) => /^Eigvals\t\d+\n/.test(start),
  read: readOrdination,
};
