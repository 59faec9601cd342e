import type { FormatName } from '../../common/reading';
import type { Format } from './format';
import { geojson } from './geojson';
import { gml } from './gml';
import { graphml } from './graphml';
import { adjlist } from './graphs/adjlist';
import { gexf } from './graphs/gexf';
import { sif } from './graphs/sif';
import { swc } from './graphs/swc';
import { tu } from './graphs/tu';
import { json } from './json/read';
import { mat } from './mat';
import { matrixMarket } from './matrix-market';
import { mmcif } from './molecules/mmcif';
import { mol2 } from './molecules/mol2';
import { pdb } from './molecules/pdb';
import { sdf } from './molecules/sdf';
import { xyz } from './molecules/xyz';
import { npy } from './npy';
import { npz } from './npz';
import { obj } from './obj';
import { off } from './off';
import { ordination } from './ordination';
import { pajek } from './pajek';
import { phylip } from './phylip';
import { ply } from './ply';
import { stl } from './stl';
import { table } from './table/text';
import { tosca } from './tosca';
import { newick } from './trees/newick';
import { nexus } from './trees/nexus';
import { tsplib } from './tsplib';
import { wordVectors } from './vectors/word-vectors';
import { xlsx } from './xlsx';

/** Every format that is read. Where two tests would both pass, the stricter one stands first. */
export const FORMATS: readonly Format[] = [
  npy,
  npz,
  mat,
  ordination,
  xlsx,
  matrixMarket,
  mol2,
  sdf,
  mmcif,
  xyz,
  ply,
  off,
  stl,
  gexf,
  graphml,
  nexus,
  newick,
  geojson,
  json,
  tsplib,
  gml,
  pajek,
  pdb,
  obj,
  tu,
  tosca,
  swc,
  wordVectors,
  phylip,
  sif,
  adjlist,
  table,
];

/** For the help and the file dialog. */
export function formatNames(): FormatName[] {
  return FORMATS.map(({ name, label, extensions, sharedExtensions = [] }) => ({
    name,
    label,
    extensions: [...extensions, ...sharedExtensions],
  })).sort((a, b) => a.name.localeCompare(b.name, 'en'));
}
