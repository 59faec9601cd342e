<!-- A result's warnings. The one on outliers offers to leave them out. -->
<script lang="ts">
  import { dropsOf, outlierWarning } from '../../common/findings-wording';
  import type { Result } from '../../common/result';
  import { request } from '../bridge';
  import Callout from '../controls/Callout.svelte';
  import { attempt } from '../state/notices.svelte';

  let { result }: { result: Result } = $props();

  const offered = $derived(dropsOf(result) ? outlierWarning(result, result) : []);
  const count = $derived(result.outliers ? result.outliers.x.length + result.outliers.y.length : 0);
  let isAsked = $state(false);

  async function leaveOut(): Promise<void> {
    isAsked = true;
    await attempt(request('result:dropOutliers'));
    isAsked = false;
  }
</script>

{#each new Set(result.warnings) as warning (warning)}
  <Callout tone="warning">
    {warning}
    {#snippet actions()}
      {#if offered.includes(warning)}
        <button disabled={isAsked} onclick={leaveOut}>
          Compare without {count === 1 ? 'it' : 'them'}
        </button>
      {/if}
    {/snippet}
  </Callout>
{/each}
