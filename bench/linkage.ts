// Hierarchical clustering, to make dendrograms like those that people bring.

/** The distance of a cluster from the union of two, from its distances to them and theirs to each other. */
type Update = (distances: number[], sizes: number[]) => number;

const UPDATES = {
  single: ([a, b]) => Math.min(a, b),
  complete: ([a, b]) => Math.max(a, b),
  average: ([a, b], [p, q]) => (p * a + q * b) / (p + q),
  Ward: ([a, b, c], [p, q, r]) =>
    Math.sqrt(((p + r) * a * a + (q + r) * b * b - r * c * c) / (p + q + r)),
} satisfies Record<string, Update>;

export type Linkage = keyof typeof UPDATES;

/** For any two points, the height at which they are joined. */
export function linked(points: number[][], linkage: Linkage): number[][] {
  const apart = points.map((a) => points.map((b) => Math.hypot(...a.map((at, k) => at - b[k]))));
  const heights = apart.map((row) => row.map(() => 0));
  const members = points.map((_, point) => [point]);
  const left = [...points.keys()];
  while (left.length > 1) {
    let [one, other] = left;
    for (const a of left) {
      for (const b of left) if (a < b && apart[a][b] < apart[one][other]) [one, other] = [a, b];
    }
    const height = apart[one][other];
    for (const a of members[one])
      for (const b of members[other]) heights[a][b] = heights[b][a] = height;
    left.splice(left.indexOf(other), 1);
    for (const third of left.filter((cluster) => cluster !== one)) {
      const sizes = [one, other, third].map((cluster) => members[cluster].length);
      const distances = [apart[one][third], apart[other][third], height];
      apart[one][third] = apart[third][one] = UPDATES[linkage](distances, sizes);
    }
    members[one].push(...members[other]);
  }
  return heights;
}
