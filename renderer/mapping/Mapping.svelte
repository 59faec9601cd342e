<script lang="ts">
  import { untrack } from 'svelte';
  import { distanceChart } from '../../common/figures/charts/distances';
  import { scoreFor } from '../../common/figures/mapping-figure';
  import { unitOf } from '../../common/figures/units';
  import { describeMapping } from '../../common/findings-wording';
  import type { Outcome, Subject } from '../../common/ipc/result';
  import { describeWorstPairs } from '../../common/wording';
  import { request } from '../bridge';
  import Chart from '../charts/Chart.svelte';
  import Callout from '../controls/Callout.svelte';
  import { attempt } from '../state/notices.svelte';
  import { runs } from '../state/runs.svelte';
  import { lookOf } from './look.svelte';
  import MappingTable from './MappingTable.svelte';
  import Pictures from './Pictures.svelte';
  import type { Focus } from './points';

  let { subject, outcome }: { subject: Subject; outcome: Outcome } = $props();

  // Apart, so that a pointer that slides off a picture does not undo what the keys chose.
  let pointed: Focus | undefined = $state.raw();
  let focused: Focus | undefined = $state.raw();
  let picked: Focus | undefined = $state.raw();
  const { result, study, matrices } = $derived(outcome);
  // Each subject gets a component of its own.
  const look = untrack(() => lookOf(subject.key));
  const compared = $derived.by(() => {
    const [x, y] = [subject.spaces?.x, subject.spaces?.y].map(
      (space) => space?.picture && { ...space, picture: space.picture },
    );
    return study && x && y && { result, study, matrices, spaces: { x, y } };
  });
</script>

{#if compared}
  <Pictures
    {compared}
    chosen={outcome.chosen}
    {look}
    title={runs.entry(subject.runId)?.title}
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
        help="{study.isComplete
          ? 'All'
          : 'A sample of the'} pairs of matches. A perfect mapping lies on the diagonal."
        data={distanceChart(study, unitOf(result.x, result.y))}
        height={284}
      />
    </div>
  {/if}
  <MappingTable
    {subject}
    {outcome}
    score={compared ? scoreFor(compared, look.colouring) : 'rms'}
    bind:picked
    onpoint={(at) => (pointed = at)}
    onfocus={(at) => (focused = at)}
  />
</div>
