<script lang="ts">
  import type { Merge } from '../../common/findings/dendrogram';
  import {
    clampView,
    layOutHeat,
    layOutTree,
    shortNames,
    zoomView,
  } from '../../common/findings/heat-layout';
  import type { CollectionContents } from '../../common/ipc/collection';
  import { countOf, describeAnswer, formatNumber } from '../../common/wording';
  import { request } from '../bridge';
  import Choice from '../controls/Choice.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import { savePicture } from '../picture-export';
  import { attempt } from '../state/notices.svelte';
  import { palette } from '../state/palette.svelte';
  import { collection, type Cell } from './collection.svelte';
  import { drawLegend, SMALLEST_HATCHED_CELL, widestName } from './draw-heat';
  import { groupColours } from './group-colours';
  import { cellImages } from './heat';
  import HeatCanvas from './HeatCanvas.svelte';
  import HeatLegend from './HeatLegend.svelte';

  interface Props {
    contents: CollectionContents;
    width: number;
    height: number;
  }
  let { contents, width, height }: Props = $props();

  const QUANTITIES = [
    { value: 'upper', label: 'Upper bound' },
    { value: 'lower', label: 'Lower bound' },
    { value: 'gap', label: 'Gap' },
  ] as const;
  const ORDERS = [
    { value: 'clustered', label: 'Clustered' },
    { value: 'given', label: 'In order' },
  ] as const;

  let canvas: HTMLCanvasElement | undefined = $state();
  let pointedAt: Merge | undefined = $state.raw();
  const id = $props.id();
  const { tables, groups, findings } = $derived(contents);
  const count = $derived(tables.names.length);
  const hasTree = $derived(collection.order === 'clustered');
  const dendrogram = $derived(hasTree ? findings?.dendrogram : undefined);
  const order = $derived(dendrogram?.order ?? [...tables.names.keys()]);
  const short = $derived(shortNames(tables.names));
  const nameWidth = $derived(widestName(short));
  const colourOf = $derived(groupColours(groups, palette()));
  const layout = $derived(
    layOutHeat({ width, height, count, nameWidth, hasTree, hasGroups: colourOf.size > 0 }),
  );
  const cells = $derived(cellImages(tables, order, collection.quantity));
  /** What stays the same through a zoom. */
  const still = $derived({
    layout,
    cells,
    names: order.map((place) => short[place]),
    colours: order.map((place) => colourOf.get(groups[place])),
    tree: dendrogram && { merges: dendrogram.merges, joints: layOutTree(dendrogram) },
    palette: palette(),
  });
  const view = $derived(clampView(layout, collection.view));
  const picture = $derived({ ...still, view });
  const cell = $derived(
    collection.cell?.every((place) => place < count) ? collection.cell : undefined,
  );
  const cluster = $derived(dendrogram?.merges.find((merge) => merge === pointedAt));
  const canZoom = $derived(zoomView(layout, view, 2).span < view.span);

  function describe([row, column]: Cell): string {
    const [lower, upper] = [tables.lower[row * count + column], tables.upper[row * count + column]];
    return Number.isNaN(upper) ? 'No answer yet' : describeAnswer({ lower, upper });
  }

  function choose(chosen?: Cell, merge?: Merge): void {
    pointedAt = merge;
    const places: Cell | undefined = chosen && [order[chosen[0]], order[chosen[1]]];
    if (places?.join() !== collection.cell?.join()) collection.cell = places;
  }

  function open(): void {
    if (cell && cell[0] !== cell[1]) void attempt(request('collection:openPair', cell));
  }

  function zoom(factor: number): void {
    collection.view = zoomView(layout, view, factor);
  }
</script>

<section class="stack" aria-label="Distances">
  <div class="row controls">
    <h2 class="grow">Distances</h2>
    <Choice label="Order" options={ORDERS} bind:value={collection.order} />
    <Choice label="Colour by" options={QUANTITIES} bind:value={collection.quantity} />
    <IconButton
      icon="download"
      label="Save the heat map as PNG"
      onclick={() => canvas && savePicture('Distances', canvas, drawLegend(picture, colourOf))}
    />
  </div>
  <HeatCanvas
    {picture}
    cell={cell && [order.indexOf(cell[0]), order.indexOf(cell[1])]}
    {cluster}
    describedBy={id}
    bind:canvas
    onchoose={choose}
    onview={(next) => (collection.view = next && next.span < count ? next : undefined)}
    onopen={open}
  />
  <div class="row">
    <p {id} class="row grow" aria-live="polite">
      {#if cluster}
        <span class="grow ellipsis">
          {countOf(cluster.end - cluster.start, 'dataset')}
          <span class="muted">joined at</span>
          {formatNumber(cluster.height, 3)}
        </span>
        <strong>{cluster.isProved ? 'A proved cluster' : 'Not a proved cluster'}</strong>
      {:else if cell}
        <span class="grow ellipsis">
          {tables.names[cell[0]]} <span class="muted">and</span>
          {tables.names[cell[1]]}
        </span>
        <strong class="number">{describe(cell)}</strong>
      {:else}
        <span class="muted ellipsis">
          Point at a cell for its bounds. Click it to open the pair.
        </span>
      {/if}
    </p>
    {#if canZoom || view.span < count}
      <button
        class="quiet"
        aria-label="Zoom in"
        title="Zoom in (Ctrl and the wheel)"
        disabled={!canZoom}
        onclick={() => zoom(2)}
      >
        +
      </button>
      <button
        class="quiet"
        aria-label="Zoom out"
        title="Zoom out"
        disabled={view.span === count}
        onclick={() => zoom(0.5)}
      >
        −
      </button>
    {/if}
  </div>
  <HeatLegend
    largest={cells.largest}
    isHatched={layout.side / view.span >= SMALLEST_HATCHED_CELL}
    {hasTree}
    groups={colourOf}
  />
</section>

<style>
  section {
    gap: 10px;
  }
  .controls {
    flex-wrap: wrap;
  }
  .controls h2 {
    min-width: fit-content;
  }
  strong {
    font-weight: 600;
    white-space: nowrap;
  }
  .quiet {
    font-size: 17px;
  }
</style>
