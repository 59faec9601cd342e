import { expect, test } from 'vitest';
import { FIRST_CAMERA, pointAt, project } from '../../common/figures/space/camera';
import { modelOf } from '../../common/figures/space/model';
import { bestRotation } from '../../common/figures/space/pose';
import { zoomed } from '../../renderer/space/steering';

const SIZE = { width: 400, height: 300 };

function seen(points: number[][], layout = 'coordinates', camera = FIRST_CAMERA) {
  const picture = {
    dimensions: points[0].length,
    layout,
    positions: Float32Array.from(points.flatMap(([x, y, z = 0]) => [x, y, z])),
  };
  const { positions, reach } = modelOf([{ picture, matrix: bestRotation(picture) }]);
  const projection = project(positions, { camera, size: SIZE, reach });
  return {
    projection,
    places: points.map((_, point) => [...projection.subarray(3 * point, 3 * point + 2)]),
  };
}

test.each([1e-20, 1, 1e20])('a picture of size %d fills the frame, with y upward', (scale) => {
  const { places } = seen([
    [3 * scale, scale],
    [3 * scale, 5 * scale],
  ]);
  expect(places.flat().map(Math.round)).toEqual([200, 273, 200, 27]);
});

test('a single point stands in the middle, where the pointer finds it', () => {
  const { projection } = seen([[7, 7, 7]]);
  expect(pointAt(projection, 203, 148)).toBe(0);
  expect(pointAt(projection, 250, 150)).toBeUndefined();
});

test('a globe is first seen as a map: east is right and north is up', () => {
  const at = (latitude, longitude) => [
    Math.cos(latitude) * Math.cos(longitude),
    Math.cos(latitude) * Math.sin(longitude),
    Math.sin(latitude),
  ];
  const [west, east, south, north] = seen(
    [at(0.7, -1.9), at(0.7, -1.5), at(0.5, -1.7), at(0.9, -1.7)],
    'globe',
  ).places;
  expect(east[0]).toBeGreaterThan(west[0]);
  expect(east[1]).toBeCloseTo(west[1], 2);
  expect(north[1]).toBeLessThan(south[1]);
});

test('zooming keeps the point under the pointer in its place', () => {
  const points = [
    [0, 0],
    [4, 1],
    [1, 3],
  ];
  const [left, top] = seen(points).places[1];
  const camera = zoomed(FIRST_CAMERA, 3, [left - 200, top - 150]);
  expect(seen(points, 'coordinates', camera).places[1]).toEqual([
    expect.closeTo(left, 2),
    expect.closeTo(top, 2),
  ]);
});
