import { formatDuration } from '../../../common/duration';
import { mostDifferent, type MappingStudy } from '../../../common/mapping-study';
import type { Result, ResultSpace } from '../../../common/result';
import type { MappingPair } from '../../../common/settings';
import {
  countOf,
  describeAnswer,
  formatBound,
  formatNumber,
  pointName,
  SOURCE_NAMES,
} from '../../../common/wording';
import { markup, type Markup } from './markup';

/** Beyond this a browser struggles, and the CSV is the better tool. */
const MOST_ROWS = 5000;
const MOST_DIFFERENT = 8;

/** A row without a value is left out. */
type Fact = [name: string, value: string | Markup | false | undefined];

function factTable(facts: Fact[]): Markup {
  const rows = facts.map(
    ([name, value]) => !!value && markup`<tr><th scope="row">${name}</th><td>${value}</td></tr>\n`,
  );
  return markup`<table>${rows}</table>`;
}

export function boundsTable(result: Result): Markup {
  const { lower, upper, samplingGap, continuous, iterations, restarts } = result;
  return factTable([
    ['Lower bound', `${lower} (${SOURCE_NAMES[result.lowerSource]})`],
    ['Upper bound', `${upper} (${SOURCE_NAMES[result.upperSource]})`],
    ['Gap (upper − lower)', !result.exact && formatBound(upper - lower, 'upper', 3)],
    ['Gap due to sampling', samplingGap > 0 && formatNumber(samplingGap, 3)],
    ['Continuous spaces', continuous && describeAnswer(continuous)],
    ['Time', `${formatDuration(result.seconds)} on ${countOf(result.settings.threads, 'thread')}`],
    ['Frank–Wolfe', `${countOf(iterations, 'iteration')} in ${countOf(restarts, 'restart')}`],
  ]);
}

function spaceFacts(space: ResultSpace): Fact[] {
  const { sample, sampleRadius, dividedBy, net } = space;
  return [
    ['Kind', `${space.kind} (read as ${space.format})`],
    ['Size', countOf(space.points, 'point')],
    ['Diameter', `${space.diameterEstimated ? 'about ' : ''}${formatNumber(space.diameter, 6)}`],
    ['Divided by', dividedBy !== undefined && formatNumber(dividedBy, 6)],
    [
      'Sample',
      sample && `${countOf(sample.length, 'point')}, radius ${formatNumber(sampleRadius)}`,
    ],
    ['Net of', net && `${net.of}, radius ${formatNumber(net.coveringRadius)}`],
    ['SHA-256', markup`<code>${space.sha256}</code>`],
  ];
}

export function spaceTable(side: string, space: ResultSpace): Markup {
  const warnings = space.warnings.map((warning) => markup`<p class="note">${warning}</p>`);
  return markup`<div class="space"><h3>${side}: ${space.name}</h3>${factTable(spaceFacts(space))}${warnings}</div>`;
}

export function mapTable(name: 'f' | 'g', { x, y }: Result, maps: MappingPair): Markup {
  const [from, to, heads] = name === 'f' ? [x, y, ['x', 'f(x)']] : [y, x, ['y', 'g(y)']];
  const rows = maps[name]
    .slice(0, MOST_ROWS)
    .map(
      (partner, point) =>
        markup`<tr><td>${pointName(from, point)}<td>${partner < 0 ? '–' : pointName(to, partner)}\n`,
    );
  const left = maps[name].length - rows.length;
  const rest =
    left > 0 && markup`<p class="soft">The CSV export has the other ${countOf(left, 'row')}.</p>`;
  return markup`<div><table><tr>${heads.map((head) => markup`<th scope="col">${head}</th>`)}</tr>${rows}</table>${rest}</div>`;
}

export function differenceTable(result: Result, { kind, differences }: MappingStudy): Markup {
  const nameOf = (space: ResultSpace, point: number): string =>
    pointName(space, space.sample?.[point] ?? point);
  // By name, the two sides would say the same.
  const tables = (kind === 'labels' ? (['x'] as const) : (['x', 'y'] as const)).map((side) => {
    const { partner, rms, mean } = differences[side];
    const rows = mostDifferent(rms, MOST_DIFFERENT).map((point) => {
      const names = [
        nameOf(result[side], point),
        nameOf(result[side === 'x' ? 'y' : 'x'], partner[point]),
      ];
      const figures = [rms, mean].map((values) => formatNumber(values[point], 3));
      return markup`<tr>${[...names, ...figures].map((cell) => markup`<td>${cell}`)}\n`;
    });
    const heads = [`Point of ${side.toUpperCase()}`, 'Partner', 'RMS', 'Mean'];
    return markup`<table><tr>${heads.map((head) => markup`<th scope="col">${head}</th>`)}</tr>${rows}</table>`;
  });
  if (!differences.x.rms.some((rms) => rms > 0)) return markup``;
  return markup`<h3>The points that differ most</h3>
<p class="soft">Over each point's distances to all others, dX − dY has this root mean square and mean.</p>
<div class="pair">${tables}</div>`;
}
