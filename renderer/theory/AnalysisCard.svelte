<script lang="ts" module>
  /** The base that the user typed. It lasts while another view shows. */
  let typed: string | undefined;
</script>

<script lang="ts">
  import { onMount } from 'svelte';
  import { parseLogBase } from '../../common/base';
  import { messageOf } from '../../common/errors';
  import { DEFAULT_ANALYSIS_BASE, type Analysis } from '../../common/theory/analysis';
  import { nonconvexityChart } from '../../common/theory/charts';
  import { findingsOf } from '../../common/theory/wording';
  import { formatNumber } from '../../common/wording';
  import { request } from '../bridge';
  import Callout from '../controls/Callout.svelte';
  import TextField from '../controls/TextField.svelte';
  import { session } from '../state/session.svelte';
  import BaseChartView from './BaseChartView.svelte';

  const CHART_HELP = 'A larger c follows the distortion more closely, but has more local minima.';

  const { c } = session.settings;
  const initial = typed ?? (c === 'auto' ? DEFAULT_ANALYSIS_BASE : c);
  let isValid = $state(true);
  let isBusy = $state(false);
  let analysis: Analysis | undefined = $state.raw();
  let failure: string | undefined = $state();

  function acceptBase(text: string): string {
    parseLogBase(text);
    return text.trim();
  }

  async function analyze(event?: Event): Promise<void> {
    event?.preventDefault();
    [isBusy, failure] = [true, undefined];
    try {
      const reply = await request('theory:analyze', typed ?? initial);
      if (!reply) return;
      analysis = reply;
    } catch (error) {
      failure = messageOf(error);
    }
    isBusy = false;
  }

  onMount(() => void analyze());
</script>

<div class="card pair">
  <section class="stack" aria-label="Theory" aria-busy={isBusy}>
    <div>
      <h2>What the theory says</h2>
      {#if analysis}
        <p class="hint">
          Both spaces are divided by the larger diameter, {formatNumber(analysis.scale)}.
        </p>
      {/if}
    </div>
    {#if failure}<Callout tone="error">{failure}</Callout>{/if}
    {#if analysis}
      <dl>
        {#each findingsOf(analysis) as { name, value, meaning }, index (index)}
          <dt>{name}</dt>
          <dd class="value number">{value}</dd>
          <dd class="hint meaning">{meaning}</dd>
        {/each}
      </dl>
      {#each analysis.warnings as warning, index (index)}
        <Callout tone="warning">{warning}</Callout>
      {/each}
    {:else if isBusy}
      <progress aria-label="Analysing"></progress>
    {/if}
  </section>
  <div class="stack">
    {#if analysis?.curve}
      <BaseChartView
        chart={nonconvexityChart(analysis.curve)}
        help={analysis.reasons.curve ?? CHART_HELP}
      />
      <form onsubmit={analyze}>
        <TextField
          label="Base c"
          help="Such as 1e12 or 1+1e-10."
          {initial}
          accept={acceptBase}
          oncommit={(base) => (typed = base)}
          onvalidity={(valid) => (isValid = valid)}
        />
        <button disabled={!isValid}>{isBusy ? 'Analysing…' : 'Analyse'}</button>
      </form>
    {/if}
  </div>
</div>

<style>
  .pair {
    gap: 32px;
  }
  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    column-gap: 16px;
  }
  dt,
  .value {
    padding-top: 8px;
    border-top: 1px solid var(--border);
    font-weight: 550;
  }
  dt {
    margin-right: -16px;
  }
  .value {
    text-align: right;
  }
  .meaning {
    grid-column: 1 / -1;
    padding-bottom: 8px;
  }
  form {
    display: grid;
    grid-template-columns: 220px auto;
    justify-content: start;
    align-items: start;
    gap: 8px;
  }
  button {
    /* Level with the input, below its label. */
    margin-top: 23.5px;
  }
</style>
