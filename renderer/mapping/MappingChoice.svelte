<!-- Which of a result's mappings is shown, and a line on what it is. -->
<script lang="ts">
  import { describeMapping, describeUnmatched, MAPPING_NAMES } from '../../common/findings-wording';
  import { MAPPING_KINDS, type MappingKind } from '../../common/mapping-study';
  import type { Result } from '../../common/result';
  import { request } from '../bridge';
  import Choice from '../controls/Choice.svelte';
  import { attempt } from '../state/notices.svelte';

  let { result, chosen }: { result: Result; chosen: MappingKind } = $props();

  const options = $derived(
    MAPPING_KINDS.filter((kind) => kind !== 'labels' || result.byLabel).map((value) => ({
      value,
      label: MAPPING_NAMES[value],
    })),
  );
</script>

<div class="row">
  <Choice
    label="Mapping"
    {options}
    value={chosen}
    onchange={(kind) => attempt(request('result:choose', kind))}
  />
  <p class="grow" role="status" data-testid="mapping-line">
    {describeMapping(result, chosen)}
    {#if chosen === 'labels'}
      <span class="muted">{describeUnmatched(result).join(' ')}</span>
    {:else if chosen === 'fit' && !result.fit}
      <span class="muted">Until it is found, this is the best mapping.</span>
    {/if}
  </p>
</div>

<style>
  div {
    min-height: 40px;
    gap: 14px;
  }
  p {
    font-size: 13px;
    overflow-wrap: anywhere;
  }
</style>
