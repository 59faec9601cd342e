<script lang="ts" module>
  const drafts: Record<string, string | undefined> = {};
</script>

<script lang="ts" generics="Value">
  import { onMount, untrack } from 'svelte';
  import { messageOf } from '../../common/errors';
  import Field from './Field.svelte';

  interface Props {
    label: string;
    help?: string;
    placeholder?: string;
    isInline?: boolean;
    /** The text to begin with. */
    initial: string;
    /** For a form that saves nothing: under this name, the text lasts while another view shows. */
    draft?: string;
    /** Called at each keystroke, so it must save nothing. If it throws, the message is shown. */
    accept: (text: string) => Value;
    /** Given the accepted value of a finished text: on Enter, or when the field is left. */
    oncommit?: (value: Value) => void;
    /** Told whether the text is valid. A field that is removed counts as valid. */
    onvalidity?: (isValid: boolean) => void;
  }
  let { label, help, placeholder, isInline, initial, draft, accept, oncommit, onvalidity }: Props =
    $props();

  let committed = untrack(() => (draft === undefined ? undefined : drafts[draft]) ?? initial);
  let text = $state(committed);
  let problem: string | undefined = $state();

  function check(): { value: Value } | undefined {
    try {
      problem = undefined;
      return { value: accept(text) };
    } catch (error) {
      problem = messageOf(error);
      return undefined;
    } finally {
      onvalidity?.(problem === undefined);
    }
  }

  function commit(): void {
    const accepted = text !== committed && check();
    if (!accepted) return;
    committed = text;
    if (draft !== undefined) drafts[draft] = text;
    oncommit?.(accepted.value);
  }

  function onkeydown({ key }: KeyboardEvent): void {
    if (key === 'Enter') commit();
    if (key !== 'Escape') return;
    text = committed;
    check();
  }

  onMount(() => {
    if (text !== initial) check();
    return () => onvalidity?.(true);
  });
</script>

<Field {label} {help} {problem} {isInline}>
  {#snippet children(attributes)}
    <input
      {...attributes}
      type="text"
      {placeholder}
      bind:value={text}
      oninput={check}
      onblur={commit}
      {onkeydown}
    />
  {/snippet}
</Field>
