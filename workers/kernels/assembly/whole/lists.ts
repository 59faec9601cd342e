// A row is the f64 distances from one point to all others. A list is u32 indices into a row.

export function distanceAt(row: usize, point: usize): f64 {
  return load<f64>(row + (point << 3));
}

export function pointAt(list: usize, index: usize): u32 {
  return load<u32>(list + (index << 2));
}

/** The distances to two neighbours in a list. */
export function twoDistances(row: usize, list: usize, index: usize): v128 {
  const at = list + (index << 2);
  const first = v128.load_zero<f64>(row + (usize(load<u32>(at)) << 3));
  return v128.load_lane<f64>(row + (usize(load<u32>(at, 4)) << 3), first, 1);
}
