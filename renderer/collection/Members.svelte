<!-- The collection's datasets and skipped files, each of which can be taken out. -->
<script lang="ts">
  import type { CollectionContents } from '../../common/ipc/collection';
  import { request } from '../bridge';
  import IconButton from '../controls/IconButton.svelte';
  import { attempt } from '../state/notices.svelte';
  import { exactFirst } from '../state/search';

  let { contents }: { contents: CollectionContents } = $props();

  const MOST_SHOWN = 60;

  let search = $state('');
  const matching = $derived(
    [
      ...contents.skipped.map(({ name }) => ({ name, note: 'skipped' })),
      ...contents.tables.names.map((name, at) => ({ name, note: contents.groups[at] })),
    ].filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase())),
  );
  const found = $derived(exactFirst(matching, ({ name }) => [name], search));
</script>

<details class="card">
  <summary>Remove datasets</summary>
  <div class="stack">
    <div class="row">
      <p class="hint grow">
        Their files are not touched, and their pairs are kept in case you add them again.
      </p>
      <input
        type="search"
        aria-label="Search the datasets"
        placeholder="Search"
        bind:value={search}
      />
    </div>
    <ul>
      {#each found.slice(0, MOST_SHOWN) as { name, note } (name)}
        <li class="row">
          <IconButton
            icon="close"
            label="Remove {name}"
            onclick={() => attempt(request('collection:remove', name))}
          />
          <span class="ellipsis" title={name}>{name}</span>
          <span class="hint">{note}</span>
        </li>
      {/each}
    </ul>
    {#if found.length > MOST_SHOWN}
      <p class="hint">Search for the other {found.length - MOST_SHOWN}.</p>
    {/if}
  </div>
</details>

<style>
  .stack {
    gap: 6px;
  }
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(260px, 1fr));
    margin: 0;
    padding: 0;
  }
  li {
    gap: 4px;
  }
</style>
