import type { FormatName } from '../../common/reading';
import * as entries from './entries';
import type { Format } from './format';
import { geojson } from './geojson';
import { adjlist } from './graphs/adjlist';
import { gexf } from './graphs/gexf';
import { sif } from './graphs/sif';
import { swc } from './graphs/swc';
import { tu } from './graphs/tu';
import { mat } from './mat';
import { mmcif } from './molecules/mmcif';
import { mol2 } from './molecules/mol2';
import { pdb } from './molecules/pdb';
import { sdf } from './molecules/sdf';
import { npy } from './npy';
import { npz } from './npz';
import { ordination } from './ordination';
import { tosca } from './tosca';
import { newick } from './trees/newick';
import { nexus } from './trees/nexus';
import { wordVectors } from './vectors/word-vectors';
import { xlsx } from './xlsx';

/** Every format that is read. Where two tests would both pass, the stricter one stands first. */
export const FORMATS: readonly Format[] = [
  npy,
  npz,
  mat,
  ordination,
  xlsx,
  entries.matrixMarket,
  mol2,
  sdf,
  mmcif,
  entries.xyz,
  entries.ply,
  entries.off,
  entries.stl,
  gexf,
  entries.graphml,
  nexus,
  newick,
  geojson,
  entries.json,
  entries.tsplib,
  entries.gml,
  entries.pajek,
  pdb,
  entries.obj,
  tu,
  tosca,
  swc,
  wordVectors,
  entries.phylip,
  sif,
  adjlist,
  entries.table,
];

/** For the help and the file dialog. */
export function formatNames(): FormatName[] {
  return FORMATS.map(({ name, label, extensions, sharedExtensions = [] }) => ({
    name,
    label,
    extensions: [...extensions, ...sharedExtensions],
  })).sort((a, b) => a.name.localeCompare(b.name, 'en'));
}
