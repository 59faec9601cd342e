<script lang="ts">
  import type { Remedy } from '../../common/errors';
  import type { Inspection } from '../../common/inspection';
  import type { Card } from '../../common/ipc/datasets';
  import type { Side } from '../../common/overrides';
  import type { Reading } from '../../common/reading';
  import { formatCount } from '../../common/wording';
  import { request } from '../bridge';
  import Callout from '../controls/Callout.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import PictureView from '../space/PictureView.svelte';
  import { datasets } from '../state/datasets.svelte';
  import { attempt } from '../state/notices.svelte';
  import FactList from './FactList.svelte';
  import Guesses from './Guesses.svelte';
  import ItemList from './ItemList.svelte';
  import Preview from './Preview.svelte';
  import SideBadge from './SideBadge.svelte';

  let { side, card }: { side: Side; card: Card } = $props();
  const inspection: Partial<Inspection> = $derived(card.inspection ?? {});
  const { facts, refusal, picture, preview, offers, guesses = [] } = $derived(inspection);
  const progress = $derived(datasets.progress[side]);
  const items = $derived(
    guesses.find(({ field, choices = [] }) => field === 'item' && choices.length > 1),
  );

  function reread(reading: Reading): void {
    void attempt(request('datasets:reread', { side, reading }));
  }
</script>

{#snippet buttons(remedies: Remedy[] = [])}
  {#if remedies.length > 0}
    <div class="row remedies">
      {#each remedies as { label, reading } (label)}
        <button onclick={() => reread({ ...card.reading, ...reading })}>{label}</button>
      {/each}
    </div>
  {/if}
{/snippet}

<div class="stack" aria-busy={card.isReading}>
  <div class="row">
    <SideBadge {side} />
    <h2 class="grow ellipsis" title={card.name}>{card.name}</h2>
    <button class="quiet" onclick={() => attempt(request('datasets:choose', side))}>
      Replace…
    </button>
    <IconButton
      icon="close"
      label="Remove {card.name}"
      onclick={() => attempt(request('datasets:remove', side))}
    />
  </div>

  {#if items}
    <ItemList guess={items} onchange={(item) => reread({ ...card.reading, item })} />
  {/if}

  {#if progress || !card.inspection}
    <label class="hint stage">
      {progress?.stage ?? 'reading'}…
      <progress value={progress?.fraction ?? 0}></progress>
    </label>
  {/if}

  {#if facts?.items}
    <div>
      <button onclick={() => attempt(request('collection:fromCard', side))}>
        Compare all {formatCount(facts.items.length)} with each other
      </button>
    </div>
  {/if}

  {#if refusal}
    <Callout tone="error">
      {#if refusal.place}<strong>At {refusal.place}:</strong>{/if}
      {refusal.cause}
      {@render buttons(refusal.remedies)}
    </Callout>
  {/if}

  {#if facts}
    <div class:pair={picture}>
      {#if picture}{#key card.name}<PictureView
            label="Picture of {card.name}"
            {picture}
            height={190}
          />{/key}{/if}
      <FactList {facts} />
    </div>
    {#each new Set(facts.warnings) as warning (warning)}
      <Callout tone="warning">
        {warning}
        {@render buttons(offers?.find((offer) => offer.warning === warning)?.remedies)}
      </Callout>
    {/each}
  {/if}

  {#if preview}
    <details open>
      <summary>How it was read</summary>
      <div class="stack reading">
        {#if preview.rows.length > 0}<Preview {preview} label="First rows of {card.name}" />{/if}
        <Guesses {guesses} reading={card.reading} onchange={reread} />
      </div>
    </details>
  {/if}
</div>

<style>
  .stack {
    gap: 12px;
  }
  .stage::first-letter {
    text-transform: uppercase;
  }
  .remedies {
    flex-wrap: wrap;
    margin-top: 8px;
  }
  .reading {
    margin-top: 8px;
  }
</style>
