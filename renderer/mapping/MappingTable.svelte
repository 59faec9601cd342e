<script lang="ts">
  import type { Outcome, Subject } from '../../common/ipc/result';
  import type { Side } from '../../common/overrides';
  import { countOf, formatNumber, pointName } from '../../common/wording';
  import Choice from '../controls/Choice.svelte';
  import Icon from '../controls/Icon.svelte';
  import { drawnPoint, OTHER_SIDE, wholePoint, type Focus } from './points';

  interface Props {
    subject: Subject;
    outcome: Outcome;
    onpoint: (at?: Focus) => void;
    onfocus: (at?: Focus) => void;
  }
  let { subject, outcome, onpoint, onfocus }: Props = $props();

  const PAGE = 7;
  const DIRECTIONS = [
    { value: 'x', label: 'f: X → Y' },
    { value: 'y', label: 'g: Y → X' },
  ] as const;

  let side: Side = $state('x');
  let search = $state('');
  let isWorstFirst = $state(false);
  let wantedPage = $state(0);

  const { result, study } = $derived(outcome);
  const other = $derived(OTHER_SIDE[side]);
  const map = $derived(side === 'x' ? result.f : result.g);

  const namesOf = (point: number): string[] => [
    pointName(result[side], point),
    pointName(result[other], map[point]),
  ];

  /** Known only for the points that the solver saw. */
  function worstOf(point: number): number | undefined {
    const drawn = drawnPoint(subject, side, point);
    return wholePoint(subject, side, drawn) === point
      ? study?.differences[side].rms[drawn]
      : undefined;
  }

  const found = $derived.by(() => {
    const wanted = search.trim().toLowerCase();
    const points = [...map.keys()].filter(
      (point) => !wanted || namesOf(point).some((name) => name.toLowerCase().includes(wanted)),
    );
    return isWorstFirst ? points.sort((a, b) => (worstOf(b) ?? -1) - (worstOf(a) ?? -1)) : points;
  });
  const lastPage = $derived(Math.max(0, Math.ceil(found.length / PAGE) - 1));
  const page = $derived(Math.min(wantedPage, lastPage));

  function sort(): void {
    isWorstFirst = !isWorstFirst;
    wantedPage = 0;
  }
</script>

<section class="card stack" aria-labelledby="matches">
  <div class="row">
    <h2 id="matches" class="grow">Matches</h2>
    <Choice label="Direction" options={DIRECTIONS} bind:value={side} />
    <input
      type="search"
      aria-label="Search the matches"
      placeholder="Search"
      bind:value={search}
      oninput={() => (wantedPage = 0)}
    />
  </div>
  <table>
    <thead>
      <tr>
        <th>Point of {side.toUpperCase()}</th>
        <th>Partner in {other.toUpperCase()}</th>
        {#if study}
          <th class="number" aria-sort={isWorstFirst ? 'descending' : undefined}>
            <button class="quiet" title="Sort by distortion" onclick={sort}>
              Worst distortion{#if isWorstFirst}<Icon name="down" size={14} />{/if}
            </button>
          </th>
        {/if}
      </tr>
    </thead>
    <tbody>
      {#each found.slice(page * PAGE, (page + 1) * PAGE) as point (point)}
        {@const worst = worstOf(point)}
        {@const drawn = { side, point: drawnPoint(subject, side, point) }}
        <tr
          tabindex="0"
          onpointerenter={() => onpoint(drawn)}
          onpointerleave={() => onpoint()}
          onfocus={() => onfocus(drawn)}
          onblur={() => onfocus()}
        >
          {#each namesOf(point) as name, at (at)}<td class="ellipsis" title={name}>
              {name}
            </td>{/each}
          {#if study}<td class="number">
              {worst === undefined ? 'not sampled' : formatNumber(worst)}
            </td>{/if}
        </tr>
      {/each}
    </tbody>
  </table>
  <div class="row pages">
    <p class="hint grow" role="status">
      {countOf(found.length, 'point')}{lastPage > 0 ? `, page ${page + 1} of ${lastPage + 1}` : ''}
    </p>
    <button class="quiet" disabled={page === 0} onclick={() => (wantedPage = page - 1)}>
      Previous
    </button>
    <button class="quiet" disabled={page === lastPage} onclick={() => (wantedPage = page + 1)}>
      Next
    </button>
  </div>
</section>

<style>
  section {
    gap: 6px;
  }
  input {
    width: 132px;
  }
  table {
    table-layout: fixed;
  }
  th {
    padding-block: 0;
    line-height: 30px;
  }
  th button {
    margin-right: -8px;
    font: inherit;
  }
  tbody tr {
    outline-offset: -2px;
  }
  tbody tr:hover {
    background: var(--sunken);
  }
  .pages {
    margin-top: auto;
  }
</style>
