<!-- What the table says, in words: proved clusters, groups, and the most central dataset. -->
<script lang="ts">
  import {
    describeAgreement,
    describeCentral,
    describeClusters,
    describeStray,
  } from '../../common/findings/wording';
  import type { CollectionContents, Findings } from '../../common/ipc/collection';
  import { formatCount } from '../../common/wording';
  import { request } from '../bridge';
  import { attempt } from '../state/notices.svelte';

  let { contents }: { contents: CollectionContents } = $props();

  const FIRST_SHOWN = 5;

  let isWhole = $state(false);
  const findings: Partial<Findings> = $derived(contents.findings ?? {});
  const { dendrogram, agreement, central } = $derived(findings);
  const strays = $derived([
    ...(agreement?.strays ?? []).map((stray) => describeStray(stray, true)),
    ...(agreement?.undecided ?? []).map((stray) => describeStray(stray, false)),
  ]);
</script>

<section class="card stack" aria-label="Findings">
  <div class="row">
    <h2 class="grow">Findings</h2>
    {#if contents.hasGroupTable}
      <button class="quiet" onclick={() => attempt(request('collection:groups', 'folders'))}>
        Group by folder
      </button>
    {/if}
    <button
      class="quiet"
      title="A CSV or TSV file with each dataset's name and group"
      onclick={() => attempt(request('collection:groups', 'table'))}
    >
      Groups from a table…
    </button>
  </div>
  {#if dendrogram}
    <p>{describeClusters(dendrogram.merges.filter(({ isProved }) => isProved).length)}</p>
  {/if}
  {#if central}<p>{describeCentral(central)}</p>{/if}
  {#if agreement}<p>{describeAgreement(agreement)}</p>{/if}
  {#if strays.length > 0}
    <ul class="muted">
      {#each isWhole ? strays : strays.slice(0, FIRST_SHOWN) as text (text)}<li>{text}</li>{/each}
    </ul>
    {#if !isWhole && strays.length > FIRST_SHOWN}
      <div>
        <button class="quiet" onclick={() => (isWhole = true)}>
          Show all {formatCount(strays.length)}
        </button>
      </div>
    {/if}
  {/if}
</section>

<style>
  section {
    gap: 6px;
  }
  ul {
    margin: 0;
    padding-left: 18px;
  }
</style>
