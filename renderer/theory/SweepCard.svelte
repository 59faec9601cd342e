<script lang="ts">
  import { sweepCharts } from '../../common/theory/charts';
  import { bestRow } from '../../common/theory/sweep';
  import { describeSweep, sweepProgress } from '../../common/theory/wording';
  import { request } from '../bridge';
  import { attempt } from '../state/notices.svelte';
  import { session } from '../state/session.svelte';
  import { sweeping } from '../state/sweep.svelte';
  import BaseChartView from './BaseChartView.svelte';
  import SweepForm from './SweepForm.svelte';

  const CHART_HELP = [
    'The best value is the least upper bound of all runs.',
    'A run ends early once it has proved its answer.',
  ];

  const { sweep, isRunning } = $derived(sweeping.state);

  void attempt(sweeping.refresh());
</script>

<section class="card stack" aria-label="Sweep">
  <div>
    <h2>Sweep over c</h2>
    <p class="hint">Runs the paper’s Frank–Wolfe algorithm alone, several times for each base.</p>
  </div>
  <SweepForm {isRunning} />
  {#if isRunning}
    <progress aria-label="Sweep progress" value={sweeping.fraction}></progress>
  {/if}
  {#if sweep?.best}
    {@const { c } = bestRow(sweep.rows)}
    <div class="row">
      <p class="grow" role="status" aria-busy={isRunning}>
        {describeSweep(sweep)}
        <span class="muted">
          {sweepProgress(sweep)}, on {sweep.best.x.name} and {sweep.best.y.name}.
        </span>
      </p>
      {#if !isRunning}
        <button onclick={() => attempt(request('theory:showBest'))}>Show the best mapping</button>
        <button disabled={session.settings.c === c} onclick={() => session.changeSettings({ c })}>
          {session.settings.c === c ? 'Comparisons use' : 'Use'} c = {c}
        </button>
      {/if}
    </div>
    <div class="pair">
      {#each sweepCharts(sweep.rows) as chart, index (chart.title)}
        <BaseChartView {chart} help={CHART_HELP[index]} />
      {/each}
    </div>
  {/if}
</section>

<style>
  .pair {
    gap: 32px;
  }
</style>
