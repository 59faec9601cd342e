<script lang="ts">
  import type { Outcome, Subject } from '../../common/ipc/result';
  import type { Score } from '../../common/mapping-study';
  import type { Side } from '../../common/overrides';
  import { countOf, formatCount, formatNumber, pointName } from '../../common/wording';
  import Choice from '../controls/Choice.svelte';
  import Icon from '../controls/Icon.svelte';
  import { exactFirst } from '../state/search';
  import { focusOn, OTHER_SIDE, wholePoint, type Focus } from './points';

  interface Props {
    subject: Subject;
    outcome: Outcome;
    score: Score;
    /** The point whose row was clicked. */
    picked?: Focus;
    onpoint: (at?: Focus) => void;
    onfocus: (at?: Focus) => void;
  }
  let { subject, outcome, score, picked = $bindable(), onpoint, onfocus }: Props = $props();

  const PAGE = 7;
  const DIRECTIONS = [
    { value: 'x', label: 'f: X → Y' },
    { value: 'y', label: 'g: Y → X' },
  ] as const;

  let side: Side = $state('x');
  let search = $state('');
  let isLargestFirst = $state(true);
  let wantedPage = $state(0);

  const { result, study } = $derived(outcome);
  const other = $derived(OTHER_SIDE[side]);
  const differences = $derived(study?.differences[side]);
  const scores = $derived(differences?.[score]);
  /** The mean is over all chains, so it does not stand beside a score within one. */
  const means = $derived(score === 'rms' ? differences?.mean : undefined);

  /** −1 for a point without a namesake. */
  function partnerOf(point: number): number {
    if (study?.kind !== 'labels') {
      const { f, g } = (study?.kind === 'fit' && result.fit) || result;
      return (side === 'x' ? f : g)[point];
    }
    const { point: drawn, standsFor } = focusOn(subject, side, point);
    const partner = standsFor === undefined ? study.differences[side].partner[drawn] : -1;
    return partner < 0 ? -1 : wholePoint(subject, other, partner);
  }

  function namesOf(point: number): string[] {
    const partner = partnerOf(point);
    return [pointName(result[side], point), partner < 0 ? '–' : pointName(result[other], partner)];
  }

  /** Known only for the points that the solver saw, and that have a partner. */
  function figureOf(point: number, figures = scores): number | undefined {
    const { point: drawn, standsFor } = focusOn(subject, side, point);
    const figure = standsFor === undefined ? figures?.[drawn] : undefined;
    return Number.isNaN(figure) ? undefined : figure;
  }

  const found = $derived.by(() => {
    const wanted = search.trim().toLowerCase();
    const points = [...result[side === 'x' ? 'f' : 'g'].keys()].filter(
      (point) => !wanted || namesOf(point).some((name) => name.toLowerCase().includes(wanted)),
    );
    if (isLargestFirst) {
      const keys = new Map(points.map((point) => [point, figureOf(point) ?? -1]));
      points.sort((a, b) => keys.get(b)! - keys.get(a)!);
    }
    return exactFirst(points, namesOf, search);
  });
  const lastPage = $derived(Math.max(0, Math.ceil(found.length / PAGE) - 1));
  const page = $derived(Math.min(wantedPage, lastPage));

  const isPicked = (at: Focus): boolean =>
    picked?.side === at.side && picked.point === at.point && picked.standsFor === at.standsFor;

  function pick(at: Focus): void {
    picked = isPicked(at) ? undefined : at;
    onfocus();
  }

  function sort(): void {
    isLargestFirst = !isLargestFirst;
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
          <th class="number" aria-sort={isLargestFirst ? 'descending' : undefined}>
            <button
              class="quiet"
              title="The root mean square of dX − dY. Click to sort."
              onclick={sort}
            >
              {score === 'rms' ? 'Difference' : 'In chain'}{#if isLargestFirst}<Icon
                  name="down"
                  size={14}
                />{/if}
            </button>
          </th>
        {/if}
        {#if means}
          <th class="number narrow" title="The mean of dX − dY: above 0 where X is the wider">
            Mean
          </th>
        {/if}
      </tr>
    </thead>
    <tbody>
      {#each found.slice(page * PAGE, (page + 1) * PAGE) as point (point)}
        {@const drawn = focusOn(subject, side, point)}
        <tr
          tabindex="0"
          aria-current={isPicked(drawn) || undefined}
          onclick={() => pick(drawn)}
          onkeydown={({ key }) => key === 'Enter' && pick(drawn)}
          onpointerenter={() => onpoint(drawn)}
          onpointerleave={() => onpoint()}
          onfocus={() => onfocus(drawn)}
          onblur={() => onfocus()}
        >
          {#each namesOf(point) as name, at (at)}<td class="ellipsis" title={name}>
              {name}
            </td>{/each}
          {#each [scores, means].filter(Boolean) as figures, at (at)}
            {@const figure = figureOf(point, figures)}
            {@const missing = at === 0 && drawn.standsFor !== undefined ? 'not sampled' : '–'}
            <td class="number">{figure === undefined ? missing : formatNumber(figure, 3)}</td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
  <div class="row pages">
    <p class="hint grow" role="status">
      {countOf(found.length, 'point')}{lastPage > 0
        ? `, page ${formatCount(page + 1)} of ${formatCount(lastPage + 1)}`
        : ''}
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
  .narrow {
    width: 84px;
  }
  tbody tr {
    cursor: pointer;
    outline-offset: -2px;
  }
  tbody tr:hover {
    background: var(--sunken);
  }
  tbody tr[aria-current] {
    background: var(--accent-soft);
  }
  .pages {
    margin-top: auto;
  }
</style>
