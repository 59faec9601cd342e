<script lang="ts">
  import { request } from '../bridge';
  import Icon from '../controls/Icon.svelte';
  import SettingsBar from '../settings/SettingsBar.svelte';
  import { datasets } from '../state/datasets.svelte';
  import { typedField } from '../state/editing';
  import { attempt, notices } from '../state/notices.svelte';
  import DatasetCard from './DatasetCard.svelte';
  import EmptyCard from './EmptyCard.svelte';
  import Examples from './Examples.svelte';
  import ScaleHint from './ScaleHint.svelte';

  const SIDES = ['x', 'y'] as const;
  /** Redo appears on the left, so that Undo stays under the pointer. */
  const STEPS = [
    ['redo', 'Redo'],
    ['undo', 'Undo'],
  ] as const;

  /** A table goes on the card that has the focus, or else on a free one. */
  function onpaste(): void {
    if (typedField()) return;
    const focused = document.activeElement;
    const side = SIDES.find((candidate) => focused?.closest(`[data-side="${candidate}"]`));
    void attempt(request('datasets:paste', side));
  }

  /** Left alone, the menu's key for pasting a table would paste it twice. */
  function onkeydown(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, shiftKey } = event;
    if (key.toLowerCase() !== 'v' || !(ctrlKey || metaKey) || !shiftKey || typedField()) return;
    event.preventDefault();
    notices.moveOn();
    onpaste();
  }
</script>

<svelte:document {onpaste} {onkeydown} />

<div>
  <div class="row">
    <h1 class="grow">How different are two shapes?</h1>
    {#each STEPS as [step, verb] (step)}
      {#if datasets.steps[step]}
        <button class="quiet" onclick={() => attempt(request('datasets:step', step))}>
          <Icon name={step} />
          {verb}
          {datasets.steps[step]}
        </button>
      {/if}
    {/each}
    {#if datasets.cards.x && datasets.cards.y}
      <button class="quiet" onclick={() => attempt(request('datasets:swap'))}>
        <Icon name="swap" /> Swap X and Y
      </button>
    {/if}
  </div>
  <p class="muted">
    Isogap bounds the Gromov–Hausdorff distance of two datasets, and shows how their points match.
  </p>
</div>

<ScaleHint />

<div class="pair">
  {#each SIDES as side (side)}
    {@const card = datasets.cards[side]}
    <section class="card" data-side={side} aria-label="Dataset {side.toUpperCase()}">
      {#if card}<DatasetCard {side} {card} />{:else}<EmptyCard {side} />{/if}
    </section>
  {/each}
</div>

<Examples />
<SettingsBar />
