<!-- The collection's name, how far it has come, and what can be done with it. -->
<script lang="ts">
  import { COLLECTION_EXPORTS, type CollectionExport } from '../../common/collection';
  import { formatDuration } from '../../common/duration';
  import type { CollectionState } from '../../common/ipc/collection';
  import { countOf, formatCount } from '../../common/wording';
  import { request } from '../bridge';
  import Icon from '../controls/Icon.svelte';
  import Menu from '../controls/Menu.svelte';
  import { attempt } from '../state/notices.svelte';
  import { describeDone, describeProved, hasWorkLeft } from './tally';

  let { shown }: { shown: CollectionState } = $props();

  const { contents, phase, files, totalLeft } = $derived(shown);
  const summary = $derived.by(() => {
    if (phase === 'reading') {
      return files.count === 1
        ? `Read ${countOf(files.datasets, 'dataset')}…`
        : `Read ${formatCount(files.read)} of ${countOf(files.count, 'file')}…`;
    }
    if (phase === 'searching') return 'Looking for the nearest datasets…';
    if (!contents) return '';
    const { tally, tables, settings, distinct } = contents;
    if (tables.names.length < 2) return 'A collection needs two usable datasets.';
    const parts = [
      countOf(tables.names.length, 'dataset') +
        (distinct < tables.names.length ? `, ${formatCount(distinct)} distinct` : ''),
      describeDone(tally),
      describeProved(tally),
    ];
    if (tally.owed > 0 && settings.time)
      parts.push(`at most ${formatDuration(settings.time)} for each`);
    else if (phase === 'solving' && tally.open > 0) parts.push('narrowing the widest intervals');
    else if (settings.tolerance && tally.proved < tally.pairs)
      parts.push(`tolerance ${settings.tolerance}`);
    if (totalLeft && tally.open > 0)
      parts.push(`${formatDuration(Math.ceil(totalLeft))} left in all`);
    return parts.join(' · ');
  });

  const exports = Object.entries(COLLECTION_EXPORTS).map(([format, label]) => ({
    label,
    action: () => attempt(request('collection:export', format as CollectionExport)),
  }));
</script>

<div class="row">
  <div class="grow">
    <h1 class="ellipsis">{shown.title}</h1>
    <p class="muted number">{summary}</p>
  </div>
  {#if contents}
    {#if shown.isOwn}
      <button onclick={() => attempt(request('collection:addFiles'))}>Add files…</button>
    {/if}
    {#if contents.tables.names.length > 1}<Menu align="right" items={exports}>Export</Menu>{/if}
  {/if}
  {#if phase !== 'idle'}
    <button disabled={phase === 'stopping'} onclick={() => attempt(request('collection:stop'))}>
      <Icon name="stop" />Stop
    </button>
  {:else if contents && hasWorkLeft(contents.tally, totalLeft)}
    <button class="primary" onclick={() => attempt(request('collection:continue', undefined))}>
      <Icon name="play" />Continue
    </button>
  {/if}
</div>
<progress aria-label="Progress" value={shown.fraction} class:over={phase === 'idle'}></progress>

<style>
  progress {
    margin: -8px 0;
  }
  .over {
    visibility: hidden;
  }
</style>
