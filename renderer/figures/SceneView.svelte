<!-- A scene at its own size. A pointer finds its spots, and those that are lit stand out. -->
<script lang="ts">
  import { path, type Scene, type Spot } from '../../common/figures/scene';
  import { palette } from '../state/palette.svelte';
  import { freshContext, paintMarks } from './paint';

  interface Props {
    scene: Scene;
    lit?: Spot[];
    onspot?: (spot?: Spot) => void;
  }
  let { scene, lit = [], onspot }: Props = $props();

  let canvas: HTMLCanvasElement;
  let cover: HTMLCanvasElement | undefined = $state();

  $effect(() => paintMarks(freshContext(canvas, scene), scene.marks, palette()));

  // On a canvas of its own, so that pointing does not draw the scene again.
  $effect(() => {
    const data = lit.map((spot) => spot.path).join('');
    const marks = [
      path(data, { stroke: 'surface', width: 4 }),
      path(data, { stroke: 'text', width: 2 }),
    ];
    if (cover) paintMarks(freshContext(cover, scene), marks, palette());
  });

  function onpointermove({ offsetX, offsetY }: PointerEvent): void {
    const holds = ({ box: { x, y, width, height } }: Spot): boolean =>
      offsetX >= x && offsetX < x + width && offsetY >= y && offsetY < y + height;
    onspot?.(scene.spots?.find(holds));
  }
</script>

<div
  role="img"
  aria-label={scene.title}
  style:width="{scene.width}px"
  style:height="{scene.height}px"
  {onpointermove}
  onpointerleave={() => onspot?.()}
>
  <canvas bind:this={canvas}></canvas>
  {#if scene.spots}<canvas bind:this={cover}></canvas>{/if}
</div>

<style>
  div {
    position: relative;
    max-width: 100%;
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
  }
</style>
