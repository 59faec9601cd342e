<script lang="ts">
  import { groupInks } from '../../common/figures/collection/groups';
  import { heatLegend } from '../../common/figures/collection/heat-legend';
  import {
    heatScene,
    isHatched,
    largestValue,
    NAME_SIZE,
    QUANTITY_NAMES,
    type Quantity,
  } from '../../common/figures/collection/heat-map';
  import { widthOf } from '../../common/figures/lettering';
  import { arranged, PAGE_WIDTH, type Scene } from '../../common/figures/scene';
  import { MARGIN, sheetOf } from '../../common/figures/sheet';
  import { unitOfSettings } from '../../common/figures/units';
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
  import SaveMenu from '../figures/SaveMenu.svelte';
  import SceneView from '../figures/SceneView.svelte';
  import { attempt } from '../state/notices.svelte';
  import { collection, type Cell } from './collection.svelte';
  import HeatCanvas from './HeatCanvas.svelte';

  interface Props {
    contents: CollectionContents;
    width: number;
    height: number;
  }
  let { contents, width, height }: Props = $props();

  const QUANTITIES = Object.entries(QUANTITY_NAMES).map(([value, label]) => ({
    value: value as Quantity,
    label,
  }));
  const ORDERS = [
    { value: 'clustered', label: 'Clustered' },
    { value: 'given', label: 'In order' },
  ] as const;

  let pointedAt: Merge | undefined = $state.raw();
  const id = $props.id();
  const { tables, groups, findings } = $derived(contents);
  const count = $derived(tables.names.length);
  const hasTree = $derived(collection.order === 'clustered');
  const dendrogram = $derived(hasTree ? findings?.dendrogram : undefined);
  const order = $derived(dendrogram?.order ?? [...tables.names.keys()]);
  const short = $derived(shortNames(tables.names));
  const nameWidth = $derived(
    short.reduce((most, name) => Math.max(most, widthOf(name, NAME_SIZE)), 0),
  );
  const inks = $derived(groupInks(groups));
  const unit = $derived(unitOfSettings(contents.settings));
  const needs = $derived({ count, nameWidth, hasTree, hasGroups: inks.size > 0 });
  const layout = $derived(layOutHeat({ ...needs, width, height }));
  /** What stays the same through a zoom. */
  const still = $derived({
    layout,
    tables,
    quantity: collection.quantity,
    largest: largestValue(tables, collection.quantity),
    order,
    names: order.map((place) => short[place]),
    inks: order.map((place) => inks.get(groups[place])),
    tree: dendrogram && { merges: dendrogram.merges, joints: layOutTree(dendrogram) },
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

  /** The same part of the table, as wide as a page. */
  function figure(): Scene {
    const side = PAGE_WIDTH - 2 * MARGIN;
    const onPaper = { ...picture, layout: layOutHeat({ ...needs, width: side, height: side }) };
    const scene = arranged([[heatScene(onPaper)], [heatLegend(onPaper, inks, unit, side)]]);
    const caption = `Gromov–Hausdorff distances between ${countOf(count, 'dataset')}.`;
    const ofTree = " The dendrogram is the average linkage of the intervals' middles.";
    return sheetOf('Distances', scene, caption + (dendrogram ? ofTree : ''));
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
    <SaveMenu what="the heat map" {figure} />
  </div>
  <HeatCanvas
    {picture}
    cell={cell && [order.indexOf(cell[0]), order.indexOf(cell[1])]}
    {cluster}
    describedBy={id}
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
  <SceneView scene={heatLegend(picture, inks, unit, width)} />
  {#if !isHatched(picture)}<p class="hint">Zoom in to see which cells are proved.</p>{/if}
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
