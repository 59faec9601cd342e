import { DROP_MISSING } from '../spaces/matrix-entries';
import type { Context } from './context';
import type { CloudData, MeshData } from './dataset';
import { Growing } from './growing';
import { checkLimit } from './limits';
import { keepInside } from './polygon';
import { refuse } from './refuse';

/** Collects the vertices and the faces of a mesh. `place` tells where the reader stands. */
export class Surface {
  private readonly coordinates = new Growing(Float64Array);
  private readonly triangles = new Growing(Int32Array);
  /** For each face of over three corners: where its triangles start, and where they end. */
  private readonly polygons = new Growing(Int32Array);
  /** The first coordinate that is not finite. Scanners write NaN where they saw nothing. */
  private gap?: { value: number; place: string };

  constructor(
    private readonly place: () => string,
    private readonly dimensions = 3,
  ) {}

  get vertices(): number {
    return this.coordinates.length / this.dimensions;
  }

  addVertex(position: number[]): void {
    // An STL file repeats each vertex about six times, so the limit on points applies later.
    checkLimit('edges', this.vertices);
    for (const value of position) {
      if (!Number.isFinite(value)) this.gap ??= { value, place: this.place() };
      this.coordinates.push(value);
    }
  }

  /** Splits a polygon into a fan of triangles from its first corner. Two corners make an edge. */
  addFace(corners: number[]): void {
    checkLimit('edges', this.triangles.length);
    if (corners.length > 3) {
      this.polygons.push(this.triangles.length);
      this.polygons.push(this.triangles.length + 3 * (corners.length - 2));
    }
    for (let at = Math.min(2, corners.length - 1); at > 0 && at < corners.length; at++) {
      this.triangles.push(corners[0]);
      this.triangles.push(corners[at - 1]);
      this.triangles.push(corners[at]);
    }
  }

  /** Without faces, the vertices are a cloud. With `context`, it may have gaps to be left out. */
  finish(firstVertex?: number, context?: Context): MeshData | CloudData {
    const mayDrop = context && this.triangles.length === 0;
    if (this.gap && !(mayDrop && (context.reading.missing ?? context.reading.drop))) {
      const { value, place } = this.gap;
      refuse(
        `A coordinate must be finite, not ${value}.`,
        place,
        mayDrop ? [DROP_MISSING] : undefined,
      );
    }
    const points = { dimensions: this.dimensions, coordinates: this.coordinates.view() };
    if (this.triangles.length === 0) return { ...points, type: 'points' };
    const [triangles, polygons] = [this.triangles.view(), this.polygons.view()];
    // Only now are all positions known: a face may come before its vertices.
    for (let at = 0; at < polygons.length && this.dimensions <= 3; at += 2) {
      keepInside(triangles.subarray(polygons[at], polygons[at + 1]), points);
    }
    return { ...points, type: 'mesh', triangles, firstVertex };
  }
}
