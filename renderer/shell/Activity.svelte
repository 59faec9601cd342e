<!-- Keeps all work that goes on in sight, and within reach, from every view. -->
<script lang="ts">
  import { formatCount, formatInterval } from '../../common/wording';
  import { request } from '../bridge';
  import { collection } from '../collection/collection.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import { attempt, notices } from '../state/notices.svelte';
  import { runs } from '../state/runs.svelte';
  import { session } from '../state/session.svelte';
  import { sweeping } from '../state/sweep.svelte';

  const live = $derived(runs.live(runs.running?.id));
  const pairs = $derived(collection.state?.phase === 'idle' ? null : collection.state);
  /** Bounds that are cut short would mislead, so they give way to whatever else is in the bar. */
  const isCrowded = $derived(notices.info || sweeping.state.isRunning || pairs);
  const percent = (fraction: number): string => `${Math.floor(100 * fraction)}%`;
</script>

{#snippet chip(text: string, show: () => unknown, what: string, stop: () => Promise<void>)}
  <span class="chip">
    <button class="quiet number" onclick={show}>
      <span class="dot"></span>{text}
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
{#if pairs}
  {@render chip(
    `Pairs: ${percent(pairs.fraction)}`,
    () => (session.view = 'collection'),
    'collection',
    () => request('collection:stop'),
  )}
{/if}
{#if live}
  {@const { length } = runs.queued}
  {@const bounds = isCrowded ? '' : `: ${formatInterval(live.progress).join(' to ')}`}
  {@render chip(
    `Running${bounds}${length > 0 ? `, ${formatCount(length)} queued` : ''}`,
    () => attempt(request('runs:open', live.id)),
    'run',
    () => request('runs:stop', live.id),
  )}
{/if}

<style>
  .chip {
    display: flex;
    flex: none;
  }
  button {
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
