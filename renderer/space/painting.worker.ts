// Pictures are painted off the page's thread: starting WebGL without a graphics card, or drawing a
// large mesh without WebGL, can take seconds.
import { rasterOf } from '../../common/figures/space/raster';
import type { Frame, Order } from './frame';
import { createStudio, type Studio } from './solid-painter';

const frames = new Map<number, Frame>();
/** Null where there is no WebGL. */
let studio: Studio | null | undefined;

async function paint({ easel, changes }: Order): Promise<ImageBitmap | undefined> {
  if (!changes) {
    frames.delete(easel);
    return void studio?.clear(easel);
  }
  const frame = { ...frames.get(easel), ...changes } as Frame;
  frames.set(easel, frame);
  const { model, colours, shot, density } = frame;
  // WebGL has no wide lines, which a neuron is made of.
  const isSolid =
    model.dimensions === 3 && !model.parts.some(({ shape, owners }) => shape === 'lines' && owners);
  if (isSolid && studio === undefined) studio = createStudio();
  const solid = isSolid ? studio?.paint(easel, frame) : undefined;
  if (solid) return solid;
  const { data, width } = rasterOf(model, colours, shot, density);
  return createImageBitmap(new ImageData(data, width));
}

onmessage = async ({ data, ports: [port] }: MessageEvent<Order>): Promise<void> => {
  let image: ImageBitmap | undefined;
  try {
    image = await paint(data);
  } finally {
    // An easel that got no answer would wait for ever.
    port.postMessage(image, image ? [image] : []);
    port.close();
  }
};
