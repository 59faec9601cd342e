<!-- Keeps all work that goes on in sight, and within reach, from every view. -->
<script lang="ts">
  import { formatCount, formatInterval } from '../../common/wording';
  import { request } from '../bridge';
  import { collection } from '../collection/collection.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import { attempt } from '../state/notices.svelte';
  import { runs } from '../state/runs.svelte';
  import { session } from '../state/session.svelte';
  import { sweeping } from '../state/sweep.svelte';

  const live = $derived(runs.live(runs.running?.id));
  const percent = (fraction: number): string => `${Math.floor(100 * fraction)}%`;
</script>

{#snippet chip(text: string, show: () => unknown, what: string, stop: () => Promise<void>)}
  <span class="chip">
    <button class="quiet number" onclick={show}>
      <span class="dot"></span><span class="ellipsis">{text}</span>
    </button>
    <IconButton icon="stop" label="Stop the {what}" onclick={() => attempt(stop())} />
  </span>
{/snippet}

{#if sweeping.state.isRunning}
  {@render chip(
    `Sweep: ${percent(sweeping.fraction)}`,
    () => (session.view = 'diagnostics'),
    'sweep',
    () => request('theory:stopSweep'),
  )}
{/if}
{#if collection.state && collection.state.phase !== 'idle'}
  {@render chip(
    `Pairs: ${percent(collection.state.fraction)}`,
    () => (session.view = 'collection'),
    'collection',
    () => request('collection:stop'),
  )}
{/if}
{#if live}
  {@const { length } = runs.queued}
  {@render chip(
    `Running: ${formatInterval(live.progress).join(' to ')}` +
      (length > 0 ? `, ${formatCount(length)} queued` : ''),
    () => attempt(request('runs:open', live.id)),
    'run',
    () => request('runs:stop', live.id),
  )}
{/if}

<style>
  .chip {
    display: flex;
    min-width: 0;
  }
  button {
    min-width: 0;
    padding-right: 4px;
  }
  .dot {
    flex: none;
    width: 8px;
    height: 8px;
    border-radius: 50%;
    background: var(--accent);
  }
</style>
