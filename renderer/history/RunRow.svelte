<script lang="ts">
  import { tick } from 'svelte';
  import { formatDuration } from '../../common/duration';
  import type { RunEntry } from '../../common/ipc/runs';
  import { countOf, describeAnswer, formatCount } from '../../common/wording';
  import { request } from '../bridge';
  import IconButton from '../controls/IconButton.svelte';
  import Menu from '../controls/Menu.svelte';
  import { exportActions } from '../run/run-actions';
  import RunButton from '../run/RunButton.svelte';
  import StatusBadge from '../run/StatusBadge.svelte';
  import { attempt } from '../state/notices.svelte';
  import { runs } from '../state/runs.svelte';

  interface Props {
    entry: RunEntry;
    isOverlaid: boolean;
    onoverlay: (isOverlaid: boolean) => void;
  }
  let { entry, isOverlaid, onoverlay }: Props = $props();

  const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

  const { id, title } = $derived(entry);
  const reached = $derived(runs.live(id)?.progress ?? entry.reached);
  const details = $derived([
    DATE.format(new Date(entry.created)),
    `${formatCount(entry.points[0])} and ${countOf(entry.points[1], 'point')}`,
  ]);
  let isRenaming = $state(false);
  let field: HTMLInputElement | undefined = $state();
  let renameButton: HTMLElement | undefined = $state();

  async function beginRename(): Promise<void> {
    isRenaming = true;
    await tick();
    field?.select();
  }

  function endRename(): void {
    const typed = field?.value.trim();
    if (typed && typed !== title) void attempt(request('runs:rename', { id, title: typed }));
    isRenaming = false;
  }

  /** Both keys leave the field, and leaving it saves what it holds. */
  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    event.preventDefault();
    if (event.key === 'Escape' && field) field.value = title;
    renameButton?.focus();
  }
</script>

<tr>
  <td>
    <input
      type="checkbox"
      aria-label="Overlay {title}"
      checked={isOverlaid}
      onchange={({ currentTarget }) => onoverlay(currentTarget.checked)}
    />
  </td>
  <td>
    {#if isRenaming}
      <input
        bind:this={field}
        type="text"
        aria-label="Name"
        maxlength="200"
        value={title}
        onblur={endRename}
        {onkeydown}
      />
    {:else}
      <button class="title ellipsis" {title} onclick={() => attempt(request('runs:open', id))}>
        {title}
      </button>
    {/if}
    <p class="hint ellipsis">{details.join(' · ')}</p>
    {#if entry.distinction}<p class="hint">{entry.distinction}</p>{/if}
  </td>
  <td>
    {reached ? describeAnswer(reached) : 'No answer yet'}
    {#if reached}<p class="hint">after {formatDuration(reached.seconds)}</p>{/if}
  </td>
  <td><StatusBadge {entry} /></td>
  <td>
    <div class="row">
      <RunButton {entry} isQuiet />
      {#if reached}<Menu look="quiet" align="right" items={exportActions(id)}>Export</Menu>{/if}
      <IconButton bind:element={renameButton} icon="edit" label="Rename" onclick={beginRename} />
      <IconButton icon="trash" label="Delete" onclick={() => attempt(request('runs:delete', id))} />
    </div>
  </td>
</tr>

<style>
  td {
    padding-block: 8px;
  }
  p {
    overflow-wrap: anywhere;
  }
  .title,
  .title:hover:enabled {
    display: block;
    max-width: 100%;
    min-height: 24px;
    padding: 0;
    border: none;
    background: none;
    color: var(--accent);
    font-size: 14px;
  }
  .title:hover {
    text-decoration: underline;
  }
  td input[type='text'] {
    width: 100%;
    height: 24px;
  }
  .row {
    justify-content: end;
    gap: 0;
  }
</style>
