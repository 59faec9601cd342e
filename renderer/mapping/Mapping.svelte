<script lang="ts">
  import { describeMapping } from '../../common/findings-wording';
  import type { Outcome, Subject } from '../../common/ipc/result';
  import { describeWorstPairs } from '../../common/wording';
  import { request } from '../bridge';
  import Chart from '../charts/Chart.svelte';
  import Callout from '../controls/Callout.svelte';
  import { attempt } from '../state/notices.svelte';
  import { palette } from '../state/palette.svelte';
  import type { Colouring } from './colours';
  import { distancePlot } from './distance-plot';
  import MappingTable from './MappingTable.svelte';
  import Pictures from './Pictures.svelte';
  import type { Focus } from './points';

  let { subject, outcome }: { subject: Subject; outcome: Outcome } = $props();

  // Apart, so that a pointer that slides off a picture does not undo what the keys chose.
  let pointed: Focus | undefined = $state.raw();
  let focused: Focus | undefined = $state.raw();
  let picked: Focus | undefined = $state.raw();
  let wantedColouring: Colouring = $state('match');
  const { result, study } = $derived(outcome);
  const colouring = $derived.by(() =>
    wantedColouring === 'withinChain' && !study?.differences.x.withinChain
      ? 'rms'
      : wantedColouring,
  );
  const [x, y] = $derived([subject.spaces?.x.picture, subject.spaces?.y.picture]);
</script>

{#if study && x && y}
  <Pictures
    {subject}
    pictures={{ x, y }}
    {result}
    {study}
    chosen={outcome.chosen}
    bind:colouring={() => colouring, (value) => (wantedColouring = value)}
    focus={pointed ?? focused ?? picked}
    onpoint={(at) => (pointed = at)}
  />
{:else}
  <Callout>
    {describeWorstPairs(result)}
    {#if result.fit}{describeMapping(result, 'fit')}{/if}
    {#if result.byLabel}{describeMapping(result, 'labels')}{/if}
    To draw the mapping, Isogap needs the two datasets.
    {#snippet actions()}
      <button onclick={() => attempt(request('result:locate'))}>Locate the datasets…</button>
    {/snippet}
  </Callout>
{/if}

<div class:pair={study}>
  {#if study}
    <div class="card">
      <Chart
        title="Distances in X and in Y"
        help="{study.isComplete
          ? 'All'
          : 'A sample of the'} pairs of matches. A perfect mapping lies on the diagonal."
        plot={distancePlot(study, palette())}
        height={284}
      />
    </div>
  {/if}
  <MappingTable
    {subject}
    {outcome}
    score={colouring === 'withinChain' ? colouring : 'rms'}
    bind:picked
    onpoint={(at) => (pointed = at)}
    onfocus={(at) => (focused = at)}
  />
</div>
