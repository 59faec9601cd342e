// Draws a model into pixels with a depth buffer. It needs no graphics card, window or canvas, so a
// figure from the command line is the same as one from the app.
import { coloursFrom, type Colours } from '../colours';
import type { Pixels } from '../scene';
import { moved, project, type Shot } from './camera';
import { dotRadius, LINE_GREY, vertexColours, type Model, type Part } from './model';

/** Toward the lamp: right, up and toward the viewer. */
export const LAMP = [-0.32, 0.49, 0.81] as const;
const AMBIENT = 0.58;

const lightOn = (x: number, y: number, z: number): number =>
  AMBIENT + (1.04 - AMBIENT) * Math.abs(x * LAMP[0] + y * LAMP[1] + z * LAMP[2]);

class Film implements Pixels {
  readonly data: Pixels['data'];
  private readonly nearness: Float32Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.data = new Uint8ClampedArray(4 * width * height);
    this.nearness = new Float32Array(width * height).fill(-Infinity);
  }

  /** A ball, or in a flat model a disc with a darker rim. */
  dots(places: Float32Array, colours: Colours, radius: number, isSolid: boolean): void {
    const rim = (1 - Math.min(0.2, 1.2 / radius)) ** 2;
    for (let at = 0; at < places.length; at += 3) {
      const [x, y, z] = [places[at], places[at + 1], places[at + 2]];
      const [right, bottom] = [Math.min(this.width, x + radius), Math.min(this.height, y + radius)];
      for (let row = Math.max(0, Math.floor(y - radius)); row < bottom; row++) {
        for (let column = Math.max(0, Math.floor(x - radius)); column < right; column++) {
          const across = (column + 0.5 - x) / radius;
          const up = (y - row - 0.5) / radius;
          const out = across * across + up * up;
          if (out > 1) continue;
          const rise = isSolid ? Math.sqrt(1 - out) : 1;
          const pixel = row * this.width + column;
          if (!this.claim(pixel, z + rise * radius)) continue;
          const light = isSolid ? 0.2 + 0.8 * lightOn(across, up, rise) : out > rim ? 0.75 : 1;
          for (let k = 0; k < 3; k++) this.data[4 * pixel + k] = light * colours[at + k];
        }
      }
    }
  }

  /** Without colours they are grey, and let what is behind them show. */
  lines(places: Float32Array, part: Part, width: number, colours?: Colours): void {
    const { corners, opacity = 1 } = part;
    const grey = coloursFrom(LINE_GREY);
    const ends = [this.width, this.height];
    for (let at = 0; at < corners.length; at += 2) {
      const [a, b] = [3 * corners[at], 3 * corners[at + 1]];
      const run = [places[b] - places[a], places[b + 1] - places[a + 1]];
      const long = Math.abs(run[0]) >= Math.abs(run[1]) ? 0 : 1;
      const half = (width * Math.hypot(run[0], run[1])) / Math.abs(2 * run[long]);
      const from = Math.max(0, Math.round(Math.min(places[a + long], places[b + long])));
      const to = Math.min(ends[long], Math.round(Math.max(places[a + long], places[b + long])));
      for (let step = from; step < to; step++) {
        const t = (step + 0.5 - places[a + long]) / run[long];
        const middle = places[a + 1 - long] + t * run[1 - long];
        const z = places[a + 2] + t * (places[b + 2] - places[a + 2]);
        const last = Math.min(ends[1 - long], Math.round(middle + half));
        for (let side = Math.max(0, Math.round(middle - half)); side < last; side++) {
          const pixel = long === 0 ? side * this.width + step : step * this.width + side;
          if (!colours) this.veil(pixel, z, grey, opacity);
          else if (this.claim(pixel, z)) {
            for (let k = 0; k < 3; k++)
              this.data[4 * pixel + k] = colours[a + k] + t * (colours[b + k] - colours[a + k]);
          }
        }
      }
    }
  }

  /** `normals` are in the camera's axes. Without them, each face is lit as the plane that it is. */
  faces(p: Float32Array, corners: Uint32Array, colours: Colours, normals?: Float32Array): void {
    const lightAt = (at: number): number | undefined =>
      normals && lightOn(normals[at], normals[at + 1], normals[at + 2]);
    for (let at = 0; at < corners.length; at += 3) {
      const [a, b, c] = [3 * corners[at], 3 * corners[at + 1], 3 * corners[at + 2]];
      const [ux, uy, uz] = [p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2]];
      const [vx, vy, vz] = [p[c] - p[a], p[c + 1] - p[a + 1], p[c + 2] - p[a + 2]];
      const [nx, ny, area] = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
      if (area === 0) continue;
      const length = Math.sqrt(nx * nx + ny * ny + area * area);
      const flat = lightOn(nx / length, -ny / length, area / length);
      const [la, lb, lc] = [lightAt(a) ?? flat, lightAt(b) ?? flat, lightAt(c) ?? flat];
      const left = Math.max(0, Math.round(Math.min(p[a], p[b], p[c])));
      const right = Math.min(this.width, Math.round(Math.max(p[a], p[b], p[c])));
      const top = Math.max(0, Math.round(Math.min(p[a + 1], p[b + 1], p[c + 1])));
      const bottom = Math.min(this.height, Math.round(Math.max(p[a + 1], p[b + 1], p[c + 1])));
      for (let row = top; row < bottom; row++) {
        for (let column = left; column < right; column++) {
          const x = column + 0.5 - p[a];
          const y = row + 0.5 - p[a + 1];
          const ofB = (x * vy - y * vx) / area;
          const ofC = (y * ux - x * uy) / area;
          const ofA = 1 - ofB - ofC;
          const pixel = row * this.width + column;
          if (ofA < -1e-9 || ofB < -1e-9 || ofC < -1e-9) continue;
          if (!this.claim(pixel, p[a + 2] + ofB * uz + ofC * vz)) continue;
          for (let k = 0; k < 3; k++) {
            this.data[4 * pixel + k] =
              ofA * la * colours[a + k] + ofB * lb * colours[b + k] + ofC * lc * colours[c + k];
          }
        }
      }
    }
  }

  /** Whether something this near shows at a pixel. If so, the pixel is now opaque. */
  private claim(pixel: number, nearness: number): boolean {
    if (!(nearness > this.nearness[pixel])) return false;
    this.nearness[pixel] = nearness;
    this.data[4 * pixel + 3] = 255;
    return true;
  }

  private veil(pixel: number, nearness: number, colour: Colours, opacity: number): void {
    if (!(nearness > this.nearness[pixel])) return;
    const behind = (this.data[4 * pixel + 3] / 255) * (1 - opacity);
    for (let k = 0, at = 4 * pixel; k < 3; k++, at++)
      this.data[at] = (opacity * colour[k] + behind * this.data[at]) / (opacity + behind);
    this.data[4 * pixel + 3] = 255 * (opacity + behind);
  }
}

/** `density` is the pixels for one unit of the frame. What the model does not cover is clear. */
export function rasterOf(model: Model, colours: Colours, shot: Shot, density: number): Pixels {
  const { width, height } = shot.size;
  const film = new Film(
    2 * Math.round((width * density) / 2),
    2 * Math.round((height * density) / 2),
  );
  // What lets light through comes last.
  for (const part of [...model.parts].sort((a, b) => Number(!a.owners) - Number(!b.owners))) {
    const { shape, corners, weight, owners, normals } = part;
    const places = project(part.positions, shot, density);
    const own = owners && vertexColours(owners, colours);
    if (shape === 'lines' || !own) film.lines(places, part, weight * density, own);
    else if (shape === 'faces')
      film.faces(places, corners, own, normals && moved(normals, shot.camera.rotation));
    else film.dots(places, own, weight * dotRadius(model, shot) * density, model.dimensions === 3);
  }
  return { width: film.width, height: film.height, data: film.data };
}

/** Half as wide and high, which smooths the edges. */
export function halved({ width, height, data }: Pixels): Pixels {
  const half = new Uint8ClampedArray(width * height);
  const offsets = [0, 4, 4 * width, 4 * width + 4];
  for (let row = 0, to = 0; row < height; row += 2) {
    for (let from = 4 * row * width; from < 4 * (row + 1) * width; from += 8, to += 4) {
      let cover = 0;
      for (const offset of offsets) cover += data[from + offset + 3];
      half[to + 3] = cover / 4;
      for (let k = 0; k < 3 && cover > 0; k++) {
        let sum = 0;
        for (const offset of offsets) sum += data[from + offset + k] * data[from + offset + 3];
        half[to + k] = sum / cover;
      }
    }
  }
  return { width: width / 2, height: height / 2, data: half };
}
