<script lang="ts">
  import type { Component } from 'svelte';
  import type { ViewName } from '../common/titles';
  import CollectionView from './collection/CollectionView.svelte';
  import DatasetsView from './datasets/DatasetsView.svelte';
  import HistoryView from './history/HistoryView.svelte';
  import ResultView from './run/ResultView.svelte';
  import DropHint from './shell/DropHint.svelte';
  import Notices from './shell/Notices.svelte';
  import Recovery from './shell/Recovery.svelte';
  import TopBar from './shell/TopBar.svelte';
  import Undo from './shell/Undo.svelte';
  import { session } from './state/session.svelte';
  import DiagnosticsView from './theory/DiagnosticsView.svelte';

  const VIEWS: Record<ViewName, Component> = {
    datasets: DatasetsView,
    result: ResultView,
    diagnostics: DiagnosticsView,
    collection: CollectionView,
    history: HistoryView,
  };
  const View = $derived(VIEWS[session.view]);
</script>

<TopBar />
<Notices />
{#key session.view}
  <main>
    <div class="stack"><Recovery /><View /></div>
  </main>
{/key}
<DropHint />
<Undo />

<style>
  main {
    position: relative;
    flex: 1;
    overflow-y: scroll;
    padding: 20px 12px 28px 24px;
  }
  div {
    max-width: 1440px;
    min-height: 100%;
    margin: 0 auto;
  }
</style>
