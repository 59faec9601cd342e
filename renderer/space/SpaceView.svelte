<!-- A picture of a space that turns and zooms, by pointer or by keys. -->
<script lang="ts">
  import { FIRST_CAMERA, pointAt, project, type Camera } from '../../common/figures/space/camera';
  import { annotationsOf, type View } from '../../common/figures/space/view';
  import { freshContext, paintMarks } from '../figures/paint';
  import { palette } from '../state/palette.svelte';
  import { Easel } from './easel.svelte';
  import { dragged, keyed, zoomed } from './steering';

  interface Props {
    label: string;
    view: View;
    height: number;
    camera: Camera;
    /** Told which point is under the pointer. */
    onpoint?: (point: number | undefined) => void;
  }
  let { label, view, height, camera = $bindable(), onpoint }: Props = $props();

  let canvas: HTMLCanvasElement | undefined = $state();
  let width = $state(0);

  const { model, colours } = $derived(view);
  const shot = $derived({ camera, size: { width, height }, reach: model.reach });
  const places = $derived(project(model.positions, shot));

  const easel = new Easel();
  $effect(() => () => easel.close());
  $effect(() => {
    // At least two, since neither WebGL in software nor the raster smooths edges.
    const density = Math.max(2, devicePixelRatio);
    if (width > 0) void easel.paint({ model, colours, shot, density });
  });

  // The marks go over the finished image, so that pointing does not paint the space again.
  $effect(() => {
    if (!easel.painted || !canvas) return;
    const { frame, image } = easel.painted;
    const { size } = frame.shot;
    const context = freshContext(canvas, size);
    context.drawImage(image, 0, 0, size.width, size.height);
    paintMarks(context, annotationsOf(view, frame.shot), palette());
  });

  const isTurning = ({ shiftKey }: { shiftKey: boolean }): boolean =>
    model.dimensions === 3 && !shiftKey;

  function onpointermove(event: PointerEvent): void {
    if (canvas?.hasPointerCapture(event.pointerId)) {
      camera = dragged(camera, event.movementX, event.movementY, isTurning(event));
    } else onpoint?.(pointAt(places, event.offsetX, event.offsetY));
  }

  /** The wheel scrolls the page until the picture has been clicked. A pinch comes with Ctrl. */
  function onwheel(event: WheelEvent): void {
    if (!event.ctrlKey && document.activeElement !== canvas) return;
    event.preventDefault();
    const about = [event.offsetX - width / 2, event.offsetY - height / 2];
    camera = zoomed(camera, Math.exp(-0.002 * event.deltaY), about);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey) return;
    const moved = event.key === '0' ? FIRST_CAMERA : keyed(camera, event.key, isTurning(event));
    if (!moved) return;
    event.preventDefault();
    camera = moved;
  }
</script>

<div bind:clientWidth={width} style:height="{height}px">
  <!-- svelte-ignore a11y_no_interactive_element_to_noninteractive_role -->
  <canvas
    bind:this={canvas}
    role="application"
    tabindex="0"
    aria-label="{label}. Arrow keys move it, plus and minus zoom, and 0 resets."
    onpointerdown={(event) => canvas?.setPointerCapture(event.pointerId)}
    onpointerleave={() => onpoint?.(undefined)}
    ondblclick={() => (camera = FIRST_CAMERA)}
    {onpointermove}
    {onwheel}
    {onkeydown}
  ></canvas>
  {#if camera !== FIRST_CAMERA}
    <button class="quiet" onclick={() => (camera = FIRST_CAMERA)}>Reset view</button>
  {/if}
</div>

<style>
  div {
    position: relative;
    min-width: 0;
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    border-radius: 8px;
    outline: 1px solid var(--border);
    outline-offset: -1px;
    cursor: grab;
    touch-action: none;
  }
  canvas:focus-visible {
    outline: 2px solid var(--accent);
  }
  button {
    position: absolute;
    top: 2px;
    right: 2px;
  }
</style>
