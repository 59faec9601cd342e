import type { Look } from '../../../common/figures/mapping-figure';
import {
  describeMapping,
  describeUnmatched,
  MAPPING_NAMES,
} from '../../../common/findings-wording';
import { describeProspect } from '../../../common/prospect';
import type { Result } from '../../../common/result';
import { defaultTitle } from '../../../common/titles';
import { describeAnswer, describeStop, describeWorstPairs } from '../../../common/wording';
import { commandToRepeat } from '../command-line';
import type { Provenance, Showing } from '../formats';
import { mappingOf } from '../mapping-csv';
import { boundsFigure, mappingFigure } from './figures';
import { markup, type Markup } from './markup';
import { STYLE } from './style';
import { boundsTable, differenceTable, mapTable, spaceTable } from './tables';

function header(result: Result, title?: string): Markup {
  const isScaled = result.settings.normalize === 'diameter';
  return markup`<header>
${title && markup`<p><strong>${title}</strong></p>`}
<h1>The Gromov–Hausdorff distance between <b>${result.x.name}</b> and <b>${result.y.name}</b></h1>
<p class="answer">${describeAnswer(result)}</p>
<p>${describeStop(result)} ${describeProspect(result)} ${isScaled ? 'Each dataset was scaled to diameter 1.' : "Distances are in the data's own units."}</p>
${result.warnings.map((warning) => markup`<p class="note">${warning}</p>`)}
</header>`;
}

function boundsSection(result: Result): Markup {
  return markup`<section><h2>The bounds</h2>
${result.history.length > 0 && boundsFigure(result)}
${boundsTable(result)}
</section>`;
}

function mappingSection(result: Result, showing?: Showing, look?: Look): Markup {
  const kind = showing?.study.kind ?? 'best';
  const mapping = mappingOf(result, kind);
  const lines = [
    `${describeMapping(result, 'best')} ${describeWorstPairs(result)}`,
    result.fit && describeMapping(result, 'fit'),
    result.byLabel && [describeMapping(result, 'labels'), ...describeUnmatched(result)].join(' '),
  ];
  return markup`<section><h2>The mapping${kind !== 'best' && `: ${MAPPING_NAMES[kind].toLowerCase()}`}</h2>
${showing && mappingFigure(result, showing, look)}
${lines.map((line) => line && markup`<p>${line}</p>`)}
${showing && differenceTable(result, showing.study)}
<details><summary>The partners of all points: f from X to Y, and g from Y to X</summary>
<div class="pair">${mapTable('f', result, mapping)}${mapTable('g', result, mapping)}</div></details>
</section>`;
}

function dataSection(result: Result, paths: Provenance['paths']): Markup {
  const { x, y } = result;
  return markup`<section><h2>The data</h2>
<div class="pair">${spaceTable('X', x)}${spaceTable('Y', y)}</div>
</section>
<section><h2>To run it again</h2><pre>${commandToRepeat(result, paths)}</pre></section>`;
}

/** A page that stands alone: it has no script and loads nothing. */
export function resultReport(
  result: Result,
  showing?: Showing,
  { title, paths, look }: Provenance = {},
): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title ?? defaultTitle(result)} · Isogap</title>
<style>${STYLE}</style>
</head>
<body>
${header(result, title)}
<main>
${boundsSection(result)}
${mappingSection(result, showing, look)}
${dataSection(result, paths)}
</main>
<footer>
<p>The distance is half the least distortion of any pair of mappings between X and Y. The best
mapping gives the upper bound. The lower bound is proved for all mappings.</p>
<p>Made by Isogap ${result.version} with seed ${result.settings.seed}. Its Frank–Wolfe method is from
V. Oles, <i>Computing the Gromov–Hausdorff distance using gradient methods</i>.</p>
</footer>
</body>
</html>
`.text;
}
