import { PRINT_FONT } from '../common/figures/lettering';
import { pngOf } from '../common/figures/png';
import { DOTS_PER_UNIT, PAPER, type Scene } from '../common/figures/scene';
import { svgFile } from '../common/figures/svg';
import { request } from './bridge';
import { paintMarks } from './figures/paint';
import { attempt } from './state/notices.svelte';

const LONGEST_NAME = 120;

function printed({ width, height, marks }: Scene): Uint8Array<ArrayBuffer> {
  const [across, down] = [width, height].map((length) => Math.round(length * DOTS_PER_UNIT));
  const context = new OffscreenCanvas(across, down).getContext('2d', { willReadFrequently: true })!;
  context.fillStyle = PAPER.surface;
  context.fillRect(0, 0, across, down);
  context.scale(DOTS_PER_UNIT, DOTS_PER_UNIT);
  paintMarks(context, marks, PAPER, PRINT_FONT);
  return pngOf(context.getImageData(0, 0, across, down));
}

/** Asks where to save a figure. It is on white in either theme, since it is meant for paper. */
export async function savePicture(figure: Scene, format: 'svg' | 'png'): Promise<void> {
  const bytes = format === 'svg' ? new TextEncoder().encode(svgFile(figure)) : printed(figure);
  const name = (figure.title ?? 'Figure').slice(0, LONGEST_NAME);
  await attempt(request('shell:savePicture', { name, format, bytes }));
}
