<!-- The saved collections, for the History view. -->
<script lang="ts">
  import type { CollectionListing } from '../../common/ipc/collection';
  import { request } from '../bridge';
  import { attempt } from '../state/notices.svelte';
  import { collection } from './collection.svelte';
  import CollectionRow from './CollectionRow.svelte';

  let { search, oncount }: { search: string; oncount: (count: number) => void } = $props();

  let listings: CollectionListing[] = $state.raw([]);
  const found = $derived(
    listings.filter(({ title }) => title.toLowerCase().includes(search.trim().toLowerCase())),
  );

  async function refresh(): Promise<void> {
    listings = (await attempt(request('collection:list'))) ?? [];
    oncount(listings.length);
  }

  $effect(() => {
    // The open collection's row follows its progress.
    void collection.state;
    void refresh();
  });
</script>

{#if found.length > 0}
  <section class="card" aria-label="Collections">
    <table>
      <thead>
        <tr>
          <th>Collection</th>
          <th class="pairs">Pairs</th>
          <th class="state">State</th>
          <th class="buttons"><span class="visually-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        {#each found as listing (listing.id)}<CollectionRow {listing} onchange={refresh} />{/each}
      </tbody>
    </table>
  </section>
{/if}

<style>
  table {
    table-layout: fixed;
  }
  .card {
    padding: 6px 10px;
  }
  /* As wide as the columns of the runs above. */
  .buttons {
    width: 258px;
  }
  .state {
    width: 116px;
  }
  .pairs {
    width: 23%;
  }
</style>
