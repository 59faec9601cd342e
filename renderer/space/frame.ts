import type { Colours } from '../../common/figures/colours';
import type { Shot } from '../../common/figures/space/camera';
import type { Model } from '../../common/figures/space/model';

/** All that a painter needs for one image. */
export interface Frame {
  model: Model;
  colours: Colours;
  shot: Shot;
  /** Device pixels for one CSS pixel. */
  density: number;
}

/** What an easel sends to the worker: what differs from its last frame. With nothing, it has gone. */
export interface Order {
  easel: number;
  changes?: Partial<Frame>;
}
