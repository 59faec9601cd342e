<script lang="ts">
  import { boundsChart } from '../../common/figures/charts/bounds';
  import { unitOf } from '../../common/figures/units';
  import { defaultTitle } from '../../common/titles';
  import { describeAnswer, countOf } from '../../common/wording';
  import Chart from '../charts/Chart.svelte';
  import Callout from '../controls/Callout.svelte';
  import Empty from '../controls/Empty.svelte';
  import Mapping from '../mapping/Mapping.svelte';
  import Warnings from '../mapping/Warnings.svelte';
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
</script>

{#if subject && outcome}
  {@const { result } = outcome}
  {@const now = live?.progress ?? result}
  {@const unit = unitOf(result.x, result.y)}
  {#key subject.key}
    {#if live?.warning}<Callout tone="warning">{live.warning}</Callout>{/if}
    <Warnings {result} />
    <div class="card pair">
      <Answer {result} {live} entry={runs.entry(subject.runId)} />
      <Chart
        help="● Frank–Wolfe, ◆ polish, ▲ exact search, ■ other. Drag to zoom."
        description="{describeAnswer(now)} after {countOf(now.history.length, 'step')}"
        caption="{runs.entry(subject.runId)?.title ?? defaultTitle(result)}. {describeAnswer(now)}."
        data={boundsChart('Bounds over time', [now], unit)}
        height={248}
      />
    </div>
    <Mapping {subject} {outcome} />
    {#if restarts.length > 0}<RestartCharts {restarts} {unit} />{/if}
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
