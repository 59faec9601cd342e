<!-- More time for the open pairs, and how the files are read. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { formatDuration, parseDuration } from '../../common/duration';
  import type { CollectionContents, CollectionState } from '../../common/ipc/collection';
  import { defaultSettings, parseSetting } from '../../common/settings';
  import { request } from '../bridge';
  import TextField from '../controls/TextField.svelte';
  import { attempt } from '../state/notices.svelte';

  let { shown, contents }: { shown: CollectionState; contents: CollectionContents } = $props();

  const present = $derived(contents.settings.time ?? defaultSettings(1).time!);
  let time = $state(untrack(() => present));
  let totalTime: number | undefined = $state();
  let tolerance = $state(untrack(() => contents.settings.tolerance));
  const isValid = $state({ time: true, totalTime: true, tolerance: true });
  const isMore = $derived(
    (contents.tally.open > 0 && (time > present || totalTime !== undefined)) ||
      (tolerance ?? 0) < (contents.settings.tolerance ?? 0) ||
      contents.tally.owed > 0,
  );
  const isNormalized = $derived(contents.settings.normalize === 'diameter');

  async function go(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    await attempt(request('collection:continue', { time, totalTime, tolerance }));
  }

  function normalize(event: MouseEvent): void {
    // The box follows the collection, which may refuse.
    event.preventDefault();
    void attempt(request('collection:normalize', isNormalized ? 'none' : 'diameter'));
  }

  function takeItems(event: MouseEvent): void {
    event.preventDefault();
    void attempt(request('collection:items', !contents.hasAllItems));
  }
</script>

<section class="card stack" aria-label="Settings">
  <h2>Settings</h2>
  {#if contents.tally.proved < contents.tally.pairs}
    <form onsubmit={go}>
      <TextField
        label="Time for each pair"
        draft="time {shown.folder}"
        help="At most. A pair stops once it is proved."
        initial={formatDuration(present)}
        accept={(text) => (time = parseDuration(text))}
        onvalidity={(valid) => (isValid.time = valid)}
      />
      <TextField
        label="Total time from now"
        draft="total time {shown.folder}"
        help="What the pairs leave of it goes to the widest intervals."
        placeholder="Such as 30 min or 8 h"
        initial=""
        accept={(text) => (totalTime = text.trim() ? parseDuration(text) : undefined)}
        onvalidity={(valid) => (isValid.totalTime = valid)}
      />
      <TextField
        label="Tolerance"
        draft="tolerance {shown.folder}"
        help="A pair stops once its bounds are this close."
        placeholder="None"
        initial={String(contents.settings.tolerance ?? '')}
        accept={(text) =>
          (tolerance = text.trim() ? (parseSetting('tolerance', text) as number) : null)}
        onvalidity={(valid) => (isValid.tolerance = valid)}
      />
      <button disabled={Object.values(isValid).includes(false) || !isMore}>
        Run with these limits
      </button>
    </form>
  {/if}
  <label class="row">
    <input type="checkbox" checked={isNormalized} disabled={!shown.isOwn} onclick={normalize} />
    Compare shape alone
    <span class="hint">Scales each dataset to diameter 1.</span>
  </label>
  <label class="row">
    <input
      type="checkbox"
      checked={contents.hasAllItems}
      disabled={!shown.isOwn}
      onclick={takeItems}
    />
    Use every item
    <span class="hint">Each model, frame, tree or sheet in a file is a dataset.</span>
  </label>
</section>

<style>
  form {
    display: grid;
    grid-template-columns: 1fr 1fr 1fr auto;
    align-items: start;
    gap: var(--gap);
  }
  button {
    margin-top: 23.5px;
  }
</style>
