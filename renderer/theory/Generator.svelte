<!-- Makes a dataset for an empty card. -->
<script lang="ts" module>
  import {
    DEFAULT_RECIPES,
    MODEL_TITLES,
    NET_METRICS,
    PARAMETER_HELP,
    parametersOf,
    type Recipe,
  } from '../../common/theory/recipe';

  const models = Object.keys(MODEL_TITLES) as Recipe['model'][];

  /** What is typed for each model, so that going to another model or view loses nothing. */
  function newForm(): {
    model: Recipe['model'];
    typed: Record<string, Record<string, string | number>>;
  } {
    const typed = Object.fromEntries(models.map((name) => [name, { ...DEFAULT_RECIPES[name] }]));
    return { model: 'cloud', typed };
  }
  const forms = $state({ x: newForm(), y: newForm() });
</script>

<script lang="ts">
  import { messageOf } from '../../common/errors';
  import type { Side } from '../../common/overrides';
  import { request } from '../bridge';
  import Callout from '../controls/Callout.svelte';
  import Field from '../controls/Field.svelte';
  import { datasets } from '../state/datasets.svelte';

  let { side, onclose }: { side: Side; onclose: () => void } = $props();

  const other = $derived(datasets.cards[side === 'x' ? 'y' : 'x']);
  const { model, typed } = $derived(forms[side]);
  let isBusy = $state(false);
  let problem: string | undefined = $state();

  const sentence = (text: string): string => text[0].toUpperCase() + text.slice(1);

  function numberOrText(value: string | number): string | number {
    return String(value).trim() !== '' && Number.isFinite(Number(value)) ? Number(value) : value;
  }

  async function generate(channel: 'theory:generate' | 'theory:generateFile'): Promise<void> {
    const entries = Object.entries(typed[model]);
    const recipe = Object.fromEntries(entries.map(([name, text]) => [name, numberOrText(text)]));
    [isBusy, problem] = [true, undefined];
    try {
      await request(channel, { side, recipe });
      if (datasets.cards[side]) onclose();
    } catch (error) {
      problem = messageOf(error);
    }
    isBusy = false;
  }

  function submit(event: Event): void {
    event.preventDefault();
    void generate('theory:generate');
  }
</script>

<form
  class="stack"
  aria-label="Generate dataset {side.toUpperCase()}"
  onsubmit={submit}
  oninput={() => (problem = undefined)}
>
  <Field label="Space">
    {#snippet children(attributes)}
      <select {...attributes} bind:value={forms[side].model}>
        {#each models as name (name)}
          {#if name !== 'copy'}
            <option value={name}>{MODEL_TITLES[name]}</option>
          {:else}
            <option value={name} disabled={!other}>
              A shuffled or noisy copy of {other?.name ?? 'the other dataset'}
            </option>
          {/if}
        {/each}
      </select>
    {/snippet}
  </Field>
  <div class="parameters">
    {#each parametersOf(DEFAULT_RECIPES[model]) as [name] (name)}
      <Field label={sentence(name)} help="{sentence(PARAMETER_HELP[name])}.">
        {#snippet children(attributes)}
          {#if name === 'metric'}
            <select {...attributes} bind:value={forms[side].typed[model][name]}>
              {#each NET_METRICS as metric (metric)}
                <option value={metric}>{sentence(metric)}</option>
              {/each}
            </select>
          {:else}
            <input {...attributes} type="text" bind:value={forms[side].typed[model][name]} />
          {/if}
        {/snippet}
      </Field>
    {/each}
  </div>
  {#if problem}<Callout tone="error">{problem}</Callout>{/if}
  <div class="row">
    <button class="primary" disabled={isBusy}>Generate</button>
    <button type="button" disabled={isBusy} onclick={() => generate('theory:generateFile')}>
      Generate and save…
    </button>
    <button type="button" class="quiet" onclick={onclose}>Cancel</button>
  </div>
</form>

<style>
  form {
    width: 100%;
    text-align: left;
  }
  .parameters {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: 12px;
  }
</style>
