// Draws a scene on a canvas, as common/figures/svg.ts does in a file.
import { DROP, TEXT_SIZE } from '../../common/figures/lettering';
import { colourIn, type Mark, type Size, type Theme } from '../../common/figures/scene';

type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

export const SCREEN_FONT = '"Inter Variable", system-ui, sans-serif';
const ALIGNMENTS = { start: 'left', middle: 'center', end: 'right' } as const;

function paintMark(context: Context, mark: Mark, theme: Theme, font: string): void {
  switch (mark.type) {
    case 'path': {
      const { fill, stroke, width = 1, dash = [], opacity = 1 } = mark;
      const path = new Path2D(mark.path);
      Object.assign(context, { globalAlpha: opacity, lineWidth: width, lineJoin: 'round' });
      context.setLineDash(dash);
      if (fill) Object.assign(context, { fillStyle: colourIn(theme, fill) }).fill(path);
      if (stroke) Object.assign(context, { strokeStyle: colourIn(theme, stroke) }).stroke(path);
      return;
    }
    case 'text': {
      const { size = TEXT_SIZE, ink = 'text', anchor = 'start' } = mark;
      context.translate(mark.x, mark.y);
      if (mark.isTurned) context.rotate(-Math.PI / 2);
      context.font = `${mark.isBold ? 600 : 400} ${size}px ${font}`;
      context.fillStyle = colourIn(theme, ink);
      context.textAlign = ALIGNMENTS[anchor];
      return context.fillText(mark.text, 0, DROP * size);
    }
    case 'image': {
      const { box, pixels, isCells } = mark;
      const image = new OffscreenCanvas(pixels.width, pixels.height);
      image.getContext('2d')!.putImageData(new ImageData(pixels.data, pixels.width), 0, 0);
      context.imageSmoothingEnabled =
        !isCells || box.width * context.getTransform().a < pixels.width;
      return context.drawImage(image, box.x, box.y, box.width, box.height);
    }
    case 'group':
      context.translate(mark.x, mark.y);
      if (mark.clip) context.clip(new Path2D(`M0 0H${mark.clip.width}V${mark.clip.height}H0Z`));
      return paintMarks(context, mark.marks, theme, font);
  }
}

export function paintMarks(
  context: Context,
  marks: Mark[],
  theme: Theme,
  font = SCREEN_FONT,
): void {
  for (const mark of marks) {
    context.save();
    paintMark(context, mark, theme, font);
    context.restore();
  }
}

/** A clear canvas, sized for the screen's pixel density, whose unit is a CSS pixel. */
export function freshContext(canvas: HTMLCanvasElement, size: Size): CanvasRenderingContext2D {
  const [width, height] = [size.width, size.height].map((one) =>
    Math.round(one * devicePixelRatio),
  );
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d')!;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, size.width + 1, size.height + 1);
  return context;
}
