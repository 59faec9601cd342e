<script lang="ts">
  import type { ChartDataset, Point, PointStyle } from 'chart.js';
  import { shortNames } from '../../common/findings/heat-layout';
  import type { CollectionContents } from '../../common/ipc/collection';
  import Chart from '../charts/Chart.svelte';
  import type { Plot } from '../charts/setup';
  import { palette } from '../state/palette.svelte';
  import { collection } from './collection.svelte';
  import { groupColours } from './group-colours';
  import { pointNames } from './point-names';

  interface Dot extends Point {
    x: number;
    y: number;
    name: string;
    /** What is written beside it. */
    label?: string;
  }

  let { contents, height }: { contents: CollectionContents; height: number } = $props();

  const SHAPES: PointStyle[] = ['circle', 'triangle', 'rect', 'rectRot'];
  const MOST_IN_LEGEND = 12;
  /** About what the ticks and the legend take. */
  const AXIS_PIXELS = 40;
  const MOST_FOLLOWED = 300;
  const CHOSEN = 'Chosen pair';

  let width = $state(1);
  const dots: Dot[] = $derived.by(() => {
    const [{ names }, map] = [contents.tables, contents.findings?.map];
    const labels = shortNames(names);
    return map
      ? names.map((name, at) => ({ x: map[2 * at], y: map[2 * at + 1], name, label: labels[at] }))
      : [];
  });
  const colours = $derived(groupColours(contents.groups, palette()));

  function dotsOf(group: string, at: number): ChartDataset<'scatter', Dot[]> {
    const isGrouped = colours.size > 0;
    const colour = isGrouped ? (colours.get(group) ?? palette().muted) : palette().series[0];
    return {
      label: group || 'No group',
      data: dots.filter((_, place) => !isGrouped || contents.groups[place] === group),
      pointStyle: SHAPES[at % SHAPES.length],
      pointRadius: dots.length > 200 ? 2.5 : 4,
      pointHoverRadius: 7,
      borderColor: colour,
      backgroundColor: colour,
    };
  }

  /** Both axes have one scale, or the picture would bend the distances. */
  function ranges(): { min: number; max: number }[] {
    const pixels = [width - AXIS_PIXELS, height - AXIS_PIXELS];
    const extents = (['x', 'y'] as const).map((axis) => {
      const values = dots.map((dot) => dot[axis] || 0);
      return [Math.min(0, ...values), Math.max(0, ...values)];
    });
    const unit =
      1.15 * Math.max(...extents.map(([low, high], axis) => (high - low) / pixels[axis])) || 1;
    return extents.map(([low, high], axis) => ({
      min: (low + high - unit * pixels[axis]) / 2,
      max: (low + high + unit * pixels[axis]) / 2,
    }));
  }

  const series = $derived((colours.size > 0 ? [...new Set(contents.groups)] : ['']).map(dotsOf));

  const plot: Plot<Dot> = $derived.by(() => {
    // Drawing a crowded map again at each move of the pointer would make the heat map lag.
    const places = dots.length > 0 && dots.length <= MOST_FOLLOWED ? (collection.cell ?? []) : [];
    const chosen = {
      label: CHOSEN,
      data: places.map((place) => ({ ...dots[place], label: undefined })),
      showLine: true,
      pointRadius: 9,
      borderColor: palette().text,
      backgroundColor: 'transparent',
      borderWidth: 1.5,
    };
    const [x, y] = ranges().map((range) => ({ ...range, ticks: { includeBounds: false } }));
    return {
      datasets: [...series, chosen],
      options: {
        scales: { x, y },
        plugins: {
          legend: {
            display: colours.size > 0 && colours.size <= MOST_IN_LEGEND,
            labels: { filter: ({ text }) => text !== CHOSEN },
          },
          tooltip: {
            filter: ({ dataset }) => dataset.label !== CHOSEN,
            callbacks: { label: ({ raw }) => (raw as Dot).name },
          },
        },
      },
    };
  });
</script>

<div bind:clientWidth={width}>
  <Chart
    title="Map"
    help="A sketch, in which similar datasets lie close together."
    {plot}
    {height}
    plugins={[pointNames]}
  />
</div>
