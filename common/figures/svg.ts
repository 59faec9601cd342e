// The one place where a scene becomes SVG. Every value is escaped here, so users' text stays text.
import { DROP, PRINT_FONT, TEXT_SIZE } from './lettering';
import { pngOf } from './png';
import { colourIn, DOTS_PER_UNIT, PAPER, round, UNITS_PER_MILLIMETRE } from './scene';
import type { Ink, Mark, Pixels, Scene, Size } from './scene';

type Attributes = Record<string, string | number | false | undefined>;
type Colourist = (ink: Ink) => string;

/** XML has no way to write control characters, or half of a surrogate pair. */
function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (sign) => (/\s/.test(sign) ? ' ' : '\ufffd'))
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function element(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined || value === false) return '';
    return ` ${key}="${typeof value === 'number' ? round(value) : escaped(value)}"`;
  });
  return `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

function base64Of(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let at = 0; at < bytes.length; at += 8192)
    parts.push(String.fromCharCode(...bytes.subarray(at, at + 8192)));
  return btoa(parts.join(''));
}

/** Each cell becomes several pixels, since most programs blur an image that they enlarge. */
function enlarged(cells: Pixels, box: Size): Pixels {
  const across = Math.ceil((DOTS_PER_UNIT * box.width) / cells.width);
  const down = Math.ceil((DOTS_PER_UNIT * box.height) / cells.height);
  const [width, height] = [across * cells.width, down * cells.height];
  const [from, to] = [new Uint32Array(cells.data.buffer), new Uint32Array(width * height)];
  for (let row = 0, at = 0; row < height; row++) {
    const start = Math.floor(row / down) * cells.width;
    for (let column = 0; column < width; column++)
      to[at++] = from[start + Math.floor(column / across)];
  }
  return { width, height, data: new Uint8ClampedArray(to.buffer) };
}

const titled = (title?: string): string => (title ? element('title', {}, escaped(title)) : '');

function markOf(mark: Mark, colourOf: Colourist): string {
  switch (mark.type) {
    case 'path': {
      const { path, fill, stroke, width, dash, opacity, note } = mark;
      const paint = { fill: fill ? colourOf(fill) : 'none', stroke: stroke && colourOf(stroke) };
      const pen = { 'stroke-width': width, 'stroke-dasharray': dash?.join(' '), opacity };
      return path && element('path', { d: path, ...paint, ...pen }, titled(note));
    }
    case 'text': {
      const { x, y, size = TEXT_SIZE } = mark;
      const attributes = {
        x,
        y: y + DROP * size,
        fill: colourOf(mark.ink ?? 'text'),
        'font-size': mark.size,
        'font-weight': mark.isBold && 'bold',
        'text-anchor': mark.anchor,
        transform: mark.isTurned && `rotate(-90 ${round(x)} ${round(y)})`,
      };
      return element('text', attributes, escaped(mark.text));
    }
    case 'image':
      return element('image', {
        ...mark.box,
        preserveAspectRatio: 'none',
        'xlink:href': `data:image/png;base64,${base64Of(pngOf(mark.isCells ? enlarged(mark.pixels, mark.box) : mark.pixels))}`,
      });
    case 'group': {
      const { x, y, clip } = mark;
      const content = marksOf(mark.marks, colourOf);
      return clip
        ? element('svg', { x, y, width: clip.width, height: clip.height }, content)
        : element('g', { transform: `translate(${round(x)} ${round(y)})` }, content);
    }
  }
}

function marksOf(marks: Mark[], colourOf: Colourist): string {
  return marks.map((mark) => markOf(mark, colourOf)).join('\n');
}

function frameOf({ width, height }: Scene): Attributes {
  const viewBox = `0 0 ${round(width)} ${round(height)}`;
  return { viewBox, 'font-family': PRINT_FONT, 'font-size': TEXT_SIZE, 'stroke-linejoin': 'round' };
}

/** A file that stands alone: on white, at its size in print. */
export function svgFile(scene: Scene): string {
  const { width, height, title, marks } = scene;
  const inPrint = (units: number): string => `${round(units / UNITS_PER_MILLIMETRE)}mm`;
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width: inPrint(width),
    height: inPrint(height),
    ...frameOf(scene),
  };
  const paper = element('rect', { width, height, fill: PAPER.surface });
  const drawn = marksOf(marks, (ink) => colourIn(PAPER, ink));
  return `${element('svg', attributes, `${titled(title)}\n${paper}\n${drawn}\n`)}\n`;
}

/** For a page, which sizes it and gives the theme's colours as CSS variables. */
export function svgElement(scene: Scene): string {
  const name = scene.title ? { role: 'img', 'aria-label': scene.title } : { 'aria-hidden': 'true' };
  const drawn = marksOf(scene.marks, (ink) => (ink in PAPER ? `var(--${ink})` : ink));
  return element('svg', { ...frameOf(scene), ...name }, drawn);
}
