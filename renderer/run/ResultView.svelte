<script lang="ts">
  import { describeAnswer, countOf } from '../../common/wording';
  import { boundsPlot } from '../charts/bounds-plot';
  import Chart from '../charts/Chart.svelte';
  import Callout from '../controls/Callout.svelte';
  import Empty from '../controls/Empty.svelte';
  import Mapping from '../mapping/Mapping.svelte';
  import Warnings from '../mapping/Warnings.svelte';
  import { palette } from '../state/palette.svelte';
  import { runs } from '../state/runs.svelte';
  import { session } from '../state/session.svelte';
  import Answer from './Answer.svelte';
  import RestartCharts from './RestartCharts.svelte';

  const { subject, outcome, latest } = $derived(runs);
  const live = $derived(runs.live(subject?.runId));
  /** Restarts are not saved, so only the latest run has them. */
  const restarts = $derived(
    latest && latest.id === subject?.runId ? latest.progress.recentRestarts : [],
  );
  const colours = $derived({
    upper: palette().upper,
    lower: palette().lower,
    gap: palette().muted,
  });
</script>

{#if subject && outcome}
  {@const { result } = outcome}
  {@const now = live?.progress ?? result}
  {#key subject.key}
    {#if live?.warning}<Callout tone="warning">{live.warning}</Callout>{/if}
    <Warnings {result} />
    <div class="card pair">
      <Answer {result} {live} entry={runs.entry(subject.runId)} />
      <Chart
        title="Bounds over time"
        help="● Frank–Wolfe, ◆ polish, ▲ exact search, ■ other. Drag to zoom."
        description="{describeAnswer(now)} after {countOf(now.history.length, 'step')}"
        plot={boundsPlot([{ history: now.history, seconds: now.seconds, colours }])}
        height={248}
      />
    </div>
    <Mapping {subject} {outcome} />
    {#if restarts.length > 0}<RestartCharts {restarts} />{/if}
  {/key}
{:else}
  <Empty title="No result yet" text="Start a comparison, or reopen one from the history.">
    <button class="primary" onclick={() => (session.view = 'datasets')}>Choose datasets</button>
  </Empty>
{/if}

<style>
  .pair {
    column-gap: 36px;
  }
</style>
