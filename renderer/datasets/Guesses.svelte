<!-- A control for each decision of the reader, and on request for every other override. Items have their own list. -->
<script lang="ts">
  import type { Guess } from '../../common/inspection';
  import { OVERRIDES } from '../../common/overrides';
  import type { Reading } from '../../common/reading';
  import GuessControl from './GuessControl.svelte';

  interface Props {
    guesses: Guess[];
    reading: Reading;
    onchange: (reading: Reading) => void;
  }
  let { guesses, reading, onchange }: Props = $props();
  let showsAll = $state(false);

  const controls = $derived(
    OVERRIDES.filter(({ field, sameAs }) => (sameAs ?? field) !== 'item')
      .map((override) => ({
        override,
        guess: guesses.find(({ field }) => field === override.field),
        given: reading[override.field],
      }))
      .filter(({ guess, given }) => showsAll || guess || given),
  );

  /** An empty value leaves the field to the reader again. */
  function set(field: keyof Reading, value: string): void {
    const entries = Object.entries({ ...reading, [field]: value });
    onchange(Object.fromEntries(entries.filter(([, given]) => given !== '')));
  }
</script>

<div class="controls">
  {#each controls as control (control.override.field)}
    <GuessControl {...control} onchange={(value) => set(control.override.field, value)} />
  {/each}
</div>
<div class="row">
  <button class="quiet" aria-expanded={showsAll} onclick={() => (showsAll = !showsAll)}>
    {showsAll ? 'Fewer options' : 'More options'}
  </button>
  {#if Object.keys(reading).length > 0}
    <button class="quiet" onclick={() => onchange({})}>Undo my changes</button>
  {/if}
</div>

<style>
  .controls {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(122px, 1fr));
    gap: 8px 10px;
  }
  .row {
    margin: -6px -8px;
  }
</style>
