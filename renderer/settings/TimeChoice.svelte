<script lang="ts">
  import { untrack } from 'svelte';
  import { formatDuration, parseDuration } from '../../common/duration';
  import { countOf } from '../../common/wording';
  import Choice from '../controls/Choice.svelte';
  import TextField from '../controls/TextField.svelte';
  import { TIME_PRESETS } from './time-presets';

  interface Props {
    /** Null means no limit. */
    seconds: number | null;
    /** Another limit, which may end the run first. */
    iterations: number | null;
    onchange: (seconds: number | null) => void;
    onvalidity?: (isValid: boolean) => void;
  }
  let { seconds, iterations, onchange, onvalidity }: Props = $props();

  const OPTIONS = [...TIME_PRESETS, { value: 'custom', label: 'Custom' }] as const;
  const FIRST_CUSTOM_SECONDS = 30 * 60;

  let chosen: (typeof OPTIONS)[number]['value'] = $state(
    untrack(() => TIME_PRESETS.find((preset) => preset.seconds === seconds)?.value ?? 'custom'),
  );

  const limits = $derived(
    [seconds && formatDuration(seconds), iterations && countOf(iterations, 'iteration')]
      .filter(Boolean)
      .join(' or '),
  );

  function choose(): void {
    const preset = TIME_PRESETS.find(({ value }) => value === chosen);
    onchange(preset ? preset.seconds : (seconds ?? FIRST_CUSTOM_SECONDS));
  }

  function accept(text: string): number {
    try {
      return parseDuration(text);
    } catch (cause) {
      // There is room for only a few words.
      throw new Error('Try 90s or 2h.', { cause });
    }
  }
</script>

<div class="row">
  <Choice label="Time" options={OPTIONS} bind:value={chosen} onchange={choose} />
  {#if chosen === 'custom'}
    <TextField
      label="Custom time"
      placeholder="90s, 45m, 2h"
      isInline
      initial={formatDuration(seconds ?? FIRST_CUSTOM_SECONDS).replace('.0 ', ' ')}
      {accept}
      oncommit={onchange}
      {onvalidity}
    />
  {:else}
    <p class="hint">{limits ? `At most ${limits}` : 'Stop it when you like'}</p>
  {/if}
</div>

<style>
  div {
    flex-wrap: wrap;
    gap: 6px 12px;
  }
</style>
