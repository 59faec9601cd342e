<!-- The files that were skipped, with their remedies, and what the readers said of the others. -->
<script lang="ts">
  import type { CollectionContents } from '../../common/ipc/collection';
  import { countOf } from '../../common/wording';
  import { request } from '../bridge';
  import Callout from '../controls/Callout.svelte';
  import { attempt } from '../state/notices.svelte';

  let { contents, canMend }: { contents: CollectionContents; canMend: boolean } = $props();

  const { skipped, remarks } = $derived(contents);
  /** One button serves all files with a remedy, so it leaves out what a label says of one file. */
  const remedies = $derived(
    new Map(
      skipped
        .flatMap((file) => file.remedies ?? [])
        .map(({ label, reading }) => [
          JSON.stringify(reading),
          { label: label.replace(/ \(\d.*\)$/, ''), reading },
        ]),
    ),
  );
  const headline = $derived(
    [
      skipped.length > 0 && `${countOf(skipped.length, 'file')} skipped`,
      remarks.length > 0 && countOf(remarks.length, 'warning'),
    ]
      .filter(Boolean)
      .join(', '),
  );
</script>

{#if headline}
  <Callout tone="warning">
    <details open={contents.tables.names.length < 2}>
      <summary>{headline}</summary>
      <ul>
        {#each skipped as { name, place, cause } (name)}
          <li><strong>{name}</strong>{place ? `, ${place}` : ''}: {cause}</li>
        {/each}
        {#each remarks as text, at (at)}
          <li>{text}</li>
        {/each}
      </ul>
      {#if canMend && remedies.size > 0}
        <div class="row">
          {#each remedies as [key, { label, reading }] (key)}
            <button onclick={() => attempt(request('collection:mend', reading))}>{label}</button>
          {/each}
        </div>
      {/if}
    </details>
  </Callout>
{/if}

<style>
  summary {
    color: var(--text);
  }
  ul {
    margin: 6px 0;
    padding-left: 18px;
  }
  strong {
    font-weight: 600;
  }
  div {
    flex-wrap: wrap;
  }
</style>
