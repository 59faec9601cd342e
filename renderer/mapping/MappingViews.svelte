<!-- The figure of a mapping, in one of its layouts. A point in focus stands out with its partners. -->
<script lang="ts">
  import { coloursOf, type Colouring } from '../../common/figures/colours';
  import { nameOf, SIDES, type Compared } from '../../common/figures/compared';
  import type { Layout } from '../../common/figures/layouts';
  import { flatScene, legendOf, VIEW_HEIGHT } from '../../common/figures/mapping-figure';
  import type { Camera } from '../../common/figures/space/camera';
  import {
    overlayKey,
    overlayOf,
    pairModels,
    sideView,
  } from '../../common/figures/space/pair-views';
  import type { NamedPoint } from '../../common/figures/space/view';
  import type { Side } from '../../common/overrides';
  import SceneView from '../figures/SceneView.svelte';
  import SpaceView from '../space/SpaceView.svelte';
  import { partnersOf, type Focus } from './points';

  interface Props {
    compared: Compared;
    layout: Layout;
    colouring: Colouring;
    cameras: Record<Side, Camera>;
    focus?: Focus;
    onpoint: (at?: Focus) => void;
  }
  let { compared, layout, colouring, cameras = $bindable(), focus, onpoint }: Props = $props();

  let width = $state(0);

  // Each of these is worked out only for the layout that reads it.
  const models = $derived(pairModels(compared));
  const colours = $derived(coloursOf(compared.study, colouring));
  const views = $derived(
    SIDES.map((side) =>
      sideView(compared, side, { model: models[side], colours: colours[side], colouring }),
    ),
  );
  const overlay = $derived(overlayOf(compared));
  const sizeOfX = $derived(compared.study.differences.x.partner.length);

  function litOn(side: Side, { side: own, point }: Focus, offset = 0): NamedPoint[] {
    const points = side === own ? [point] : partnersOf(compared.study, { side: own, point });
    return points.map((one) => ({ point: offset + one, name: nameOf(compared, side, one) }));
  }

  function steer(side: Side, camera: Camera): void {
    const areLinked = layout === 'shapes' && models.areAligned;
    cameras = areLinked ? { x: camera, y: camera } : { ...cameras, [side]: camera };
  }

  function pointInOverlay(point?: number): void {
    if (point === undefined) return onpoint();
    onpoint(point < sizeOfX ? { side: 'x', point } : { side: 'y', point: point - sizeOfX });
  }
</script>

<div bind:clientWidth={width} class={layout}>
  {#if layout === 'shapes'}
    {#each SIDES as side, at (side)}
      <SpaceView
        label="Mapping on {side.toUpperCase()}"
        view={{ ...views[at], lit: focus && litOn(side, focus) }}
        height={VIEW_HEIGHT}
        bind:camera={() => cameras[side], (camera) => steer(side, camera)}
        onpoint={(point) => onpoint(point === undefined ? undefined : { side, point })}
      />
    {/each}
    <SceneView scene={legendOf(compared, colouring)} />
  {:else if layout === 'overlay'}
    <SceneView scene={overlayKey(compared, overlay, width)} />
    <SpaceView
      label="X and Y overlaid"
      view={{
        ...overlay.view,
        lit: focus && [...litOn('x', focus), ...litOn('y', focus, sizeOfX)],
      }}
      height={1.3 * VIEW_HEIGHT}
      bind:camera={() => cameras.x, (camera) => steer('x', camera)}
      onpoint={pointInOverlay}
    />
  {:else if width > 0}
    {@const scene = flatScene(compared, layout, colouring, width)}
    <SceneView
      {scene}
      lit={scene.spots?.filter(({ side, point }) => side === focus?.side && point === focus.point)}
      onspot={(spot) => onpoint(spot && { side: spot.side, point: spot.point })}
    />
  {/if}
</div>

<style>
  .shapes {
    display: grid;
    grid-template-columns: 1fr 1fr auto;
    gap: 12px;
  }
</style>
