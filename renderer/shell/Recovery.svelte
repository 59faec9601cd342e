<!-- Offers to go on with the runs that a crash, a shutdown or quitting cut off. -->
<script lang="ts">
  import type { Recovery } from '../../common/ipc/runs';
  import { countOf } from '../../common/wording';
  import { request } from '../bridge';
  import Callout from '../controls/Callout.svelte';
  import { attempt } from '../state/notices.svelte';
  import { runs } from '../state/runs.svelte';
  import { session } from '../state/session.svelte';

  const [first, ...others] = $derived(runs.list.unfinished);
  const { isOfferPutOff } = $derived(runs.list);
  const answer = (given: Recovery): unknown => attempt(request('runs:recover', given));
</script>

{#if first && (!isOfferPutOff || session.view === 'history')}
  <Callout>
    Isogap ended before <strong>{runs.entry(first)?.title}</strong>
    {#if others.length > 0}and {countOf(others.length, 'more run')}{/if}
    had finished. The progress is saved.
    {#snippet actions()}
      <button class="primary" onclick={() => answer('continue')}>Continue where it stopped</button>
      {#if isOfferPutOff}
        <button title="The runs stay in the history" onclick={() => answer('discard')}>
          Empty the queue
        </button>
      {:else}
        <button title="The offer waits under History" onclick={() => answer('later')}>
          Not now
        </button>
      {/if}
    {/snippet}
  </Callout>
{/if}
