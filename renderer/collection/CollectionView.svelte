<script lang="ts">
  import { innerHeight } from 'svelte/reactivity/window';
  import { request } from '../bridge';
  import Callout from '../controls/Callout.svelte';
  import Empty from '../controls/Empty.svelte';
  import { attempt } from '../state/notices.svelte';
  import { collection } from './collection.svelte';
  import FileNotes from './FileNotes.svelte';
  import Findings from './Findings.svelte';
  import HeatMap from './HeatMap.svelte';
  import MapChart from './MapChart.svelte';
  import Members from './Members.svelte';
  import NearestCard from './NearestCard.svelte';
  import Options from './Options.svelte';
  import Status from './Status.svelte';

  /** Of the top bar, the heading, and the heat map's own controls. */
  const OTHER_HEIGHT = 368;
  const SMALLEST_SIDE = 320;
  /** The map has no legend and no line of bounds below it. */
  const MAP_EXTRA_HEIGHT = 78;

  let width = $state(SMALLEST_SIDE);
  const shown = $derived(collection.state);
  const height = $derived(Math.max(SMALLEST_SIDE, (innerHeight.current ?? 0) - OTHER_HEIGHT));

  void collection.refresh();
</script>

{#if shown && (shown.contents || shown.failure || shown.phase !== 'idle')}
  <Status {shown} />
  {#if shown.failure}<Callout tone="error">{shown.failure}</Callout>{/if}
  {#if shown.contents}
    {@const { contents } = shown}
    <FileNotes {contents} canMend={shown.isOwn} />
    {#if contents.tables.names.length > 1}
      <div class="pair pictures">
        <div class="card">
          <div bind:clientWidth={width}><HeatMap {contents} {width} {height} /></div>
        </div>
        <div class="card">
          <MapChart {contents} height={Math.min(0.8 * width, height) + MAP_EXTRA_HEIGHT} />
        </div>
      </div>
      <div class="pair pictures">
        <Findings {contents} />
        <NearestCard {shown} />
      </div>
    {/if}
    {#key shown.folder}<Options {shown} {contents} />{/key}
    {#if shown.isOwn}<Members {contents} />{/if}
  {/if}
{:else}
  <Empty
    title="Compare many datasets"
    text="Drop a folder, or more than two files, to get the distance between every two of them: as a heat map with its dendrogram, as a map, and as tables for clustering."
  >
    <button class="primary" onclick={() => attempt(request('collection:chooseFolder'))}>
      Open a folder…
    </button>
  </Empty>
{/if}

<style>
  .pictures {
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  }
</style>
