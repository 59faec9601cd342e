<script lang="ts" module>
  /** It lasts while another view shows. */
  const isGenerating = $state({ x: false, y: false });
</script>

<script lang="ts">
  import type { Side } from '../../common/overrides';
  import { request } from '../bridge';
  import Icon from '../controls/Icon.svelte';
  import { attempt } from '../state/notices.svelte';
  import Generator from '../theory/Generator.svelte';
  import SideBadge from './SideBadge.svelte';

  let { side }: { side: Side } = $props();
</script>

<div class="stack whole">
  <div class="row">
    <SideBadge {side} />
    <h2>{side === 'x' ? 'First' : 'Second'} dataset</h2>
  </div>
  {#if isGenerating[side]}
    <Generator {side} onclose={() => (isGenerating[side] = false)} />
  {:else}
    <div class="zone">
      <span class="muted"><Icon name="drop" size={26} /></span>
      <strong>Drop a file here</strong>
      <p class="hint">A distance matrix, point cloud, graph, mesh, molecule or tree</p>
      <div class="row buttons">
        <button onclick={() => attempt(request('datasets:choose', side))}>Open…</button>
        <button onclick={() => attempt(request('datasets:paste', side))}>Paste a table</button>
        <button onclick={() => (isGenerating[side] = true)}>Generate…</button>
      </div>
    </div>
  {/if}
</div>

<style>
  .whole {
    gap: 12px;
    height: 100%;
  }
  .zone {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    padding: 28px 12px;
    border: 1.5px dashed var(--control-border);
    border-radius: 8px;
    text-align: center;
  }
  strong {
    font-weight: 580;
  }
  .buttons {
    margin-top: 16px;
  }
</style>
