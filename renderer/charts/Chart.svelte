<!-- A titled Chart.js chart with hover, drag to zoom, and export as a figure. It follows the theme. -->
<script lang="ts">
  import { Chart, type ChartOptions } from 'chart.js';
  import { untrack } from 'svelte';
  import { rangesToScale } from '../../common/figures/charts/chart';
  import type { ChartData, Dot, Range, Series } from '../../common/figures/charts/chart';
  import { chartScene } from '../../common/figures/charts/chart-scene';
  import type { Scene } from '../../common/figures/scene';
  import { sheetOf } from '../../common/figures/sheet';
  import SaveMenu from '../figures/SaveMenu.svelte';
  import { palette, translucent } from '../state/palette.svelte';
  import { datasetOf, optionsOf } from './plot';
  import { applyPalette } from './setup';

  interface Props {
    /** Plain data, never a `$state` proxy. */
    data: ChartData;
    /** A line under the title. */
    help?: string;
    /** What the saved figure says in its place. */
    caption?: string;
    /** What the chart shows now, for screen readers. */
    description?: string;
    /** Shown over the data, but not saved. */
    highlight?: Series;
    height?: number;
  }
  let { data, help, caption = help, description, highlight, height = 240 }: Props = $props();

  /** With its margins, 120 mm on paper. */
  const SAVED_SIZE = { width: 536, height: 340 };

  type Ranges = Partial<Record<'x' | 'y', Range>>;

  const { title } = $derived(data);
  let canvas: HTMLCanvasElement;
  let width = $state(0);
  let chart: Chart<'scatter', Dot[]> | undefined = $state.raw();
  /** Kept here, as new data brings new options, which would undo the plugin's own zoom. */
  let zoomed: Ranges | undefined = $state.raw();
  let isDragging = $state(false);

  function keepZoom(): void {
    const scales = Object.values(chart?.scales ?? {});
    zoomed = Object.fromEntries(scales.map(({ id, min, max }) => [id, { min, max }]));
  }

  function zoomableOptions(ranges: Ranges = {}): ChartOptions<'scatter'> {
    const options = optionsOf(data, ranges);
    const drag = {
      enabled: true,
      threshold: 6,
      backgroundColor: translucent(palette().accent, 0.15),
    };
    const wheel = { enabled: true, modifierKey: 'ctrl' } as const;
    const zoom = { zoom: { drag, wheel, mode: 'xy', onZoomComplete: keepZoom } } as const;
    return { ...options, plugins: { ...options.plugins, zoom } };
  }

  const figure = (): Scene => sheetOf(title, chartScene(data, SAVED_SIZE, zoomed), caption);

  $effect(() => {
    // Colours are copied when a chart is made, so a new theme needs a new chart.
    applyPalette(palette());
    const options = untrack(() => zoomableOptions(zoomed));
    const made = new Chart<'scatter', Dot[]>(canvas, {
      type: 'scatter',
      data: { datasets: [] },
      options,
    });
    chart = made;
    return () => made.destroy();
  });

  $effect(() => {
    if (!chart?.canvas || isDragging) return;
    // A dataset that is changed in place keeps its hover, and stays hidden if the user hid it.
    const shown = chart.data.datasets;
    chart.data.datasets = data.series.concat(highlight ?? []).map((series, index) => {
      const dataset = datasetOf(series, palette());
      return shown[index]?.label === dataset.label ? Object.assign(shown[index], dataset) : dataset;
    });
    chart.options = zoomableOptions(zoomed);
    // Not the mode "none", which leaves new points without their options.
    chart.update();
    if (!data.isToScale || zoomed || width === 0) return;
    // Only now is it known how much room the ticks and the legend leave.
    chart.resize();
    const [x, y] = rangesToScale(data, [chart.chartArea.width, chart.chartArea.height]);
    chart.options = zoomableOptions({ x, y });
    chart.update();
  });
</script>

<svelte:window onpointerup={() => setTimeout(() => (isDragging = false))} />

<section aria-label={title}>
  <div class="row">
    <h2 class="grow">{title}</h2>
    {#if zoomed}
      <button class="quiet" onclick={() => (zoomed = undefined)}>Reset zoom</button>
    {/if}
    <SaveMenu what={title} {figure} />
  </div>
  {#if help}<p class="hint">{help}</p>{/if}
  <div
    bind:clientWidth={width}
    class="frame"
    role="img"
    aria-label={description ?? help ?? title}
    style:height="{height}px"
    onpointerdown={() => (isDragging = true)}
    ondblclick={() => (zoomed = undefined)}
  >
    <canvas bind:this={canvas}></canvas>
  </div>
</section>

<style>
  section {
    min-width: 0;
  }
  .frame {
    position: relative;
    margin-top: 4px;
  }
</style>
