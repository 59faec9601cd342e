<!-- The figure of the mapping, with what changes and saves it. -->
<script lang="ts">
  import { sequenceChart } from '../../common/figures/charts/sequence';
  import type { Colouring } from '../../common/figures/colours';
  import { nameOf, type Compared } from '../../common/figures/compared';
  import { LAYOUT_NAMES, type Layout } from '../../common/figures/layouts';
  import { layoutsOf, mappingFigure, scoreFor } from '../../common/figures/mapping-figure';
  import { FIRST_CAMERA } from '../../common/figures/space/camera';
  import { describeMostDifferent } from '../../common/findings-wording';
  import type { MappingKind } from '../../common/mapping-study';
  import { describeWorstPairs, formatCount, formatNumber, pointName } from '../../common/wording';
  import Chart from '../charts/Chart.svelte';
  import Choice from '../controls/Choice.svelte';
  import SaveMenu from '../figures/SaveMenu.svelte';
  import type { ChosenLook } from './look.svelte';
  import MappingChoice from './MappingChoice.svelte';
  import MappingViews from './MappingViews.svelte';
  import { OTHER_SIDE, partnersOf, type Focus } from './points';

  interface Props {
    compared: Compared;
    chosen: MappingKind;
    look: ChosenLook;
    /** The name of the run. */
    title?: string;
    focus?: Focus;
    onpoint: (at?: Focus) => void;
  }
  let { compared, chosen, look, title, focus, onpoint }: Props = $props();

  const MOST_NAMED = 6;
  const COLOURINGS = [
    { value: 'match', label: 'Matches' },
    { value: 'rms', label: 'Difference' },
    { value: 'withinChain', label: 'Within chains' },
  ] as const;

  const { result, study } = $derived(compared);
  const { distanceX, distanceY } = $derived(result.worstPairs);
  const mostDifferent = $derived(describeMostDifferent(result, study).join(' '));
  const layouts = $derived(layoutsOf(compared));
  const layout = $derived(layouts.find((one) => one === look.layout) ?? layouts[0]);
  const hasCamera = $derived(layout === 'shapes' || layout === 'overlay');
  const score = $derived(scoreFor(compared, look.colouring));
  const sequence = $derived(hasCamera ? sequenceChart(compared, score) : undefined);
  const colourings = $derived(COLOURINGS.slice(0, study.differences.x.withinChain ? 3 : 2));
  // Lines or a sequence show the matches already.
  const colouring: Colouring = $derived(
    (look.colouring ?? (sequence || layout === 'tanglegram' ? score : 'match')) === 'match'
      ? 'match'
      : score,
  );

  function chooseLayout(next: Layout): void {
    look.layout = next;
    look.cameras = { x: FIRST_CAMERA, y: FIRST_CAMERA };
  }

  function describeFocus(at: Focus): string {
    const other = OTHER_SIDE[at.side];
    if (at.standsFor !== undefined) {
      return (
        `${pointName(result[at.side], at.standsFor)} in ${at.side.toUpperCase()} is not in the sample. ` +
        `The picture marks ${nameOf(compared, at.side, at.point)}, the nearest point that is.`
      );
    }
    const names = partnersOf(study, at).map((point) => nameOf(compared, other, point));
    const own = `${nameOf(compared, at.side, at.point)} in ${at.side.toUpperCase()}`;
    if (names.length === 0) return `${own} has no namesake in ${other.toUpperCase()}.`;
    const more =
      names.length > MOST_NAMED ? ` and ${formatCount(names.length - MOST_NAMED)} more` : '';
    return (
      `${own} is matched with ` +
      `${names.slice(0, MOST_NAMED).join(', ')}${more} in ${other.toUpperCase()}. ` +
      `Its distances${score === 'rms' ? '' : ' within its chain'} typically differ by ` +
      `${formatNumber(study.differences[at.side][score]![at.point], 3)}.`
    );
  }
</script>

<section class="card stack" aria-labelledby="mapping">
  <div class="row">
    <h2 id="mapping">The mapping</h2>
    <p class="hint grow ellipsis">
      Point to see partners.{hasCamera ? ' Drag to move, click and scroll to zoom.' : ''}
    </p>
    {#if layout === 'shapes' || layout === 'tanglegram'}
      <span class="hint">Colour by</span>
      <Choice
        label="Colour by"
        options={colourings}
        bind:value={() => colouring, (next) => (look.colouring = next)}
      />
    {/if}
    {#if layouts.length > 1}
      <Choice
        label="Figure"
        options={layouts.map((value) => ({ value, label: LAYOUT_NAMES[value] }))}
        bind:value={() => layout, chooseLayout}
      />
    {/if}
    <SaveMenu
      what="the mapping"
      figure={() => mappingFigure(compared, { title, layout, colouring, cameras: look.cameras })}
    />
  </div>
  <MappingChoice {result} {chosen} />
  <MappingViews {compared} {layout} {colouring} bind:cameras={look.cameras} {focus} {onpoint} />
  {#if sequence}<Chart data={sequence} height={190} />{/if}
  <p class="caption" data-testid="mapping-caption">
    {#if focus}
      {describeFocus(focus)}
    {:else if (colouring !== 'match' && layout !== 'matrices') || study.kind !== 'best'}
      {mostDifferent || 'The mapping keeps every distance.'}
    {:else}
      {describeWorstPairs(result)}
      {#if distanceX !== distanceY}
        <span class="muted">
          Half of that difference{result.samplingGap > 0 ? ', plus a margin for sampling,' : ''} is the
          upper bound.
        </span>
      {/if}
    {/if}
  </p>
</section>

<style>
  section {
    gap: 10px;
    padding-block: 12px;
  }
  h2 {
    margin-right: 6px;
  }
  .row {
    flex-wrap: wrap;
  }
  .row > p {
    flex-basis: 0;
  }
  .caption {
    min-height: 3em;
    font-size: 13px;
    overflow-wrap: anywhere;
  }
</style>
