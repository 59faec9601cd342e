import path from 'node:path';
import { Option, type Command, type OptionValues } from 'commander';
import { InputError } from '../../../common/errors';
import {
  DEFAULT_RECIPES,
  MODEL_TITLES,
  NET_METRICS,
  PARAMETER_HELP,
  parametersOf,
  type Recipe,
} from '../../../common/theory/recipe';
import { describeGenerated } from '../../../common/theory/wording';
import { withEngine } from '../../engine/engine';
import { WriteGuard } from '../../export/out-file';
import { printJson, printNote, printWarning } from '../output';
import { addReadingOptions, readingOf } from '../reading-options';
import { numberArgument } from '../theory/arguments';

interface GenerateFlags extends OptionValues {
  out?: string;
  json?: boolean;
}

/** Under the name of another format, the file would be misread. */
function checkExtension(file: string, suitedName: string): void {
  const allowed = [...new Set([path.extname(suitedName), '.csv', '.txt'])];
  if (allowed.includes(path.extname(file).toLowerCase())) return;
  throw new InputError({ file, cause: `The name must end in ${allowed.join(' or ')}.` });
}

async function run(model: Recipe['model'], flags: GenerateFlags, file?: string): Promise<void> {
  const guard = new WriteGuard([file]);
  if (flags.out !== undefined) await guard.check(flags.out);
  const original =
    file === undefined ? undefined : { source: { path: file }, reading: readingOf(flags) };
  const { text, ...facts } = await withEngine(1, (engine) =>
    engine.generate({ ...flags, model }, original),
  );
  facts.warnings?.forEach(printWarning);
  if (flags.out === undefined) {
    if (flags.json) printJson({ ...facts, text });
    else process.stdout.write(text);
    return;
  }
  checkExtension(flags.out, facts.name);
  await guard.write(flags.out, text);
  if (flags.json) printJson({ ...facts, name: path.basename(flags.out) });
  else printNote(`Wrote ${flags.out}: ${describeGenerated(facts)}.`);
}

function defineModel(command: Command, defaults: Recipe): void {
  const { model } = defaults;
  command.description(MODEL_TITLES[model]);
  for (const [name, value] of parametersOf(defaults)) {
    const isChoice = name === 'metric';
    const option = new Option(`--${name} <${isChoice ? 'name' : 'number'}>`, PARAMETER_HELP[name]);
    if (isChoice) option.choices(NET_METRICS);
    else option.argParser(numberArgument);
    command.addOption(option.default(value));
  }
  command
    .option('--out <file>', 'write to this file, and not to standard output')
    .option('--json', 'describe the dataset as JSON; without --out, with its text');
  if (model !== 'copy') {
    command.action((flags: GenerateFlags) => run(model, flags));
    return;
  }
  addReadingOptions(command.argument('<file>', 'the original')).action(
    (file: string, flags: GenerateFlags) => run(model, flags, file),
  );
}

export function define(command: Command): void {
  command
    .summary('make a cloud, a graph, a net or a copy')
    .description(
      "Writes a dataset. The defaults give the paper's spaces. A net keeps its proved covering " +
        'radius in its file, and comparing two nets also bounds the distance of the continuous spaces.',
    )
    .addHelpText(
      'after',
      `
Examples:
  isogap generate cloud --points 500 --out cloud.csv
  isogap generate copy cloud.csv --noise 0.01 --out copy.csv
  isogap generate hemisphere --rings 25 --metric arc --out hemisphere.csv`,
    );
  for (const defaults of Object.values(DEFAULT_RECIPES)) {
    defineModel(command.command(defaults.model), defaults);
  }
}
