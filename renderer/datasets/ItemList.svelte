<!-- Picks one of the datasets in a file. -->
<script lang="ts">
  import type { Guess } from '../../common/inspection';
  import { formatCount } from '../../common/wording';

  let { guess, onchange }: { guess: Guess; onchange: (item: string) => void } = $props();
  const id = $props.id();

  /** A longer list would stall the window, so then any item can be typed. */
  const MOST_LISTED = 5000;
  const { value, choices = [] } = $derived(guess);
  const names = $derived([...new Set([...choices, value])]);
</script>

<div class="row">
  <label class="hint" for={id}>Item</label>
  {#if names.length > MOST_LISTED}
    <input
      {id}
      class="grow"
      type="text"
      {value}
      onchange={({ currentTarget }) => onchange(currentTarget.value.trim() || '1')}
    />
  {:else}
    <select
      {id}
      class="grow"
      {value}
      onchange={({ currentTarget }) => onchange(currentTarget.value)}
    >
      {#each names as name (name)}<option value={name}>{name}</option>{/each}
    </select>
  {/if}
  <span class="hint">of {formatCount(choices.length)}</span>
</div>

<style>
  select,
  input {
    width: 0;
  }
</style>
