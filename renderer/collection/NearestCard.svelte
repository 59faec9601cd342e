<!-- One new dataset against the collection. -->
<script lang="ts">
  import { DEFAULT_NEAREST } from '../../common/collection';
  import { formatDuration, parseDuration } from '../../common/duration';
  import { describeNearest, shortList } from '../../common/findings/wording';
  import type { CollectionState } from '../../common/ipc/collection';
  import { describeAnswer } from '../../common/wording';
  import { request } from '../bridge';
  import TextField from '../controls/TextField.svelte';
  import { attempt } from '../state/notices.svelte';

  let { shown }: { shown: CollectionState } = $props();

  const MOST_RIVALS_NAMED = 5;

  const wanted = $state({ ...DEFAULT_NEAREST });
  const isValid = $state({ count: true, totalTime: true });
  const { nearest, phase } = $derived(shown);

  function acceptCount(text: string): void {
    if (!/^\s*[1-9]\d{0,2}\s*$/.test(text))
      throw new Error('It must be a whole number from 1 to 999.');
    wanted.count = Number(text);
  }

  function search(event: SubmitEvent): void {
    event.preventDefault();
    void attempt(request('collection:nearest', { ...wanted }));
  }
</script>

<section class="card stack" aria-label="Nearest">
  <h2 class="ellipsis">{nearest ? `Nearest to ${nearest.query}` : 'Nearest to a new dataset'}</h2>
  {#if nearest}
    <table>
      <tbody>
        {#each nearest.neighbours as neighbour (neighbour.name)}
          <tr>
            <td>
              <button
                class="quiet name"
                disabled={phase === 'searching'}
                onclick={() => attempt(request('collection:openNeighbour', neighbour.name))}
              >
                <span class="ellipsis">{neighbour.name}</span>
              </button>
              <span class="hint">{neighbour.group}</span>
            </td>
            <td class="number">{describeAnswer(neighbour)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
    <p role="status">
      {describeNearest(nearest)}
      <span class="muted">
        {shortList(
          nearest.rivals.map(({ name }) => name),
          MOST_RIVALS_NAMED,
        )}
      </span>
    </p>
  {/if}
  <form onsubmit={search}>
    <TextField
      label="How many"
      draft="nearest count"
      initial={String(DEFAULT_NEAREST.count)}
      accept={acceptCount}
      onvalidity={(valid) => (isValid.count = valid)}
    />
    <TextField
      label="Search for at most"
      draft="nearest time"
      initial={formatDuration(DEFAULT_NEAREST.totalTime)}
      accept={(text) => (wanted.totalTime = parseDuration(text))}
      onvalidity={(valid) => (isValid.totalTime = valid)}
    />
    <button disabled={!isValid.count || !isValid.totalTime || phase === 'reading'}>
      Choose a file…
    </button>
  </form>
</section>

<style>
  section {
    gap: 10px;
  }
  table {
    table-layout: fixed;
  }
  td {
    padding-block: 2px;
  }
  .number {
    text-align: right;
  }
  .quiet.name {
    max-width: 100%;
    padding: 0 6px 0 0;
    color: var(--accent);
    font-size: 14px;
  }
  form {
    display: grid;
    grid-template-columns: 1fr 1fr auto;
    align-items: start;
    gap: 10px;
  }
  form button {
    margin-top: 23.5px;
  }
</style>
