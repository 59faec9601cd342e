import type { Format } from '../format';
import type { Reader } from '../input';
import type { Items } from '../items';
import { parseNumber } from '../numbers';
import { quote, refuse } from '../refuse';
import { type Category, type DataBlock, dataBlocksOf } from './cif';
import { labelOf, type Site } from './residues';
import { modelsOf, structureOf } from './structure';

const AXES = ['cartn_x', 'cartn_y', 'cartn_z'];

function entityTypesOf(
  entities: Category | undefined,
): Map<string | undefined, string | undefined> {
  if (!entities) return new Map();
  const [id, type] = [entities.column('id'), entities.column('type')];
  return new Map(Array.from({ length: entities.rows }, (_, row) => [id(row), type(row)]));
}

/** Takes the authors' names and numbers, which are those of the PDB format, before the archive's. */
function siteReader(atoms: Category, entities: Category | undefined): (row: number) => Site {
  const [chainAt, numberAt, residueAt, nameAt] = ['asym', 'seq', 'comp', 'atom'].map((what) => {
    const [authors, archive] = [atoms.column(`auth_${what}_id`), atoms.column(`label_${what}_id`)];
    return (row: number): string => {
      const given = authors(row);
      // Only a chain may have no name.
      return (what === 'asym' ? (given ?? archive(row)) : given || archive(row)) ?? '';
    };
  });
  const [groupAt, entityAt, symbolAt, codeAt, alternativeAt, ...axes] = [
    ...['group_pdb', 'label_entity_id', 'type_symbol', 'pdbx_pdb_ins_code', 'label_alt_id'],
    ...AXES,
  ].map((tag) => atoms.column(tag));
  const entityTypes = entityTypesOf(entities);
  const coordinate = (text: string | undefined, row: number): number => {
    // A number may end in its uncertainty, as 12.345(6) does.
    const value = parseNumber(text?.endsWith(')') ? text.replace(/\(\d+\)$/, '') : (text ?? ''));
    if (Number.isFinite(value)) return value;
    return refuse(`Expected a coordinate, but found ${quote(text ?? '?')}.`, atoms.place(row));
  };
  return (row) => {
    const [number, insertionCode] = [numberAt(row), codeAt(row) ?? ''];
    const [name, residueName] = [nameAt(row), residueAt(row)];
    const element = (symbolAt(row) || (/[A-Z]/.exec(name)?.[0] ?? '')).toUpperCase();
    const residueNumber = parseInt(number) || 0;
    const record = {
      chain: chainAt(row),
      residueNumber,
      insertionCode,
      residueName,
      name,
      element,
    };
    const [group, entity] = [groupAt(row), entityTypes.get(entityAt(row))];
    return {
      record,
      place: number + insertionCode,
      label: labelOf(record, number + insertionCode),
      position: axes.map((axis) => coordinate(axis(row), row)),
      isHydrogen: element === 'H' || element === 'D',
      alternative: alternativeAt(row) ?? '',
      segment: '',
      isPolymer:
        group === 'ATOM' || entity === 'polymer' || residueName === 'MSE' || (!group && !entity),
    };
  };
}

function modelsIn(atoms: Category, { categories }: DataBlock): Items {
  const serialAt = atoms.column('pdbx_pdb_model_num');
  const models = new Map<string | undefined, number[]>();
  for (let row = 0; row < atoms.rows; row++) {
    const serial = serialAt(row);
    if (!models.has(serial)) models.set(serial, []);
    models.get(serial)?.push(row);
  }
  const siteAt = siteReader(atoms, categories.get('entity'));
  return modelsOf(
    Array.from(models, ([serial, rows]) => ({
      serial,
      read: (context) => structureOf(rows.map(siteAt), context),
    })),
  );
}

function refuseWithoutAtoms(text: string): never {
  if (/^[ \t]*_atom_site[._]fract_x/im.test(text)) {
    refuse(
      'This CIF holds a crystal in fractions of its cell, not a structure in mmCIF. Save its molecule as XYZ or MOL2, as "obabel in.cif -O out.xyz" does.',
    );
  }
  if (/^[ \t]*_chem_comp_atom\./im.test(text)) {
    refuse('This CIF defines a chemical component. Get its coordinates as an SDF file.');
  }
  return refuse('This CIF has no atoms with _atom_site.Cartn_x, y and z. It may be cut short.');
}

const read: Reader = ({ text }) => {
  const items = dataBlocksOf(text, ['atom_site', 'entity']).flatMap((block) => {
    const atoms = block.categories.get('atom_site');
    const isPlaced = atoms && atoms.rows > 0 && AXES.every((tag) => atoms.tags.includes(tag));
    return isPlaced ? [{ name: block.name, read: () => modelsIn(atoms, block) }] : [];
  });
  if (items.length === 0) refuseWithoutAtoms(text);
  return items.length === 1 ? items[0].read() : { noun: 'structure', items };
};

export const mmcif: Format = {
  name: 'mmcif',
  label: 'mmCIF structures',
  extensions: ['cif', 'mmcif'],
  recognizes: ({ start, head }) =>
    /^data_\S*\s+(?:_\w|loop_\s)/i.test(start) || /^loop_\s+_atom_site\./m.test(head),
  read,
};
