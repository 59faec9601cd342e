// A mesh, a cloud or a neuron with its colours, as binary PLY. MeshLab shows `quality` as a scalar.
import { coloursOf, type Colouring } from '../../../common/figures/colours';
import type { Compared } from '../../../common/figures/compared';
import { scoreFor } from '../../../common/figures/mapping-figure';
import type { Side } from '../../../common/overrides';

const VERTEX_BYTES = 3 * 8 + 3 + 4 + 4;

export function plyOf(compared: Compared, side: Side, colouring?: Colouring): [string, Uint8Array] {
  const { study, spaces } = compared;
  const { positions, origin = [0, 0, 0], triangles = [], edges = [] } = spaces[side].picture;
  const score = scoreFor(compared, colouring);
  const colours = coloursOf(study, colouring === 'match' ? colouring : score)[side];
  const { partner: partners, [score]: scores } = study.differences[side];
  const [faces, lines] = [triangles.length / 3, edges.length / 2];
  const header = [
    'ply',
    'format binary_little_endian 1.0',
    `comment Isogap: side ${side.toUpperCase()}, mapping ${study.kind}`,
    'comment quality is the root mean square of dX - dY, or -1 without a partner',
    `element vertex ${partners.length}`,
    ...['x', 'y', 'z'].map((name) => `property double ${name}`),
    ...['red', 'green', 'blue'].map((name) => `property uchar ${name}`),
    'property float quality',
    'property int partner',
    ...(faces > 0 ? [`element face ${faces}`, 'property list uchar int vertex_indices'] : []),
    ...(lines > 0 ? [`element edge ${lines}`, 'property int vertex1', 'property int vertex2'] : []),
    'end_header\n',
  ];
  const body = Buffer.alloc(VERTEX_BYTES * partners.length + 13 * faces + 8 * lines);
  let end = 0;
  partners.forEach((partner, point) => {
    for (const axis of [0, 1, 2])
      end = body.writeDoubleLE(origin[axis] + positions[3 * point + axis], end);
    for (const part of [0, 1, 2]) end = body.writeUInt8(colours[3 * point + part], end);
    end = body.writeFloatLE(partner < 0 ? -1 : scores![point], end);
    end = body.writeInt32LE(partner, end);
  });
  triangles.forEach((corner, at) => {
    if (at % 3 === 0) end = body.writeUInt8(3, end);
    end = body.writeInt32LE(corner, end);
  });
  for (const node of edges) end = body.writeInt32LE(node, end);
  return [header.join('\n'), body];
}
