<script lang="ts" module>
  /** What the user has chosen here. It lasts while another view shows. */
  const chosen: { runs?: number; iterations?: number; isPaper?: boolean } = $state({});
</script>

<script lang="ts">
  import { PAPER_BASES, USUAL_BASES } from '../../common/theory/bases';
  import { DEFAULT_SWEEP } from '../../common/theory/sweep';
  import { request } from '../bridge';
  import Field from '../controls/Field.svelte';
  import TextField from '../controls/TextField.svelte';
  import { datasets } from '../state/datasets.svelte';
  import { attempt } from '../state/notices.svelte';
  import { session } from '../state/session.svelte';
  import { sweeping } from '../state/sweep.svelte';

  let { isRunning }: { isRunning: boolean } = $props();

  const COUNTS = [
    { name: 'runs', label: 'Runs for each base' },
    { name: 'iterations', label: 'Iterations in a run' },
  ] as const;

  const last = $derived(sweeping.state.options ?? DEFAULT_SWEEP);
  const { runs, iterations, isPaper } = $derived({
    ...last,
    isPaper: last.bases.length === PAPER_BASES.length,
    ...chosen,
  });
  const isValid = $state({ runs: true, iterations: true });

  function countOf(text: string): number {
    if (Number.isSafeInteger(Number(text)) && Number(text) >= 1) return Number(text);
    throw new Error('It must be a whole number of at least 1.');
  }

  function start(event: Event): void {
    event.preventDefault();
    if (isRunning) return;
    const [bases, { seed }] = [isPaper ? PAPER_BASES : USUAL_BASES, session.settings];
    void attempt(request('theory:startSweep', { runs, iterations, bases, seed }));
  }
</script>

<form onsubmit={start}>
  <Field label="Bases">
    {#snippet children(attributes)}
      <select {...attributes} bind:value={() => isPaper, (value) => (chosen.isPaper = value)}>
        <option value={false}>{USUAL_BASES.length} from 1+1e-10 to 1e40</option>
        <option value={true}>All {PAPER_BASES.length} of the paper</option>
      </select>
    {/snippet}
  </Field>
  {#each COUNTS as { name, label } (name)}
    <TextField
      {label}
      initial={String({ runs, iterations }[name])}
      accept={countOf}
      oncommit={(count) => (chosen[name] = count)}
      onvalidity={(valid) => (isValid[name] = valid)}
    />
  {/each}
  {#if isRunning}
    <button type="button" onclick={() => attempt(request('theory:stopSweep'))}>Stop sweep</button>
  {:else}
    <button class="primary" disabled={!isValid.runs || !isValid.iterations || !datasets.areReady}>
      Start sweep
    </button>
  {/if}
</form>

<style>
  form {
    display: grid;
    grid-template-columns: 220px 160px 160px auto;
    justify-content: start;
    align-items: start;
    gap: 12px;
  }
  button {
    /* Level with the inputs, below their labels. */
    margin-top: 23.5px;
  }
</style>
