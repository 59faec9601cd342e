<script lang="ts">
  import type { CollectionListing } from '../../common/ipc/collection';
  import { countOf } from '../../common/wording';
  import { request } from '../bridge';
  import Icon from '../controls/Icon.svelte';
  import { attempt } from '../state/notices.svelte';
  import { describeDone, describeProved, hasWorkLeft } from './tally';

  let { listing, onchange }: { listing: CollectionListing; onchange: () => void } = $props();

  const { id, title, tally, status, totalLeft } = $derived(listing);
  const created = $derived(
    new Date(listing.created).toLocaleString(undefined, {
      dateStyle: 'medium',
      timeStyle: 'short',
    }),
  );
  const badge = $derived.by(() => {
    if (status === 'running') return { text: 'Running', tone: 'accent' };
    if (status === 'interrupted') return { text: 'Interrupted', tone: 'warning' };
    if (listing.datasets < 2) return { text: 'No pairs', tone: 'warning' };
    if (hasWorkLeft(tally, totalLeft)) return { text: 'Stopped' };
    return tally.proved === tally.pairs ? { text: 'Proved', tone: 'good' } : { text: 'Done' };
  });
  let isRenaming = $state(false);

  async function rename({ value }: HTMLInputElement): Promise<void> {
    isRenaming = false;
    if (value.trim()) await attempt(request('collection:rename', { id, title: value }));
    onchange();
  }

  function endOnKey(key: string, field: HTMLInputElement): void {
    if (key === 'Escape') field.value = title;
    if (key === 'Escape' || key === 'Enter') field.blur();
  }

  async function resume(): Promise<void> {
    if (await request('collection:open', id)) await request('collection:continue', undefined);
  }
</script>

<tr>
  <td>
    {#if isRenaming}
      <input
        {@attach (field) => field.select()}
        aria-label="Name"
        maxlength="200"
        value={title}
        onblur={(event) => rename(event.currentTarget)}
        onkeydown={(event) => endOnKey(event.key, event.currentTarget)}
      />
    {:else}
      <button class="quiet name ellipsis" onclick={() => attempt(request('collection:open', id))}>
        {title}
      </button>
    {/if}
    <p class="hint">{created} · {countOf(listing.datasets, 'dataset')}</p>
  </td>
  <td>
    {describeDone(tally)}
    <p class="hint">{describeProved(tally)}</p>
  </td>
  <td><span class="badge {badge.tone ?? ''}">{badge.text}</span></td>
  <td class="buttons">
    {#if status === 'running'}
      <button class="quiet" onclick={() => attempt(request('collection:stop'))}>
        <Icon name="stop" />Stop
      </button>
    {:else if hasWorkLeft(tally, totalLeft)}
      <button class="quiet" onclick={() => attempt(resume())}><Icon name="play" />Continue</button>
    {/if}
    <button
      class="quiet"
      aria-label="Rename {title}"
      title="Rename"
      onclick={() => (isRenaming = true)}
    >
      <Icon name="edit" />
    </button>
    <button
      class="quiet"
      aria-label="Delete {title}"
      title="Delete"
      onclick={() => attempt(request('collection:delete', id)).then(onchange)}
    >
      <Icon name="trash" />
    </button>
  </td>
</tr>

<style>
  .quiet.name {
    display: block;
    max-width: 100%;
    padding: 0;
    color: var(--accent);
    font-size: 14px;
  }
  .buttons {
    text-align: right;
  }
  .buttons button {
    vertical-align: middle;
  }
</style>
