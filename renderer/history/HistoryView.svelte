<script lang="ts" module>
  import { SvelteSet } from 'svelte/reactivity';

  const PAGE = 50;

  // These last while the user looks at a run in another view.
  let search = $state('');
  let limit = $state(PAGE);
  const overlaidIds = new SvelteSet<string>();
</script>

<script lang="ts">
  import { request } from '../bridge';
  import CollectionHistory from '../collection/CollectionHistory.svelte';
  import Callout from '../controls/Callout.svelte';
  import { attempt } from '../state/notices.svelte';
  import { runs } from '../state/runs.svelte';
  import { exactFirst } from '../state/search';
  import Overlay from './Overlay.svelte';
  import RunRow from './RunRow.svelte';

  let collections: number | undefined = $state();

  const all = $derived(runs.list.runs);
  const matching = $derived(
    all.filter(({ title }) => title.toLowerCase().includes(search.trim().toLowerCase())),
  );
  const found = $derived(exactFirst(matching, ({ title }) => [title], search));
  const overlaid = $derived([...overlaidIds].flatMap((id) => runs.entry(id) ?? []));
</script>

<div class="row">
  <div class="grow">
    <h1>History</h1>
    <p class="muted">
      Every run is saved as it goes. {#if all.length > 0}Tick runs to see them on one chart.{:else if collections === 0}Nothing
        has been run yet.{/if}
    </p>
  </div>
  {#if all.length + (collections ?? 0) > 0}
    <input type="search" aria-label="Search the runs" placeholder="Search" bind:value={search} />
  {/if}
</div>

{#if all.length > 0}
  <section class="card" aria-label="Runs">
    <table>
      <thead>
        <tr>
          <th class="tick"><span class="visually-hidden">Overlay</span></th>
          <th>Run</th>
          <th class="answer">Distance</th>
          <th class="status">State</th>
          <th class="actions"><span class="visually-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        {#each found.slice(0, limit) as entry (entry.id)}
          <RunRow
            {entry}
            isOverlaid={overlaidIds.has(entry.id)}
            onoverlay={(isOn) => (isOn ? overlaidIds.add(entry.id) : overlaidIds.delete(entry.id))}
          />
        {:else}
          <tr><td colspan="5" class="muted">No run has that in its name.</td></tr>
        {/each}
      </tbody>
    </table>
    {#if found.length > limit}
      <button class="quiet" onclick={() => (limit += PAGE)}>Show older runs</button>
    {/if}
  </section>
{/if}

{#each runs.list.unreadable as { id, reason } (id)}
  <Callout tone="warning">
    The run {id} cannot be opened. {reason}
    {#snippet actions()}
      <button onclick={() => attempt(request('runs:delete', id))}>Delete</button>
    {/snippet}
  </Callout>
{/each}

<CollectionHistory {search} oncount={(count) => (collections = count)} />

{#if overlaid.length > 0}<div class="overlay"><Overlay entries={overlaid} /></div>{/if}

<style>
  section {
    padding: 6px 10px;
  }
  table {
    table-layout: fixed;
  }
  .tick {
    width: 36px;
  }
  .answer {
    width: 23%;
  }
  .status {
    width: 116px;
  }
  .actions {
    width: 258px;
  }
  /* In sight however long the list is, without moving the rows that are being ticked. */
  .overlay {
    position: sticky;
    bottom: -16px;
    box-shadow: 0 0 14px 8px var(--page);
  }
</style>
