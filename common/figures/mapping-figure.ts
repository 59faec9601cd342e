// The figure of a mapping, in the layout that suits the two spaces.
import { scaleOf, type MappingKind, type Score } from '../mapping-study';
import type { Side } from '../overrides';
import { defaultTitle } from '../titles';
import { countOf, describeAnswer } from '../wording';
import { chartScene } from './charts/chart-scene';
import { sequenceChart } from './charts/sequence';
import { coloursOf, HEAT, type Colouring } from './colours';
import { SCORE_NAMES, SIDES, unitOfPair, type Compared } from './compared';
import { heatMaps } from './heat-maps';
import { layoutsFor, type Layout } from './layouts';
import { LEGEND_WIDTH, matchLegend, uprightBar } from './legend';
import { arranged, PAGE_WIDTH, type Scene } from './scene';
import { MARGIN, sheetOf } from './sheet';
import { FIRST_CAMERA, type Camera } from './space/camera';
import { overlayKey, overlayOf, pairModels, sideView } from './space/pair-views';
import { viewScene } from './space/view';
import { isThinned, tanglegram } from './trees/tanglegram';

/** What is not chosen is left to the figure. */
export interface Look {
  title?: string;
  layout?: Layout;
  colouring?: Colouring;
  /** An overlay takes that of X. */
  cameras?: Record<Side, Camera>;
}

export const VIEW_HEIGHT = 330;
const WIDTH = PAGE_WIDTH - 2 * MARGIN;
const GAP = 12;

const MAPPINGS: Record<MappingKind, string> = {
  best: 'the best mapping found',
  fit: 'the fit, which is the mapping of least typical error found',
  labels: 'the pairing by name',
};

export function layoutsOf({ result, spaces, matrices }: Compared): Layout[] {
  const both = SIDES.map((side) => ({ kind: result[side].kind, picture: spaces[side].picture }));
  return layoutsFor(both, !!matrices);
}

/** Only molecules of several chains, paired by name, have scores within chains. */
export function scoreFor({ study }: Compared, colouring?: Colouring): Score {
  return colouring === 'withinChain' && study.differences.x.withinChain ? colouring : 'rms';
}

export function legendOf(compared: Compared, colouring: Colouring): Scene {
  if (colouring === 'match') return matchLegend();
  const title = `${SCORE_NAMES[colouring]} (${unitOfPair(compared).replace(' ', '\u00a0')})`;
  return uprightBar(title, HEAT, scaleOf(compared.study, colouring));
}

/** The layouts that need no camera. */
export function flatScene(
  compared: Compared,
  layout: 'tanglegram' | 'matrices',
  colouring: Colouring,
  width: number,
): Scene {
  if (layout === 'matrices') return heatMaps(compared, compared.matrices!, width);
  const colours = coloursOf(compared.study, colouring);
  const trees = tanglegram(compared, colours, width - LEGEND_WIDTH - GAP);
  return { ...trees, ...arranged([[trees, legendOf(compared, colouring)]], GAP) };
}

function sideBySide(compared: Compared, colourings: Colouring[], { cameras }: Look): Scene[][] {
  const models = pairModels(compared);
  const size = { width: (WIDTH - LEGEND_WIDTH) / 2 - GAP, height: VIEW_HEIGHT };
  return colourings.map((colouring) => {
    const colours = coloursOf(compared.study, colouring);
    const views = SIDES.map((side) => {
      const look = { model: models[side], colours: colours[side], colouring };
      return viewScene(sideView(compared, side, look), cameras?.[side] ?? FIRST_CAMERA, size);
    });
    return [...views, legendOf(compared, colouring)];
  });
}

function notesOn(compared: Compared, layout: Layout, colourings: Colouring[]): string[] {
  const { study, spaces, matrices } = compared;
  const isColoured = layout === 'shapes' || layout === 'tanglegram';
  const hasLoners = SIDES.some((side) => study.differences[side].partner.includes(-1));
  const shown = matrices?.points.x.length ?? 0;
  const notes: [boolean, string][] = [
    [layout === 'overlay', 'Y is turned and moved to lie nearest to its partners in X.'],
    [layout === 'tanglegram', 'A line joins each leaf to its partner.'],
    [layout === 'tanglegram' && isThinned(compared), 'Only an even share of the lines is drawn.'],
    [layout === 'matrices', 'Each row and column is a pair of partners, in clustered order.'],
    [
      layout === 'matrices' && shown < matrices!.matches,
      `${shown} of ${countOf(matrices?.matches ?? 0, 'pair')} are drawn.`,
    ],
    [
      layout === 'shapes' && colourings.includes('match') && scaleOf(study).most > 0,
      'The rings mark the two pairs whose distances differ most.',
    ],
    [
      isColoured && colourings.some((colouring) => colouring !== 'match'),
      "A point's difference is the root mean square of dX\u00a0−\u00a0dY between it and the others.",
    ],
    [layout === 'shapes' && hasLoners, 'Grey points have no namesake.'],
    [
      layout === 'shapes' && SIDES.some((side) => spaces[side].picture.layout === 'scaling'),
      'Points without coordinates are laid out by their distances.',
    ],
    [SIDES.some((side) => spaces[side].sampling), 'Only the sampled points are drawn.'],
  ];
  return notes.flatMap(([applies, note]) => (applies ? [note] : []));
}

/** Left to itself, it shows shapes twice: by their matches, and by their differences. */
export function mappingScene(compared: Compared, look: Look = {}): { scene: Scene; notes: string } {
  const { layout = layoutsOf(compared)[0], cameras } = look;
  const score = scoreFor(compared, look.colouring);
  const isSolid = layout === 'shapes' || layout === 'overlay';
  const sequence = isSolid ? sequenceChart(compared, score) : undefined;
  const colourings: Colouring[] = [look.colouring === 'match' ? 'match' : score];
  if (!look.colouring && layout === 'shapes' && !sequence) colourings.unshift('match');
  if (!look.colouring && layout === 'shapes' && compared.study.differences.x.withinChain)
    colourings.push('withinChain');
  let rows: Scene[][];
  if (layout === 'shapes') rows = sideBySide(compared, colourings, look);
  else if (layout === 'overlay') {
    const overlay = overlayOf(compared);
    const size = { width: WIDTH, height: 1.4 * VIEW_HEIGHT };
    const view = viewScene(overlay.view, cameras?.x ?? FIRST_CAMERA, size);
    rows = [[overlayKey(compared, overlay, WIDTH)], [view]];
  } else rows = [[flatScene(compared, layout, colourings[0], WIDTH)]];
  if (sequence) rows.push([chartScene(sequence, { width: WIDTH, height: 200 })]);
  return { scene: arranged(rows, GAP), notes: notesOn(compared, layout, colourings).join(' ') };
}

/** With its title and its caption, as wide as a page. */
export function mappingFigure(compared: Compared, look?: Look): Scene {
  const { result, study } = compared;
  const { scene, notes } = mappingScene(compared, look);
  const answer = `${describeAnswer(result).toLowerCase()} (${unitOfPair(compared)})`;
  const caption = `The Gromov–Hausdorff distance is ${answer}. Shown is ${MAPPINGS[study.kind]}. ${notes}`;
  return sheetOf(look?.title ?? defaultTitle(result), scene, caption);
}
