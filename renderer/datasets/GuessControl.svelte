<script lang="ts">
  import type { Guess } from '../../common/inspection';
  import type { Override } from '../../common/overrides';

  interface Props {
    override: Override;
    guess?: Guess;
    /** The user's own value. */
    given?: string;
    onchange: (value: string) => void;
  }
  let { override, guess, given, onchange }: Props = $props();
  const id = $props.id();

  const value = $derived(given ?? guess?.value ?? '');
  const unset = $derived(override.unset ?? 'automatic');
  const choices = $derived(guess?.choices ?? override.choices);
  const isTyped = $derived(!choices || override.isList);
  const help = $derived(
    override.help + (isTyped && choices ? `. This file has: ${choices.join(', ')}` : ''),
  );
</script>

<div class:given={given !== undefined} title={help}>
  <label class="hint" for={id}>{override.label}</label>
  {#if isTyped}
    <input
      {id}
      type="text"
      placeholder={unset}
      {value}
      onchange={({ currentTarget }) => onchange(currentTarget.value.trim())}
    />
  {:else}
    <select {id} {value} onchange={({ currentTarget }) => onchange(currentTarget.value)}>
      {#if given !== undefined || !value}<option value="">{unset}</option>{/if}
      {#each new Set([...(choices ?? []), value].filter(Boolean)) as choice (choice)}
        <option>{choice}</option>
      {/each}
    </select>
  {/if}
</div>

<style>
  div {
    display: flex;
    flex-direction: column;
    min-width: 0;
    font-size: 13px;
  }
  div > :is(input, select) {
    height: 28px;
    padding: 0 6px;
  }
  .given > :is(input, select) {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
</style>
