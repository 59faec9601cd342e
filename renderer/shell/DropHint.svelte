<!-- Outlines the window while files are dragged over it. The preload script takes the drop. -->
<script lang="ts">
  import { collection } from '../collection/collection.svelte';

  /** Entering a child comes before leaving its parent, so the two are counted. */
  let depth = $state(0);

  function count(event: DragEvent, step: number): void {
    if (event.dataTransfer?.types.includes('Files')) depth = Math.max(0, depth + step);
  }
</script>

<svelte:window
  ondragenter={(event) => count(event, 1)}
  ondragleave={(event) => count(event, -1)}
  ondrop={() => (depth = 0)}
/>

{#if depth > 0}
  <div aria-hidden="true">
    <span>
      {collection.isShowing && collection.state?.isOwn
        ? 'Drop datasets to add them to this collection'
        : 'Drop one or two datasets, a folder of many, or a saved result'}
    </span>
  </div>
{/if}

<style>
  div {
    position: fixed;
    inset: 0;
    z-index: 20;
    display: flex;
    align-items: start;
    justify-content: center;
    border: 3px solid var(--accent);
    pointer-events: none;
  }
  span {
    padding: 10px 20px 13px;
    border-radius: 0 0 var(--radius) var(--radius);
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 550;
  }
</style>
