import { boundsChart } from '../../../common/figures/charts/bounds';
import { chartScene } from '../../../common/figures/charts/chart-scene';
import { mappingScene, type Look } from '../../../common/figures/mapping-figure';
import type { Scene } from '../../../common/figures/scene';
import { svgElement } from '../../../common/figures/svg';
import { unitOf } from '../../../common/figures/units';
import type { Result } from '../../../common/result';
import { comparedOf } from '../figures/files';
import type { Showing } from '../formats';
import { Markup, markup } from './markup';

/** The SVG writer escapes all that it is given. */
function figure(scene: Scene, caption?: string): Markup {
  return markup`<figure>${new Markup(svgElement(scene))}${caption && markup`<figcaption>${caption}</figcaption>`}</figure>`;
}

export function boundsFigure(result: Result): Markup {
  const chart = boundsChart('Bounds over time', [result], unitOf(result.x, result.y));
  return figure(chartScene(chart, { width: 820, height: 300 }));
}

/** Undefined without pictures. */
export function mappingFigure(result: Result, showing: Showing, look?: Look): Markup | undefined {
  const compared = comparedOf(result, showing);
  if (!compared) return undefined;
  const { scene, notes } = mappingScene(compared, look);
  return figure({ ...scene, title: 'The mapping' }, notes);
}
