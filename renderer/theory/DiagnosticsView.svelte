<script lang="ts">
  import Empty from '../controls/Empty.svelte';
  import { datasets } from '../state/datasets.svelte';
  import { session } from '../state/session.svelte';
  import { sweeping } from '../state/sweep.svelte';
  import AnalysisCard from './AnalysisCard.svelte';
  import SweepCard from './SweepCard.svelte';
</script>

{#if datasets.areReady}
  <div>
    <h1>Diagnostics</h1>
    <p class="muted ellipsis">
      Which base c suits Frank–Wolfe on {datasets.cards.x?.name} and {datasets.cards.y?.name}. The
      proved interval holds whatever c is.
    </p>
  </div>
  {#key datasets.cards}
    <AnalysisCard />
    <SweepCard />
  {/key}
{:else if sweeping.state.sweep || sweeping.state.isRunning}
  <!-- A sweep outlasts the cards that it was started on. -->
  <h1>Diagnostics</h1>
  <SweepCard />
{:else}
  <Empty
    title="Diagnostics"
    text="Load two datasets to see which base c suits them, in theory and by trying."
  >
    <button class="primary" onclick={() => (session.view = 'datasets')}>Choose datasets</button>
  </Empty>
{/if}
