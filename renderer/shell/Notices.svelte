<!-- Errors and warnings. They have a strip of their own, so they cover nothing. -->
<script lang="ts">
  import Callout from '../controls/Callout.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import { notices } from '../state/notices.svelte';

  function onclick({ target }: MouseEvent): void {
    const button = target instanceof Element && target.closest('button');
    if (button && !button.closest('aside')) notices.moveOn();
  }
  const moveOn = (): void => notices.moveOn();
</script>

<svelte:document onclickcapture={onclick} oninputcapture={moveOn} onpastecapture={moveOn} />

<aside aria-label="Notices">
  {#each notices.problems as notice (notice)}
    <Callout tone={notice.tone}>
      {notice.text}
      {#snippet actions()}
        <IconButton
          icon="close"
          label="Dismiss"
          onclick={() => notices.drop((other) => other === notice)}
        />
      {/snippet}
    </Callout>
  {/each}
</aside>

<style>
  aside {
    flex: none;
    max-height: 30vh;
    overflow-y: auto;
  }
  aside > :global(div.callout) {
    padding: 5px 24px;
    border-bottom: 1px solid var(--border);
    border-radius: 0;
  }
</style>
