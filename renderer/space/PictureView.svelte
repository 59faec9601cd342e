<!-- One space alone, in one colour. -->
<script lang="ts">
  import { plainColours } from '../../common/figures/colours';
  import { FIRST_CAMERA } from '../../common/figures/space/camera';
  import { modelOf } from '../../common/figures/space/model';
  import { bestRotation } from '../../common/figures/space/pose';
  import type { Picture } from '../../common/space';
  import SpaceView from './SpaceView.svelte';

  let { label, picture, height }: { label: string; picture: Picture; height: number } = $props();

  let camera = $state.raw(FIRST_CAMERA);
  const view = $derived({
    model: modelOf([{ picture, matrix: bestRotation(picture) }]),
    colours: plainColours(picture.positions.length / 3, '#6ba1ee'),
  });
</script>

<SpaceView {label} {view} {height} bind:camera />
