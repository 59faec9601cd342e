// A scene is a drawing as plain data. The window, the report and the exported file draw the same one.
import type { Side } from '../overrides';

/** The colours that follow a page's theme, as they are on paper. The series are Okabe and Ito's hues. */
export const PAPER = {
  text: '#1a2029',
  muted: '#586273',
  border: '#dfe3e9',
  surface: '#ffffff',
  accent: '#1f5fc4',
  lower: '#0072b2',
  upper: '#c85700',
  'series-1': '#0072b2',
  'series-2': '#c85700',
  'series-3': '#00906a',
  'series-4': '#b85c93',
  'series-5': '#3f9fd6',
  'series-6': '#b88400',
};

/** A colour of the theme by its name, or a fixed one as "#rrggbb". */
export type Ink = keyof typeof PAPER | `#${string}`;

export type Theme = Record<keyof typeof PAPER, string>;

export const colourIn = (theme: Theme, ink: Ink): string =>
  ink in theme ? theme[ink as keyof Theme] : ink;

export const SERIES_INKS = 6;

export const seriesInk = (index: number): Ink => `series-${(index % SERIES_INKS) + 1}` as Ink;

/** A unit is a pixel in the window. On paper, this many make a page's two columns of 183 mm. */
export const PAGE_WIDTH = 860;
export const UNITS_PER_MILLIMETRE = PAGE_WIDTH / 183;
export const DOTS_PER_INCH = 300;
export const DOTS_PER_UNIT = DOTS_PER_INCH / 25.4 / UNITS_PER_MILLIMETRE;

export type Place = readonly [x: number, y: number];

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  x: number;
  y: number;
}

export interface Pixels extends Size {
  /** Red, green, blue and opacity, row by row from the top. */
  data: Uint8ClampedArray<ArrayBuffer>;
}

export interface Style {
  fill?: Ink;
  stroke?: Ink;
  width?: number;
  dash?: number[];
  opacity?: number;
}

export interface Lettering {
  size?: number;
  ink?: Ink;
  anchor?: 'middle' | 'end';
  isBold?: boolean;
  /** Reads upward. */
  isTurned?: boolean;
}

export type Mark =
  | ({ type: 'path'; path: string; note?: string } & Style)
  | ({ type: 'text'; x: number; y: number; text: string } & Lettering)
  | {
      type: 'image';
      box: Box;
      pixels: Pixels;
      /** Each pixel is a cell with sharp edges. */ isCells?: boolean;
    }
  | { type: 'group'; x: number; y: number; marks: Mark[]; clip?: Size };

/** Where a pointer finds a point of a space, and the path that then stands out. */
export interface Spot {
  box: Box;
  side: Side;
  point: number;
  path: string;
}

export interface Scene extends Size {
  marks: Mark[];
  title?: string;
  spots?: Spot[];
}

export const round = (value: number): number => Math.round(value * 100) / 100;

export const path = (data: string, style: Style): Mark => ({ type: 'path', path: data, ...style });

/** `y` is the middle of the line. */
export function text(x: number, y: number, content: string, lettering?: Lettering): Mark {
  return { type: 'text', x, y, text: content, ...lettering };
}

export function group(x: number, y: number, marks: Mark[], clip?: Size): Mark {
  return { type: 'group', x, y, marks, clip };
}

export function line(...places: Place[]): string {
  return places.map(([x, y], at) => `${at ? 'L' : 'M'}${round(x)} ${round(y)}`).join('');
}

export function rectangle({ x, y, width, height }: Box): string {
  return `M${round(x)} ${round(y)}h${round(width)}v${round(height)}h${round(-width)}Z`;
}

export function circle([x, y]: Place, radius: number): string {
  const size = round(radius);
  const half = (sign: number): string => `a${size} ${size} 0 1 0 ${2 * sign * size} 0`;
  return `M${round(x - size)} ${round(y)}${half(1)}${half(-1)}Z`;
}

/** Scenes in rows, one under the other. */
export function arranged(rows: Scene[][], gap = 12): Scene {
  const marks: Mark[] = [];
  let [width, y] = [0, 0];
  for (const row of rows) {
    let x = 0;
    for (const scene of row) {
      marks.push(group(x, y, scene.marks));
      x += scene.width + gap;
    }
    width = Math.max(width, x - gap);
    y += Math.max(...row.map(({ height }) => height)) + gap;
  }
  return { width, height: y - gap, marks };
}
