<script lang="ts">
  import type { Series } from '../../common/figures/charts/chart';
  import { mapChart, mapDots } from '../../common/figures/collection/map';
  import type { CollectionContents } from '../../common/ipc/collection';
  import Chart from '../charts/Chart.svelte';
  import { collection } from './collection.svelte';

  let { contents, height }: { contents: CollectionContents; height: number } = $props();

  /** Drawing a crowded map again at each move of the pointer would make the heat map lag. */
  const MOST_FOLLOWED = 300;

  const dots = $derived(mapDots(contents));
  const chosen: Series = $derived({
    name: 'Chosen pair',
    dots: (dots.length > 0 && dots.length <= MOST_FOLLOWED ? (collection.cell ?? []) : []).map(
      (place) => ({ x: dots[place].x, y: dots[place].y }),
    ),
    ink: 'text',
    opacity: 0.35,
    line: 'straight',
    radius: 9,
  });
</script>

<Chart
  data={mapChart(contents)}
  help="A sketch, in which similar datasets lie close together."
  highlight={chosen}
  {height}
/>
