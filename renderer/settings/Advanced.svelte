<script lang="ts">
  import { defaultSettings, settingOf } from '../../common/settings';
  import Field from '../controls/Field.svelte';
  import TextField from '../controls/TextField.svelte';
  import { session } from '../state/session.svelte';
  import { starter } from '../state/starter.svelte';
  import { ADVANCED, changeOf } from './advanced-settings';

  const defaults = defaultSettings(session.cores);
  /** The fields keep their own text, so a reset makes them anew. */
  let resets = $state(0);

  function reset(): void {
    session.changeSettings({ ...defaults, time: session.settings.time });
    resets++;
  }
</script>

{#key resets}
  <div>
    {#each ADVANCED as { name, label, help, choices, empty } (name)}
      {#if choices}
        <Field {label} {help}>
          {#snippet children(attributes)}
            <select
              {...attributes}
              value={session.settings[name]}
              onchange={({ currentTarget }) =>
                session.changeSettings(changeOf(name, currentTarget.value, session.cores))}
            >
              {#each Object.entries(choices) as [value, text] (value)}
                <option {value}>{text}</option>
              {/each}
            </select>
          {/snippet}
        </Field>
      {:else}
        <TextField
          {label}
          {help}
          placeholder={empty ?? settingOf(name).type.format(defaults[name])}
          initial={empty && session.settings[name] === defaults[name]
            ? ''
            : String(session.settings[name] ?? '')}
          accept={(text) => changeOf(name, text, session.cores)}
          oncommit={(change) => session.changeSettings(change)}
          onvalidity={(isValid) => starter.noteValidity(name, isValid)}
        />
      {/if}
    {/each}
  </div>
{/key}
<button class="quiet" onclick={reset}>Back to the defaults</button>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: 12px 16px;
  }
  button {
    align-self: start;
    margin: -8px 0 0 -8px;
  }
</style>
