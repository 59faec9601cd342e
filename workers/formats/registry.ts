import type { FormatName } from '../../common/reading';
import * as entries from './entries';
import type { Format } from './format';
import { mat } from './mat';
import { npy } from './npy';
import { npz } from './npz';
import { ordination } from './ordination';
import { newick } from './trees/newick';
import { nexus } from './trees/nexus';
import { xlsx } from './xlsx';

/** Every format that is read. Where two tests would both pass, the stricter one stands first. */
export const FORMATS: readonly Format[] = [
  npy,
  npz,
  mat,
  ordination,
  xlsx,
  entries.matrixMarket,
  entries.ply,
  entries.off,
  entries.stl,
  entries.graphml,
  nexus,
  newick,
  entries.json,
  entries.tsplib,
  entries.gml,
  entries.pajek,
  entries.pdb,
  entries.obj,
  entries.xyz,
  entries.phylip,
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
