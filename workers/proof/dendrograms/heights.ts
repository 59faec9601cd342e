// Counting with merge heights. If the k-th highest merge of one side is at h, it has k + 1 points that
// are all at least h apart. Below level t their partners are all more than h − t apart. So if h ≥ t,
// the other side has k merges above h − t. We say that a merge at s *serves* one at h if h − s < t.
// Every test is that very subtraction, which is the one that a distortion makes.

/** The heights of some merges, highest first. */
export type Heights = Float64Array;

export function heightsOf(merges: Float64Array): Heights {
  return merges.slice().sort().reverse();
}

/** Whether `some` has too many points that are far apart to find partners among `others`. */
export function outnumbers(some: Heights, others: Heights, level: number): boolean {
  if (some.length > others.length && some[others.length] >= level) return true;
  for (let k = 0; k < some.length && some[k] >= level; k++) {
    if (some[k] - others[k] >= level) return true;
  }
  return false;
}

/** How many of the heights a merge at `height` does not serve. They are the first ones. */
export function countUnserved(heights: Heights, height: number, level: number): number {
  let [low, high] = [0, heights.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (heights[middle] - height >= level) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of the heights serve a merge at `height`. They are the first ones. */
export function countServing(heights: Heights, height: number, level: number): number {
  let [low, high] = [0, heights.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (height - heights[middle] < level) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Heights that are within the level of just the same distances of the other side, 0 among them, are
 * alike to every correspondence. This lowers each to the least of its kind, which makes ties.
 */
export function flattened(
  merges: Float64Array,
  [own, others]: Heights[],
  level: number,
): Float64Array {
  const least = new Float64Array(own.length);
  let [start, unserved, serving] = [0, countUnserved(others, 0, level), others.length];
  for (let k = own.length - 1; k >= 0; k--) {
    const height = own[k];
    if (start < level && height >= level) start = height;
    for (; unserved > 0 && others[unserved - 1] - height < level; unserved--) start = height;
    for (; serving > 0 && height - others[serving - 1] >= level; serving--) start = height;
    least[k] = start;
  }
  // At level 0, those that serve a height are those above it.
  return merges.map((height) => least[countServing(own, height, 0)]);
}
