<!-- The answer, where it came from, and the run's controls. -->
<script lang="ts">
  import { formatDuration } from '../../common/duration';
  import type { RunEntry, RunProgress } from '../../common/ipc/runs';
  import { describeProspect } from '../../common/prospect';
  import type { Result } from '../../common/result';
  import { defaultTitle } from '../../common/titles';
  import {
    countOf,
    describeAnswer,
    describeStop,
    formatBound,
    SOURCE_NAMES,
  } from '../../common/wording';
  import Menu from '../controls/Menu.svelte';
  import { exportActions } from './run-actions';
  import RunButton from './RunButton.svelte';
  import StatusBadge from './StatusBadge.svelte';
  import Threads from './Threads.svelte';

  interface Props {
    result: Result;
    entry?: RunEntry;
    live?: RunProgress;
  }
  let { result, entry, live }: Props = $props();

  const now = $derived(live?.progress ?? result);
  const secondsLeft = $derived(live?.progress.secondsLeft ?? null);
  const title = $derived(entry?.title ?? defaultTitle(result));
  const isNormalized = $derived(result.settings.normalize === 'diameter');

  const state = $derived.by(() => {
    const measured = live?.progress.measured;
    if (measured !== undefined) {
      return `The distance is proved to lie here. Measuring all distances: ${Math.floor(100 * measured)}%`;
    }
    if (live) return 'The distance is proved to lie here. Narrowing it down…';
    if (entry?.status === 'queued') return 'Waiting for its turn.';
    return `${describeStop(result)} ${describeProspect(result)}`.trim();
  });
</script>

<section class="stack" aria-label="Answer">
  <div class="row">
    <h1 class="ellipsis" {title}>{title}</h1>
    {#if entry}<StatusBadge {entry} />{/if}
  </div>

  <div>
    <p class="hint">Gromov–Hausdorff distance{isNormalized ? ', at diameter 1' : ''}</p>
    <p class="answer number" title="From {now.lower} to {now.upper}" data-testid="answer">
      {#each describeAnswer(now).split(/(\d\S*)/) as part, at (at)}
        {#if at % 2 === 1}<strong>{part}</strong>{:else}{part}{/if}
      {/each}
    </p>
    <p role="status">{state}</p>
  </div>

  <div class="hint">
    <p><span class="key upper"></span>Upper bound, from {SOURCE_NAMES[now.upperSource]}</p>
    <p>
      <span class="key lower"></span>Lower bound, {now.lowerSource === 'trivial' ? 'as' : 'from'}
      {SOURCE_NAMES[now.lowerSource]}
    </p>
    {#if result.samplingGap > 0}
      <p>Sampling accounts for {formatBound(result.samplingGap, 'upper', 3)} of the gap.</p>
    {/if}
    {#if result.continuous}
      <p>The continuous spaces: {describeAnswer(result.continuous).toLowerCase()}</p>
    {/if}
  </div>

  <div class="stack controls">
    <div class="hint number">
      {#if secondsLeft !== null}
        <progress aria-label="Time used" value={now.seconds} max={now.seconds + secondsLeft}
        ></progress>
      {/if}
      <p class="row">
        <span class="grow">
          {formatDuration(now.seconds)} used{secondsLeft === null
            ? ''
            : `, ${formatDuration(secondsLeft)} left`}
        </span>
        <span>{countOf(now.restarts, 'restart')}, {countOf(now.iterations, 'iteration')}</span>
      </p>
    </div>
    {#if live}<Threads {live} />{/if}
    <div class="row">
      {#if entry}<RunButton {entry} />{/if}
      <Menu items={exportActions()}>Export</Menu>
    </div>
  </div>
</section>

<style>
  .stack {
    gap: 10px;
    min-width: 0;
  }
  h1 {
    font-size: 15px;
    font-weight: 600;
    letter-spacing: 0;
    line-height: 28px;
  }
  .answer {
    color: var(--muted);
    font-size: 22px;
    word-spacing: 0.12em;
    line-height: 1.2;
    overflow-wrap: anywhere;
  }
  strong {
    color: var(--text);
    font-size: clamp(36px, 3.6vw, 52px);
    font-weight: 640;
    letter-spacing: -0.025em;
  }
  .key {
    display: inline-block;
    width: 14px;
    height: 3px;
    margin-right: 8px;
    border-radius: 2px;
    vertical-align: middle;
  }
  .upper {
    background: var(--upper);
  }
  .lower {
    background: var(--lower);
  }
  .controls {
    margin-top: auto;
  }
  progress {
    display: block;
    margin-bottom: 4px;
  }
</style>
