<script lang="ts">
  import { VIEW_TITLES, type ViewName } from '../../common/titles';
  import { notices } from '../state/notices.svelte';
  import { session } from '../state/session.svelte';
  import Activity from './Activity.svelte';

  const views = Object.entries(VIEW_TITLES) as [ViewName, string][];
</script>

<header>
  <span class="brand">
    <svg width="22" height="22" viewBox="0 0 22 22" aria-hidden="true">
      <path class="upper" d="M2 3h5v4h5v3h8" />
      <path class="lower" d="M2 19h7v-3h6v-3h5" />
    </svg>
    Isogap
  </span>
  <nav aria-label="Views">
    {#each views as [view, title] (view)}
      <button
        aria-current={session.view === view ? 'page' : undefined}
        onclick={() => (session.view = view)}
      >
        {title}
      </button>
    {/each}
  </nav>
  <div>
    <p role="status">
      {#if notices.info}<span title={notices.info.text}>{notices.info.text}</span>{/if}
    </p>
    <Activity />
  </div>
</header>

<style>
  header {
    display: flex;
    align-items: center;
    gap: 24px;
    flex: none;
    height: 50px;
    padding: 0 24px;
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }
  .brand {
    display: flex;
    align-items: center;
    gap: 8px;
    font-size: 16px;
    font-weight: 650;
    letter-spacing: -0.01em;
  }
  path {
    fill: none;
    stroke-width: 2.2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .upper {
    stroke: var(--upper);
  }
  .lower {
    stroke: var(--lower);
  }
  nav {
    display: flex;
    gap: 2px;
  }
  div {
    display: flex;
    flex: 1;
    align-items: center;
    justify-content: end;
    gap: 6px;
    min-width: 0;
  }
  p {
    min-width: 0;
  }
  p span {
    display: -webkit-box;
    overflow: hidden;
    padding: 0 10px;
    border-block: 4px solid var(--accent-soft);
    border-radius: 7px;
    background: var(--accent-soft);
    font-size: 13px;
    line-height: 17px;
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
  nav button {
    padding: 0 12px;
    border: none;
    color: var(--muted);
  }
  nav button[aria-current],
  nav button[aria-current]:hover {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
