import type { Colouring } from '../../common/figures/colours';
import type { Layout } from '../../common/figures/layouts';
import { FIRST_CAMERA } from '../../common/figures/space/camera';

/** What the user chose for the figure of one result. What they did not choose suits the data. */
export class ChosenLook {
  layout: Layout | undefined = $state();
  colouring: Colouring | undefined = $state();
  cameras = $state.raw({ x: FIRST_CAMERA, y: FIRST_CAMERA });
}

let latest = { key: NaN, look: new ChosenLook() };

/** It lasts while the user looks at other views. */
export function lookOf(key: number): ChosenLook {
  if (latest.key !== key) latest = { key, look: new ChosenLook() };
  return latest.look;
}
