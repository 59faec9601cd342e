// Two trees that face each other, with a line from each leaf to its partner.
import { scaleLinear } from 'd3-scale';
import type { Side } from '../../overrides';
import { inkAt, type Colours } from '../colours';
import { captionOf, matchesOf, nameOf, SIDES, unitOfPair, type Compared } from '../compared';
import { ticksOn } from '../legend';
import { shortened, widthOf } from '../lettering';
import { line, path, round, text, type Mark, type Scene, type Spot } from '../scene';
import { cladeOf, placeRows, type Clade } from './rows';
import { untangle } from './untangle';

const [TOP, BELOW, EDGE] = [24, 46, 12];
const [LOWEST, TALLEST, UNNAMED_HEIGHT] = [180, 1000, 620];
const [WIDEST_ROW, NARROWEST_NAMED_ROW] = [15, 7];
/** More lines, or a clade thinner than this, could not be told apart in print. */
const [MOST_LINKS, THINNEST_CLADE] = [1500, 0.4];
/** Leaves whose depths differ by less than this share count as level. */
const LEVEL = 1e-3;

type Along = (value: number) => number;

interface Tips {
  shallowest: number;
  deepest: number;
  leaves: number;
}

function tipsOf(root: Clade): Map<Clade, Tips> {
  const tips = new Map<Clade, Tips>();
  root.eachAfter((clade) => {
    const { depth } = clade.data;
    const below = clade.children?.map((child) => tips.get(child)!);
    const all = below?.reduce((one, other) => ({
      shallowest: Math.min(one.shallowest, other.shallowest),
      deepest: Math.max(one.deepest, other.deepest),
      leaves: one.leaves + other.leaves,
    }));
    tips.set(clade, all ?? { shallowest: depth, deepest: depth, leaves: 1 });
  });
  return tips;
}

function branchesOf(root: Clade, tips: Map<Clade, Tips>, across: Along, down: Along): string {
  const parts: string[] = [];
  for (const open = [root]; open.length > 0;) {
    const clade = open.pop()!;
    const { data, children, parent } = clade;
    const { leaves, deepest } = tips.get(clade)!;
    const isThin = down(leaves) - down(0) < THINNEST_CLADE;
    const [x, y] = [across(isThin ? deepest : data.depth), down(data.row)];
    if (parent) parts.push(line([across(parent.data.depth), y], [x, y]));
    if (!children || isThin) continue;
    parts.push(line([x, down(children[0].data.row)], [x, down(children.at(-1)!.data.row)]));
    for (const child of children) open.push(child);
  }
  return parts.join('');
}

export function tanglegram(
  compared: Compared,
  colours: Record<Side, Colours>,
  width: number,
): Scene {
  const { result, study, spaces } = compared;
  const trees = { x: cladeOf(spaces.x.picture.tree!), y: cladeOf(spaces.y.picture.tree!) };
  const matches = matchesOf(study);
  untangle(trees, matches);
  const rows = { x: placeRows(trees.x), y: placeRows(trees.y) };
  const tips = { x: tipsOf(trees.x), y: tipsOf(trees.y) };
  const count = Math.max(rows.x.length, rows.y.length);
  const isNamed = count * NARROWEST_NAMED_ROW <= TALLEST;
  const height = isNamed ? Math.min(TALLEST, Math.max(LOWEST, count * WIDEST_ROW)) : UNNAMED_HEIGHT;
  const size = Math.min(11, (0.92 * height) / count);
  const namesOn = (side: Side): string[] =>
    Array.from(isNamed ? rows[side] : [], (_, point) =>
      shortened(nameOf(compared, side, point), 0.21 * width, size),
    );
  const names = { x: namesOn('x'), y: namesOn('y') };
  const nameRoom = Math.max(0, ...[...names.x, ...names.y].map((name) => widthOf(name, size) + 6));
  const linkStart = 0.42 * width;
  const tipsAt = linkStart - nameRoom - 3;

  const whole = (side: Side): Tips => tips[side].get(trees[side])!;
  const divisor = (side: Side): number => result[side].dividedBy ?? 1;
  const depthOf = (side: Side): number => whole(side).deepest / divisor(side);
  const deepest = Math.max(...SIDES.map(depthOf)) || 1;
  const areLevel = SIDES.every(
    (side) => whole(side).shallowest >= (1 - LEVEL) * whole(side).deepest,
  );
  const mirrored = (side: Side, x: number): number => (side === 'x' ? x : width - x);
  const down = (side: Side, row: number): number =>
    TOP + ((row + 0.5) * height) / rows[side].length;

  function treeMarks(side: Side): Mark[] {
    // Both trees have one scale, unless that would flatten one of them.
    const reach = (depthOf(side) < deepest / 3 && depthOf(side)) || deepest;
    const along = scaleLinear([0, reach], [EDGE, tipsAt]);
    const lead = areLevel ? reach - depthOf(side) : 0;
    const across: Along = (depth) => mirrored(side, along(lead + depth / divisor(side)));
    const guides = (isNamed ? trees[side].leaves() : []).map(({ data: { depth, row } }) =>
      line([across(depth), down(side, row)], [mirrored(side, tipsAt), down(side, row)]),
    );
    const anchor = side === 'y' ? 'end' : undefined;
    const axis = TOP + height + 6;
    // In a dendrogram, two leaves are twice as far apart as their fork is high.
    const ticks = ticksOn(
      { least: 0, most: areLevel ? 2 * reach : reach },
      (tipsAt - EDGE) / 70,
    ).map(({ label, share }) => ({
      label,
      x: mirrored(side, along(reach * (areLevel ? 1 - share : share))),
    }));
    const meaning = areLevel ? 'Distance between leaves' : 'Length from the root';
    return [
      text(mirrored(side, EDGE), 9, shortened(captionOf(compared, side), 0.46 * width, 13), {
        isBold: true,
        anchor,
      }),
      path(areLevel ? '' : guides.join(''), { stroke: 'border', dash: [2, 2] }),
      path(
        branchesOf(trees[side], tips[side], across, (row) => down(side, row)),
        { stroke: 'text', width: isNamed ? 1 : 0.6 },
      ),
      ...names[side].map((name, point) =>
        text(mirrored(side, tipsAt + 4), down(side, rows[side][point]), name, { size, anchor }),
      ),
      path(
        line([mirrored(side, EDGE), axis], [mirrored(side, tipsAt), axis]) +
          ticks.map(({ x }) => line([x, axis], [x, axis + 4])).join(''),
        { stroke: 'muted' },
      ),
      ...ticks.map(({ label, x }) =>
        text(x, axis + 13, label, { size: 11, ink: 'muted', anchor: 'middle' }),
      ),
      text(mirrored(side, EDGE), axis + 30, `${meaning} (${unitOfPair(compared)})`, {
        size: 11,
        anchor,
      }),
    ];
  }

  const [left, middle, right] = [linkStart, width / 2, width - linkStart].map(round);
  const pen = Math.min(2, Math.max(0.9, (0.3 * height) / count));
  const spots: Spot[] = [];
  const stride = Math.max(1, matches.x.length / MOST_LINKS);
  const links = [...matches.x.keys()]
    .sort((a, b) => rows.x[matches.x[a]] - rows.x[matches.x[b]])
    .filter((_, at) => at % stride < 1)
    .map((link) => {
      const points = { x: matches.x[link], y: matches.y[link] };
      const [from, to] = SIDES.map((side) => round(down(side, rows[side][points[side]])));
      const curve = `M${left} ${from}C${middle} ${from} ${middle} ${to} ${right} ${to}`;
      for (const side of SIDES) {
        const pitch = (stride * height) / rows[side].length;
        const [x, y] = side === 'x' ? [0, from] : [middle, to];
        const box = { x, y: y - pitch / 2, width: middle, height: pitch };
        spots.push({ box, side, point: points[side], path: curve });
      }
      const owner = study.differences.x.partner[points.x] === points.y ? 'x' : 'y';
      const mark = path(curve, { stroke: inkAt(colours[owner], points[owner]), width: pen });
      return { mark, score: study.differences[owner].rms[points[owner]] };
    })
    // Those that differ most lie on top.
    .sort((one, other) => one.score - other.score);
  const marks = [...SIDES.flatMap(treeMarks), ...links.map(({ mark }) => mark)];
  const title = 'The two trees, with a line from each leaf to its partner';
  return { title, width, height: TOP + height + BELOW, marks, spots };
}

/** Whether a tanglegram leaves out some of the lines. */
export const isThinned = ({ study }: Compared): boolean => matchesOf(study).x.length > MOST_LINKS;
