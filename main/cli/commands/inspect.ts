import type { Command, OptionValues } from 'commander';
import { InputError } from '../../../common/errors';
import type { Facts, Guess } from '../../../common/inspection';
import { readingArguments } from '../../../common/overrides';
import { READING_OPTIONS } from '../../../common/reading';
import { countOf, formatCount, formatNumber } from '../../../common/wording';
import { withEngine } from '../../engine/engine';
import { remedyLines } from '../failure';
import { withLoadProgress } from '../load-progress';
import { printJson, printNote, printText, printWarning } from '../output';
import { addReadingOptions, readingOf } from '../reading-options';

type Row = [name: string, value: string | number | undefined];

const DIGITS = 7;
const MOST_CHOICES_SHOWN = 8;

function aligned(rows: Row[]): string[] {
  const present = rows.filter(([, value]) => value !== undefined);
  const width = Math.max(...present.map(([name]) => name.length));
  return present.map(([name, value]) => `  ${name.padEnd(width)}  ${value}`.trimEnd());
}

function factRows(facts: Facts): Row[] {
  const { estimated, firstLabels, items, points, net } = facts;
  const length = (value: number | null, side: string): string => {
    if (value === null) return 'infinite';
    const number = formatNumber(value, DIGITS);
    return estimated ? `${number} (an estimate: the true one may be a little ${side})` : number;
  };
  return [
    ['Distances', facts.distance],
    ['Diameter', length(facts.diameter, 'larger')],
    ['Radius', length(facts.radius, 'smaller')],
    ['Dimensions', facts.dimensions],
    ['Edges', facts.edges],
    ['Triangles', facts.triangles],
    ['Components', facts.components],
    [
      'Items',
      items &&
        items.slice(0, MOST_CHOICES_SHOWN).join(', ') +
          (items.length > MOST_CHOICES_SHOWN ? `, … (${formatCount(items.length)} in all)` : ''),
    ],
    ['Labels', firstLabels && firstLabels.join(', ') + (firstLabels.length < points ? ', …' : '')],
    ['Net', net && `covers the ${net.of} to within ${formatNumber(net.coveringRadius, DIGITS)}`],
  ];
}

function guessRow({ field, value, choices = [], given }: Guess): Row {
  const others = choices.filter((choice) => choice !== value);
  const isShort = others.length > 0 && others.length <= MOST_CHOICES_SHOWN;
  const offer = isShort
    ? `${'isList' in READING_OPTIONS[field] ? 'of' : 'or'} ${others.join(', ')}`
    : '';
  const flag = readingArguments({ [field]: value }).join(' ');
  return [flag, flag === '' ? undefined : given ? 'given' : offer];
}

function describe(facts: Facts, guesses: Guess[]): string {
  return [
    `${facts.name}: ${facts.kind === 'points' ? 'cloud' : facts.kind} of ${countOf(facts.points, 'point')}`,
    ...aligned(factRows(facts)),
    '',
    'Read as follows. Give a flag another value to override a guess.',
    ...aligned(guesses.map(guessRow)),
  ].join('\n');
}

async function inspect(path: string, options: OptionValues): Promise<void> {
  const request = { source: { path }, reading: readingOf(options) };
  const {
    facts,
    refusal,
    guesses,
    offers = [],
  } = await withEngine(1, (engine) =>
    withLoadProgress((watch) => engine.inspect(request, { onProgress: watch(path) })),
  );
  const reading = Object.fromEntries(guesses.map(({ field, value }) => [field, value]));
  if (!facts) {
    if (guesses.length > 1) printNote(`Read as: ${readingArguments(reading).join(' ')}`);
    throw new InputError(refusal ?? { file: path, cause: 'It cannot be read.' });
  }
  const warnings = refusal ? [...facts.warnings, refusal.cause] : facts.warnings;
  // Released scripts find the item of these formats under its other name.
  const sheet = /^(?:xlsx|json)$/.test(facts.format) ? reading.item : undefined;
  const json = { ...facts, warnings, reading: { ...reading, sheet }, remedies: refusal?.remedies };
  if (options.json) printJson(json);
  else printText(describe(facts, guesses));
  for (const warning of warnings) {
    printWarning(warning);
    remedyLines(offers.find((offer) => offer.warning === warning) ?? {}).forEach(printNote);
  }
  if (refusal) remedyLines(refusal).forEach(printNote);
}

export function define(command: Command): void {
  command
    .summary('show what a file holds, and how it is read')
    .description('Show what a file holds, and every guess that was made in reading it.')
    .argument('<file>', 'a distance matrix, point cloud, graph, mesh, molecule or tree')
    .option('--json', 'print one JSON value');
  addReadingOptions(command).action(inspect);
}
