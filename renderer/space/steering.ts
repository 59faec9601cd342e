// How the pointer and the keys move a camera.
import { turned, type Camera } from '../../common/figures/space/camera';

const RADIANS_PER_PIXEL = 0.01;
const KEY_STEP = 20;

const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export function dragged(camera: Camera, right: number, down: number, isTurning: boolean): Camera {
  if (!isTurning) return { ...camera, pan: [camera.pan[0] + right, camera.pan[1] + down] };
  const rotation = turned(camera.rotation, right * RADIANS_PER_PIXEL, down * RADIANS_PER_PIXEL);
  return { ...camera, rotation };
}

/** Zoomed about a place that is given in pixels from the middle of the frame. */
export function zoomed(camera: Camera, factor: number, about = [0, 0]): Camera {
  const zoom = Math.min(60, Math.max(0.4, camera.zoom * factor));
  const moved = (axis: number): number =>
    about[axis] + ((camera.pan[axis] - about[axis]) * zoom) / camera.zoom;
  return { ...camera, zoom, pan: [moved(0), moved(1)] };
}

/** Undefined if the key means nothing here. */
export function keyed(camera: Camera, key: string, isTurning: boolean): Camera | undefined {
  const arrow = ARROWS[key];
  if (arrow) return dragged(camera, KEY_STEP * arrow[0], KEY_STEP * arrow[1], isTurning);
  if (key === '+' || key === '=') return zoomed(camera, 1.25);
  return key === '-' ? zoomed(camera, 0.8) : undefined;
}
