import { describe, expect, it } from 'vitest';
import { Context } from '../../workers/formats/context';
import { readItems, readSource } from '../../workers/formats/read';
import { withoutDropped } from '../../workers/spaces/drop';
import { expectOnlyRefusals } from './fuzz';
import { load, refusal, rowsOf } from './support';

/** Group, name, alternative, residue, chain, number, insertion code, element and x. */
const SITES = `
  ATOM N . GLY A -1 . N -1.3
  ATOM CA . GLY A -1 . C 0
  ATOM CA A SER A 52 . C 3.8
  ATOM OG A SER A 52 . O 4
  ATOM CA B PRO A 52 . C 3.9
  ATOM CD B PRO A 52 . C 9
  ATOM CA . ALA A 52 A C 7.6
  ATOM C . ALA A 52 A C 8.8
  HETATM N . SEP A 53 . N 10.1
  HETATM CA . SEP A 53 . C 11.4
  HETATM C . SEP A 53 . C 12.6
  ATOM CA . LYS b 1 . C 20
  ATOM HA . LYS b 1 . H 21
  ATOM C4' . DG C 1 . C 30
  HETATM N . GLU A 54 . N 40
  HETATM CA . GLU A 54 . C 41
  HETATM C . GLU A 54 . C 42
  HETATM CA . CA A 55 . CA 50
  HETATM O . HOH A 56 . O 60`
  .trim()
  .split('\n')
  .map((line) => line.trim().split(' '));

function pdbAtoms(scale = 1): string {
  return SITES.map((site) => {
    const [group, name, other, residue, chain, number, code, element, x] = site.map((word) =>
      word === '.' ? ' ' : word,
    );
    const place = [+x * scale, 0, 0].map((value) => value.toFixed(3).padStart(8)).join('');
    return `${group.padEnd(6)}    1  ${name.padEnd(3)}${other}${residue.padStart(3)} ${chain}${number.padStart(4)}${code}   ${place}  1.00  0.00          ${element.padStart(2)}\n`;
  }).join('');
}

function cifRows(model: number): string {
  return SITES.map(
    ([group, name, other, residue, chain, number, code, element, x]) =>
      `${group} "${name}" ${other} ${residue} Z 9 ${chain} ${number} ${code.replace('.', '?')} ${element} ${+x * model} 0.0(2) 0 ${model}\n`,
  ).join('');
}

const TAGS =
  'group_PDB label_atom_id label_alt_id label_comp_id label_asym_id label_seq_id auth_asym_id auth_seq_id pdbx_PDB_ins_code type_symbol Cartn_x Cartn_y Cartn_z pdbx_PDB_model_num';
const PDB = `MODEL        1\n${pdbAtoms()}ENDMDL\nMODEL        2\n${pdbAtoms(2)}ENDMDL\nEND\n`;
const CIF = `# made up\ndata_ONE\n_struct.title\n;It's a text\nloop_ _atom_site.id\n;\n_a.b 'an a'b c'\nloop_\n${TAGS.replace(/\S+ ?/g, '_atom_site.$&\n')}${cifRows(1)}${cifRows(2)}#\n`;

const warningsOf = async (name, text, reading = {}) =>
  (await load(name, text, reading)).summary.warnings.join('\n');
const datasetOf = (name, text, reading = {}) =>
  readSource({ name, text }, new Context(reading)).dataset;

describe.each([
  ['PDB', PDB],
  ['mmCIF', CIF],
])('a structure as %s', (_, text) => {
  const labelsOf = async (reading) => (await load('s.txt', text, reading)).labels;

  it('has a C-alpha for each residue of a chain, and none for ligands or rivals', async () => {
    const space = await load('s.txt', text);
    expect(space.labels).toEqual([
      'A GLY-1 CA',
      'A SER52 CA',
      'A ALA52A CA',
      'A SEP53 CA',
      'b LYS1 CA',
    ]);
    expect(rowsOf(space)[0]).toEqual([0, 3.8, 7.6, 11.4, 20]);
    expect(space.summary.warnings.join('\n')).toMatch(
      /Of 2 models[^]*chain C \(DNA or RNA\).*\(GLU, CA\); 1 alternative location; water/,
    );
  });

  it('keeps a record for each point', () => {
    expect(datasetOf('s.txt', text).atoms[2]).toEqual({
      chain: 'A',
      residueNumber: 52,
      insertionCode: 'A',
      residueName: 'ALA',
      name: 'CA',
      element: 'C',
    });
  });

  it('keeps the records in step with points that are left out', () => {
    const { atoms } = withoutDropped(datasetOf('s.txt', text), new Context({ drop: '#0,#2' }));
    expect(atoms.map(({ residueName }) => residueName)).toEqual(['SER', 'SEP', 'LYS']);
  });

  it('takes the chains and residues that are asked for', async () => {
    expect(await labelsOf({ chain: 'b' })).toEqual(['b LYS1 CA']);
    expect(await labelsOf({ chain: 'b, C', atoms: 'heavy' })).toEqual(['b LYS1 CA', "C DG1 C4'"]);
    expect(await labelsOf({ chain: 'C' })).toEqual(["C DG1 C4'"]);
    expect(await labelsOf({ residues: '-5--1,53-' })).toEqual(['A GLY-1 CA', 'A SEP53 CA']);
    expect(await labelsOf({ residues: 'b:1-60' })).toEqual(['b LYS1 CA']);
    expect(await labelsOf({ residues: '52', atoms: 'all' })).toEqual([
      'A SER52 CA',
      'A SER52 OG',
      'A ALA52A CA',
      'A ALA52A C',
    ]);
    expect(await warningsOf('s.txt', text, { residues: '1-60,70-80' })).toMatch(/in 70-80/);
  });

  it.each([
    [{ chain: 'Z' }, /no chain "Z". Choose from A, b, C/],
    [{ residues: '100-120' }, /run from -1 to 55/],
    [{ residues: '9-1' }, /backwards/],
    [{ residues: 'helix' }, /no range/],
  ])('refuses %o', async (reading, message) => {
    expect((await refusal('s.txt', text, reading)).message).toMatch(message);
  });

  it('has its models as items', () => {
    const items = readItems({ name: 's.txt', text }, new Context({ chain: 'b' }));
    expect(items.map(({ item, read }) => [item, read().dataset.coordinates[0]])).toEqual([
      ['1', 20],
      ['2', 40],
    ]);
  });

  it('is read or refused after damage', () => expectOnlyRefusals('s.txt', text));
});

describe('dialects of structures', () => {
  it('gives all atoms the same points and records in both formats', () => {
    expect(datasetOf('s.cif', CIF, { atoms: 'all' })).toEqual(
      datasetOf('s.pdb', PDB, { atoms: 'all' }),
    );
  });

  it.each([
    ['frames that END parts', `${pdbAtoms()}END\n${pdbAtoms(2)}END\n`],
    ['models from 0', PDB.replace('L        1', 'L        0').replace('L        2', 'L        1')],
  ])('counts %s from 1', async (_, text) => {
    expect((await load('s.pdb', text, { item: '1' })).summary.diameter).toBe(20);
    expect((await load('s.pdb', text, { item: '2' })).summary.diameter).toBe(40);
  });

  it('knows a modified residue by SEQRES, and residue numbers past 9999', async () => {
    const text = `SEQRES   1 A    2  GLY SEP\n${pdbAtoms(2)}END`.replaceAll('b   1 ', 'bA001 ');
    expect((await load('s.pdb', text, { residues: '53-54,10001' })).labels).toEqual([
      'A SEP53 CA',
      'b LYSA001 CA',
    ]);
  });

  it.each([
    [CIF.replace('OG" A SER', 'OG" SER'), /line 26: A row .* 14 values/],
    [CIF.slice(0, -9), /cut short/],
    [CIF.replace('7.6', '7.x'), /line 29: .*"7.x"/],
    ['data_x\nloop_\n_atom_site_label\n_atom_site_fract_x\nC1 0.5\n', /fractions of its cell/],
  ])('refuses a faulty CIF: %#', async (text, message) => {
    expect((await refusal('s.cif', text)).message).toMatch(message);
  });
});

const ATOMS: [string, number, number, number][] = [
  ['C', -1000, -1000, -1000],
  ['Cl', -997, -996, -1000],
  ['H', -1000, -1000, -988],
];
const rows = (write) => ATOMS.map((atom, at) => `${write(atom, at + 1)}\n`).join('');
const V2000 = `\n  program           3D\n\n  3  1  0  0  0  0  0  0  0  0999 V2000\n${rows(([e, ...p]) => `${p.map((v) => v.toFixed(4).padStart(10)).join('')} ${e.padEnd(3)} 0  0`)}  1  2  1  0\nM  END\n`;
const V3000 = `second\n\n\n  0  0  0     0  0            999 V3000\nM  V30 BEGIN CTAB\nM  V30 COUNTS 3 0 0 0 0\nM  V30 BEGIN ATOM\n${rows(([e, x, y, z], n) => `M  V30 ${7 * n} ${e} ${x} ${y} -\nM  V30 ${z} 0 CHG=1`)}M  V30 END ATOM\nM  V30 END CTAB\nM  END\n`;
const SDF = `${V2000}> <note>\n1 2 3\n\n$$$$\n${V3000}$$$$\n\n`;
const mol2 = (name, types) =>
  `# docked\n@<TRIPOS>MOLECULE\n${name}\n3 0\nSMALL\nNO_CHARGES\n\n@<TRIPOS>ATOM\n${rows(([, ...p], n) => `${n} X${n} ${p.join(' ')} ${types[n - 1]} 1 LIG 0.1`)}@<TRIPOS>BOND\n`;
const MOL2 = mol2('first', ['C.ar', 'Cl', 'H']) + mol2('second', ['ca', 'cl', 'ha']);
const FRAMES = `1\n\nC 0 0 0\n3\nstep 2\n${rows((atom) => atom.join(' '))}`;
const TINKER = `  3  a title\n${rows(([e, ...p], n) => `  ${n} ${e} ${p.map((v) => v.toFixed(2)).join(' ')} 5 1`)}`;

describe('small molecules', () => {
  it.each([
    ['V2000 whose columns touch', V2000, undefined],
    ['V2000 that lost its blank title', V2000.slice(1), undefined],
    ['V3000 with continued lines', V3000, undefined],
    ['SDF, by title', SDF, 'second'],
    ['MOL2', MOL2, 'first'],
    ["MOL2 with Amber's types", MOL2, 'second'],
    [
      'MOL2 without types',
      mol2('x', ['', '', '']).replace(/X(\d)/g, (_, n) => ATOMS[n - 1][0] + n),
      '1',
    ],
    ['a later frame of XYZ', FRAMES, '2'],
    [
      'extended XYZ with its positions first',
      `3\nProperties=pos:R:3:species:S:1\n${rows(([e, ...p]) => `${p.join(' ')} ${e}`)}`,
      undefined,
    ],
    ["Tinker's XYZ", TINKER, undefined],
  ])('reads %s, whatever its name', async (_, text, item) => {
    const space = await load('m.txt', text, { item });
    expect(space.summary).toMatchObject({ kind: 'molecule', warnings: [] });
    expect(space.labels).toEqual(['C1', 'Cl2', 'H3']);
    expect(rowsOf(space)[1]).toEqual([5, 0, 13]);
    expect((await load('m.txt', text, { item, atoms: 'heavy' })).size).toBe(2);
    await expectOnlyRefusals('m.txt', text, { item });
  });

  it('warns of a drawing, and of a periodic cell', async () => {
    const flat = `\n\n\n  4  0\n0 0 0 C\n1 0 0 C\n0 1 0 C\n2 2 0 O\nM  END\n`;
    expect(await warningsOf('m.mol', flat)).toMatch(/2D drawing/);
    const cell = '1\nLattice="1 0 0 0 1 0 0 0 1" pbc="T T F"\nC 0 0 0\n';
    expect(await warningsOf('m.xyz', cell)).toMatch(/periodic/);
  });

  it.each([
    [V2000.replace('  3  1', '  2  1'), /line 7: .*there are more/],
    [V2000.replace('  3  1', '  4  1'), /line 8: Expected the element/],
    [V2000.replace(/[- ]*\d+\.0000/g, '    0.0000'), /origin/],
    [V2000 + V2000, /line 13: Another molecule/],
    [V3000.replace('COUNTS 3', 'COUNTS 4'), /4 atoms, but there are 3/],
    [MOL2.replace('3 0', '4 0'), /4 atoms, but has 3/],
  ])('refuses %#', async (text, message) => {
    expect((await refusal('m.txt', text)).message).toMatch(message);
  });
});
