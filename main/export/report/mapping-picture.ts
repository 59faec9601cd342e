import { scaleOf, shareOn, type Score } from '../../../common/mapping-study';
import type { Side } from '../../../common/overrides';
import type { Result } from '../../../common/result';
import type { Picture } from '../../../common/space';
import { formatNumber } from '../../../common/wording';
import type { Showing } from '../formats';
import { markup, type Markup } from './markup';

const [WIDTH, HEIGHT, MARGIN] = [400, 320, 14];
const MOST_EDGES = 4000;

/** From violet through teal to yellow, in rising lightness, so that it needs no colour vision. */
const RAMP = [
  [94, 60, 153],
  [52, 110, 176],
  [30, 158, 150],
  [112, 196, 92],
  [240, 205, 50],
];

const UNMATCHED = 'rgb(150 150 150)';

type Point = [x: number, y: number];

function colourAt(share: number): string {
  const place = share * (RAMP.length - 1);
  const stop = Math.min(Math.floor(place), RAMP.length - 2);
  const mix = (low: number, channel: number): number =>
    Math.round(low + (RAMP[stop + 1][channel] - low) * (place - stop));
  return `rgb(${RAMP[stop].map(mix).join(' ')})`;
}

/** The points as seen along their thinnest axis, with the widest across, fitted to the frame. */
function flatten({ positions }: Picture): Point[] {
  const [across, up] = [0, 1, 2]
    .map((axis) => {
      const values = positions.filter((_, at) => at % 3 === axis);
      const least = values.reduce((a, b) => Math.min(a, b));
      const span = values.reduce((a, b) => Math.max(a, b)) - least;
      return { values, span, middle: least + span / 2 };
    })
    .sort((a, b) => b.span - a.span);
  const unit = Math.max(across.span / (WIDTH - 2 * MARGIN), up.span / (HEIGHT - 2 * MARGIN)) || 1;
  const round = (value: number): number => Math.round(value * 10) / 10;
  return Array.from(across.values, (value, at) => [
    round(WIDTH / 2 + (value - across.middle) / unit),
    round(HEIGHT / 2 - (up.values[at] - up.middle) / unit),
  ]);
}

function edgeLines(points: Point[], edges: Uint32Array = new Uint32Array()): Markup | undefined {
  if (edges.length === 0 || edges.length > 2 * MOST_EDGES) return undefined;
  const moves = Array.from(edges, (end, at) => (at % 2 ? 'L' : 'M') + points[end].join(' '));
  return markup`<path class="edges" d="${moves.join('')}"/>`;
}

interface Drawing {
  caption: string;
  picture: Picture;
  points: Point[];
  colours: string[];
  worst: number[];
}

function figure({ caption, picture, points, colours, worst }: Drawing): Markup {
  const radius = Math.min(6, Math.max(2, 60 / Math.sqrt(points.length))).toFixed(1);
  const dots = points.map(
    ([x, y], at) => markup`<circle cx="${x}" cy="${y}" r="${radius}" fill="${colours[at]}"/>`,
  );
  const ends = worst.map((at) => points[at]);
  const rings = ends.map(([x, y]) => markup`<circle class="worst" cx="${x}" cy="${y}" r="9"/>`);
  const link =
    ends.length > 0 && markup`<path class="worst" stroke-dasharray="4 4" d="M${ends.join('L')}"/>`;
  return markup`<figure><svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${caption}">
${edgeLines(points, picture.edges)}${dots}${rings}${link}</svg><figcaption>${caption}</figcaption></figure>`;
}

/** X and Y side by side, coloured by match and then by difference. Undefined without pictures. */
export function mappingPictures(result: Result, { spaces, study }: Showing): Markup | undefined {
  const [x, y] = spaces.map(({ picture }) => picture);
  if (!x || !y) return undefined;
  const pictures = { x, y };
  const points = { x: flatten(x), y: flatten(y) };
  const { differences } = study;
  const largest = scaleOf(study).most;
  const bothSides = (colourOf: (side: Side, point: number) => string, isMarked: boolean): Markup =>
    markup`<div class="pair">${(['x', 'y'] as const).map((side) =>
      figure({
        caption: `${side.toUpperCase()}: ${result[side].name}`,
        picture: pictures[side],
        points: points[side],
        colours: Array.from(differences[side].partner, (partner, point) =>
          partner < 0 ? UNMATCHED : colourOf(side, point),
        ),
        worst: isMarked ? study.worst[side] : [],
      }),
    )}</div>`;

  const leftmost = points.x.reduce((least, [across]) => Math.min(least, across), WIDTH);
  const span = WIDTH - 2 * leftmost || 1;
  const byMatch = (side: Side, point: number): string => {
    const [across] = points.x[side === 'x' ? point : differences.y.partner[point]];
    return colourAt(Math.min(1, (across - leftmost) / span));
  };
  const byDifference = (score: Score, words: string): Markup | undefined => {
    const scale = scaleOf(study, score);
    if (scale.most === 0) return undefined;
    return markup`${bothSides((side, point) => colourAt(shareOn(scale, differences[side][score]![point])), false)}
<p class="soft">${words}: the root mean square of dX − dY at each point, from violet at ${formatNumber(scale.least, 3)} to yellow at ${formatNumber(scale.most, 3)}.</p>`;
  };
  const grey = study.kind === 'labels' && ' Grey points have no namesake.';
  return markup`${bothSides(byMatch, largest > 0)}
<p class="soft">Each point of Y has the colour of its partner in X.${largest > 0 && ' The rings mark the two pairs that differ most.'}${grey}</p>
${byDifference('rms', 'Where they differ')}
${byDifference('withinChain', 'Where they differ within each chain')}`;
}
