// Puts as many names beside their points as there is room for. Lengths are in pixels.
const LINE = 12;
const OFFSET = 7;
const POINT_RADIUS = 3;

/** The side of the squares in which room is kept track of. */
const GRAIN = 3;

export interface NamedPoint {
  x: number;
  y: number;
  /** Of its name. */
  width: number;
}

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Right and left first, then above and below, and then the corners. */
function boxesAround({ x, y, width }: NamedPoint): Box[] {
  const [right, left, centre] = [x + OFFSET, x - OFFSET - width, x - width / 2];
  const [level, above, below] = [y - LINE / 2, y - OFFSET - LINE, y + OFFSET];
  const corners = [right, left].flatMap((at) => [y - LINE, y].map((top) => [at, top]));
  return [[right, level], [left, level], [centre, above], [centre, below], ...corners].map(
    ([from, top]) => ({ left: from, top, right: from + width, bottom: top + LINE }),
  );
}

/** For each point, where its name begins and its middle line, unless it would cover a point or a name. */
export function placeNames(
  points: NamedPoint[],
  area: Box,
): ({ x: number; y: number } | undefined)[] {
  const [columns, rows] = [area.right, area.bottom].map((end) => Math.ceil(end / GRAIN) + 1);
  const taken = new Uint8Array(columns * rows);
  const rowsOf = ({ left, top, right, bottom }: Box): Uint8Array[] => {
    const [from, first, to, end] = [left, top, right, bottom].map((at) =>
      Math.max(0, Math.round(at / GRAIN)),
    );
    return Array.from({ length: end - first }, (_, row) =>
      taken.subarray(
        (first + row) * columns + from,
        (first + row) * columns + Math.min(columns, to),
      ),
    );
  };
  const take = (box: Box): void => rowsOf(box).forEach((row) => row.fill(1));
  const isFree = (box: Box): boolean =>
    box.left >= area.left &&
    box.right <= area.right &&
    box.top >= area.top &&
    box.bottom <= area.bottom &&
    !rowsOf(box).some((row) => row.includes(1));
  for (const { x, y } of points) {
    take({
      left: x - POINT_RADIUS,
      top: y - POINT_RADIUS,
      right: x + POINT_RADIUS,
      bottom: y + POINT_RADIUS,
    });
  }
  return points.map((point) => {
    const box = boxesAround(point).find(isFree);
    if (box) take({ ...box, left: box.left - GRAIN, right: box.right + GRAIN });
    return box && { x: box.left, y: box.top + LINE / 2 };
  });
}
