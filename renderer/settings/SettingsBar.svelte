<script lang="ts" module>
  let isAdvanced = $state(false);
</script>

<script lang="ts">
  import Icon from '../controls/Icon.svelte';
  import { runs } from '../state/runs.svelte';
  import { session } from '../state/session.svelte';
  import { starter } from '../state/starter.svelte';
  import Advanced from './Advanced.svelte';
  import { changedAdvanced } from './advanced-settings';
  import TimeChoice from './TimeChoice.svelte';

  const changed = $derived(changedAdvanced(session.settings, session.cores));
</script>

<section class="card stack" aria-label="Settings">
  <div class="row">
    <h2>Time</h2>
    <div class="grow">
      <TimeChoice
        seconds={session.settings.time}
        iterations={session.settings.iterations}
        onchange={(time) => session.changeSettings({ time })}
        onvalidity={(isValid) => starter.noteValidity('time', isValid)}
      />
    </div>
    <button class="quiet" aria-expanded={isAdvanced} onclick={() => (isAdvanced = !isAdvanced)}>
      Advanced
      {#if changed > 0}<span class="badge accent">{changed} changed</span>{/if}
      <Icon name="down" />
    </button>
    <!-- It takes a click even when grey: pressing it may be what hands in the mended option. -->
    <button
      class="primary"
      aria-disabled={starter.obstacle !== undefined}
      title={starter.obstacle}
      onclick={() => starter.startOrExplain()}
    >
      <Icon name="play" />
      {starter.isStarting ? 'Preparing…' : runs.running ? 'Add to queue' : 'Start'}
    </button>
  </div>
  {#if isAdvanced}<div class="stack advanced"><Advanced /></div>{/if}
</section>

<style>
  /* Docked, and opening upward, so that nothing moves under the pointer while the cards fill. */
  section {
    position: sticky;
    bottom: -16px;
    flex-direction: column-reverse;
    margin-block: auto -16px;
    padding-block: 12px;
    box-shadow:
      0 0 14px 8px var(--page),
      0 14px 0 2px var(--page);
  }
  .advanced {
    padding-block: 4px 8px;
    border-bottom: 1px solid var(--border);
  }
  .row {
    gap: 12px;
  }
  .primary {
    min-width: 116px;
    min-height: 38px;
  }
  [aria-disabled='true'] {
    opacity: 0.45;
    cursor: default;
  }
</style>
