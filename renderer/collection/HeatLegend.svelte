<script lang="ts">
  import { formatNumber } from '../../common/wording';
  import { heatColour } from '../mapping/colours';
  import { cssOf } from '../space/frame';

  interface Props {
    largest: number;
    /** False while the cells are too small for it. */
    isHatched: boolean;
    hasTree: boolean;
    /** Each group's colour. */
    groups: Map<string, string>;
  }
  let { largest, isHatched, hasTree, groups }: Props = $props();

  const STOPS = 8;
  const colours = Array.from({ length: STOPS + 1 }, (_, stop) => cssOf(heatColour(stop / STOPS)));
</script>

<div class="row hint" style:--middle={colours[STOPS / 2]}>
  0
  <span class="scale" style:background="linear-gradient(to right, {colours.join()})"></span>
  <span class="grow number">{formatNumber(largest, 3)}</span>
  {#if isHatched}
    <span class="row key"><span class="swatch"></span>Proved</span>
    <span class="row key"><span class="swatch hatched"></span>Interval</span>
  {:else}
    <span class="key">Zoom in to see which cells are proved.</span>
  {/if}
  {#if hasTree}<span class="row key"><span class="dot"></span>Proved cluster</span>{/if}
</div>
{#if groups.size > 0}
  <div class="row hint">
    {#each groups as [name, colour] (name)}
      <span class="row key"><span class="swatch" style:--middle={colour}></span>{name}</span>
    {/each}
  </div>
{/if}

<style>
  div {
    flex-wrap: wrap;
  }
  .scale {
    width: 88px;
    height: 10px;
    border-radius: 2px;
  }
  .key {
    gap: 5px;
    margin-left: 4px;
    white-space: nowrap;
  }
  .swatch {
    width: 13px;
    height: 13px;
    background: var(--middle);
  }
  .dot {
    width: 7px;
    height: 7px;
    border-radius: 50%;
    background: var(--accent);
  }
  .hatched {
    background: repeating-linear-gradient(135deg, var(--middle) 0 4px, var(--surface) 4px 5px);
  }
</style>
