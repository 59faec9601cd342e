// The heat map's cells as images with one pixel each. They are made once, and then only stretched.
import type { Tables } from '../../common/collection';
import { heatColour } from '../mapping/colours';

export type Quantity = 'upper' | 'lower' | 'gap';

const SHADES = 256;

export interface CellImages {
  /** The top of the colour scale. Both bounds share one, so that they can be compared. */
  largest: number;
  answered: OffscreenCanvas;
  /** Absent if every answer is proved. */
  proved?: OffscreenCanvas;
}

function largestValue({ lower, upper }: Tables, quantity: Quantity): number {
  let largest = 0;
  for (let at = 0; at < upper.length; at++) {
    const value = quantity === 'gap' ? upper[at] - lower[at] : upper[at];
    if (value > largest) largest = value;
  }
  return largest;
}

function imageOf(pixels: Uint32Array<ArrayBuffer>, side: number): OffscreenCanvas {
  const image = new OffscreenCanvas(side, side);
  image
    .getContext('2d')!
    .putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), side), 0, 0);
  return image;
}

export function cellImages(tables: Tables, order: number[], quantity: Quantity): CellImages {
  const { lower, upper } = tables;
  const [side, largest] = [order.length, largestValue(tables, quantity)];
  const channels = Array.from({ length: SHADES }, (_, at) => [
    ...heatColour(at / (SHADES - 1)),
    255,
  ]);
  const shades = new Uint32Array(Uint8ClampedArray.from(channels.flat()).buffer);
  const [answered, proved] = [new Uint32Array(side * side), new Uint32Array(side * side)];
  const scale = (SHADES - 1) / (largest || 1);
  let hasIntervals = false;
  for (let row = 0, pixel = 0; row < side; row++) {
    for (let column = 0; column < side; column++, pixel++) {
      const at = order[row] * side + order[column];
      if (Number.isNaN(upper[at])) continue;
      const value =
        quantity === 'upper' ? upper[at] : quantity === 'lower' ? lower[at] : upper[at] - lower[at];
      answered[pixel] = shades[Math.round(value * scale)];
      if (lower[at] === upper[at]) proved[pixel] = answered[pixel];
      else hasIntervals = true;
    }
  }
  return {
    largest,
    answered: imageOf(answered, side),
    proved: hasIntervals ? imageOf(proved, side) : undefined,
  };
}
