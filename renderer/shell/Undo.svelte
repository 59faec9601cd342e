<!-- Sends Undo and Redo to the field that is typed in, or else to the cards. -->
<script lang="ts">
  import type { Step } from '../../common/ipc/datasets';
  import { listen, request } from '../bridge';
  import { typedField } from '../state/editing';
  import { attempt, notices } from '../state/notices.svelte';
  import { session } from '../state/session.svelte';

  function take(step: Step): void {
    notices.moveOn();
    if (typedField()) void attempt(request('shell:stepText', step));
    // An example leads straight on to its result.
    else if (session.view === 'datasets' || session.view === 'result') {
      void attempt(request('datasets:step', step));
    }
  }

  /** Left alone, the browser would keep the key from the menu, to undo the last field's typing. */
  function onkeydown(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
    if (key.toLowerCase() !== 'z' || !(ctrlKey || metaKey) || altKey || typedField()) return;
    event.preventDefault();
    take(shiftKey ? 'redo' : 'undo');
  }

  $effect(() => listen('shell:step', take));
</script>

<svelte:window {onkeydown} />
