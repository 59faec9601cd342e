<!-- Drawn on a canvas, so that a saved picture carries it. -->
<script lang="ts">
  import type { Scale } from '../../common/mapping-study';
  import { formatNumber } from '../../common/wording';
  import { cssOf, freshContext } from '../space/frame';
  import { palette } from '../state/palette.svelte';
  import { heatColour, placeColour, type Colouring } from './colours';

  interface Props {
    colouring: Colouring;
    scale: Scale;
    height: number;
    canvas?: HTMLCanvasElement;
  }
  let { colouring, scale, height, canvas = $bindable() }: Props = $props();

  const [WIDTH, LEFT, TOP, LENGTH] = [84, 6, 52, 168];
  const isMatch = $derived(colouring === 'match');
  const WORDS = {
    match: ['Matched', 'points share', 'a colour'],
    rms: ['Difference', '(RMS)'],
    withinChain: ['Difference', 'within its', 'chain (RMS)'],
  };
  const words = $derived(WORDS[colouring]);

  $effect(() => {
    if (!canvas) return;
    const context = freshContext(canvas, { width: WIDTH, height });
    const columns = isMatch ? 48 : 14;
    for (let row = 0; row < LENGTH; row += 2) {
      for (let column = 0; column < columns; column += 2) {
        const share = 1 - row / LENGTH;
        context.fillStyle = cssOf(
          isMatch ? placeColour(share, column / columns) : heatColour(share),
        );
        context.fillRect(LEFT + column, TOP + 12 + row, 2.5, 2.5);
      }
    }
    context.fillStyle = palette().muted;
    words.forEach((word, line) => context.fillText(word, LEFT, 14 + 16 * line));
    for (const share of isMatch ? [] : [0, 0.5, 1]) {
      context.fillText(
        formatNumber(scale.least + share * (scale.most - scale.least), 3),
        LEFT + 20,
        TOP + 12 + (1 - share) * LENGTH,
      );
    }
  });
</script>

<div
  role="img"
  aria-label="Legend: {words.join(' ')}{isMatch
    ? ''
    : `, from ${formatNumber(scale.least)} to ${formatNumber(scale.most)}`}"
>
  <canvas bind:this={canvas} style:width="{WIDTH}px" style:height="{height}px"></canvas>
</div>

<style>
  canvas {
    display: block;
  }
</style>
