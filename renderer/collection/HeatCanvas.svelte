<!-- The heat map itself, and the pointer and keys that choose, move and zoom in it. -->
<script lang="ts">
  import { heatScene, treePlace, type HeatPicture } from '../../common/figures/collection/heat-map';
  import type { Merge } from '../../common/findings/dendrogram';
  import { clampView, zoomView, type HeatView } from '../../common/findings/heat-layout';
  import { freshContext, paintMarks } from '../figures/paint';
  import { palette } from '../state/palette.svelte';
  import type { Cell } from './collection.svelte';

  interface Props {
    picture: HeatPicture;
    /** By row and column. */
    cell?: Cell;
    cluster?: Merge;
    describedBy: string;
    onchoose: (cell?: Cell, cluster?: Merge) => void;
    onview: (view?: HeatView) => void;
    onopen: () => void;
  }
  let { picture, cell, cluster, describedBy, onchoose, onview, onopen }: Props = $props();

  const ARROWS: Record<string, Cell> = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
  };
  const ZOOM_KEYS: Record<string, number> = { '+': 2, '=': 2, '-': 0.5, '0': 0 };
  const DRAG_PIXELS = 4;
  const REACH_PIXELS = 12;
  const PIXELS_TO_DOUBLE = 200;

  const { layout, view, tree } = $derived(picture);
  const size = $derived(layout.side / view.span);
  const marked = $derived(
    cluster ? [cluster.start, cluster.start, cluster.end - cluster.start] : cell && [...cell, 1],
  );
  let press: { x: number; y: number; from: HeatView; isDrag: boolean } | undefined;

  let canvas: HTMLCanvasElement;

  $effect(() => paintMarks(freshContext(canvas, layout), heatScene(picture).marks, palette()));

  function moved(from: HeatView, x: number, y: number): HeatView {
    return clampView(layout, { ...from, row: from.row + y / size, column: from.column + x / size });
  }

  function clusterAt(x: number, y: number): Merge | undefined {
    let [found, reach]: [Merge | undefined, number] = [undefined, REACH_PIXELS];
    tree?.joints.forEach(({ at }, merge) => {
      const [jointX, jointY] = treePlace(layout, view, at);
      const distance = Math.hypot(jointX - x, jointY - y);
      if (distance < reach) [found, reach] = [tree.merges[merge], distance];
    });
    return found;
  }

  function point({ offsetX: x, offsetY: y, buttons }: PointerEvent): void {
    if (press && buttons === 1 && view.span < layout.count) {
      press.isDrag ||= Math.hypot(x - press.x, y - press.y) > DRAG_PIXELS;
      if (press.isDrag) return onview(moved(press.from, press.x - x, press.y - y));
    }
    const [down, across] = [y - layout.top, x - layout.left];
    const isInside = [down, across].every((at) => at >= 0 && at < layout.side);
    if (!isInside) return onchoose(undefined, x <= layout.tree ? clusterAt(x, y) : undefined);
    onchoose([Math.floor(view.row + down / size), Math.floor(view.column + across / size)]);
  }

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    press = { x: event.offsetX, y: event.offsetY, from: view, isDrag: false };
    event.currentTarget.setPointerCapture(event.pointerId);
    point(event);
  }

  function onclick(): void {
    const isDrag = press?.isDrag;
    press = undefined;
    if (isDrag) return;
    if (!cluster) return onopen();
    onview({ row: cluster.start, column: cluster.start, span: cluster.end - cluster.start });
  }

  /** The wheel is left to the page unless it moves the table. */
  function onwheel(event: WheelEvent): void {
    const { offsetX, offsetY, deltaX, deltaY } = event;
    const isZoom = event.ctrlKey || event.metaKey;
    const [x, y] = [offsetX - layout.left, offsetY - layout.top].map((at) =>
      Math.max(0, Math.min(1, at / layout.side)),
    );
    const next = isZoom
      ? zoomView(layout, view, 2 ** (-deltaY / PIXELS_TO_DOUBLE), [x, y])
      : moved(view, deltaX, deltaY);
    if (!isZoom && next.row === view.row && next.column === view.column) return;
    event.preventDefault();
    onview(next);
  }

  function onkeydown(event: KeyboardEvent): void {
    const [move, factor] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
    if (event.ctrlKey || event.metaKey || (!move && factor === undefined)) return;
    event.preventDefault();
    if (!move) return onview(factor ? zoomView(layout, view, factor) : undefined);
    const [row, column] = (cell ?? [view.row, view.column]).map((at, axis) =>
      Math.max(0, Math.min(layout.count - 1, Math.ceil(at) + move[axis])),
    );
    const showing = (at: number, from: number): number =>
      Math.max(at + 1 - view.span, Math.min(at, from));
    onchoose([row, column]);
    onview({ row: showing(row, view.row), column: showing(column, view.column), span: view.span });
  }
</script>

<button
  aria-label="Heat map. The arrow keys choose a pair, Enter opens it, and plus and minus zoom."
  aria-describedby={describedBy}
  style:width="{layout.width}px"
  style:height="{layout.height}px"
  onpointermove={point}
  {onpointerdown}
  {onwheel}
  {onkeydown}
  {onclick}
>
  <canvas bind:this={canvas}></canvas>
  <span
    class="cells"
    style:top="{layout.top}px"
    style:left="{layout.left}px"
    style:width="{layout.side}px"
    style:height="{layout.side}px"
  >
    {#if marked}
      <span
        class="cursor"
        style:top="{(marked[0] - view.row) * size}px"
        style:left="{(marked[1] - view.column) * size}px"
        style:width="{marked[2] * size}px"
        style:height="{marked[2] * size}px"
      ></span>
    {/if}
  </span>
</button>

<style>
  button {
    position: relative;
    align-self: center;
    padding: 0;
    border: none;
    border-radius: 0;
  }
  button:hover:enabled {
    background: none;
  }
  canvas {
    width: 100%;
    height: 100%;
  }
  span {
    position: absolute;
    pointer-events: none;
  }
  .cells {
    overflow: clip;
    overflow-clip-margin: 3px;
  }
  .cursor {
    box-shadow:
      0 0 0 1px var(--surface),
      0 0 0 3px var(--text);
  }
</style>
