// One-to-one maps from the smaller space into the larger.
import type { ShouldStop } from '../../solver/pair';
import { plain, rowOf, workspace, type Matrix } from '../workspace';

const MOST_SWEEPS = 30;

function largestFree(row: Float32Array, isTaken: Uint8Array): number {
  let [best, most] = [0, -1];
  for (let column = 0; column < row.length; column++) {
    if (row[column] > most && !isTaken[column]) {
      best = column;
      most = row[column];
    }
  }
  return best;
}

/** Each row takes its largest share among the columns that are left. The surest rows go first. */
export function roundMatching(matching: Matrix): Int32Array {
  const isTaken = new Uint8Array(matching.columns);
  const rows = Array.from({ length: matching.rows }, (_, row) => rowOf(matching, row));
  const peaks = rows.map((row) => row[largestFree(row, isTaken)]);
  const map = new Int32Array(rows.length);
  for (const row of [...rows.keys()].sort((one, other) => peaks[other] - peaks[one])) {
    map[row] = largestFree(rows[row], isTaken);
    isTaken[map[row]] = 1;
  }
  return map;
}

/** Lowers the squared error of a map by exchanging two points' partners, or taking an unused one. */
export class Exchanges {
  private readonly space = workspace();
  /** For each point and partner: Σ dX(point, k) · dY(partner, map k). */
  private readonly gains: Matrix;
  /** For each partner: ½ Σ dY(partner, map k)². */
  private readonly loads: Float64Array;
  private readonly owners: Int32Array;
  private readonly changes: Matrix[];
  private readonly rounding: number;

  constructor(
    private readonly x: Matrix,
    private readonly y: Matrix,
    private readonly map: Int32Array,
  ) {
    const { space } = this;
    const [n, m] = [x.rows, y.rows];
    this.gains = space.matrix(n, m);
    this.loads = new Float64Array(m);
    this.owners = new Int32Array(m).fill(-1);
    this.changes = [space.matrix(1, n), space.matrix(1, m)];
    const { loads } = this;
    space.scoped(() => {
      const seen = space.matrix(n, m);
      map.forEach((partner, point) => {
        const row = rowOf(y, partner);
        this.owners[partner] = point;
        seen.values.set(row, point * seen.stride);
        for (let other = 0; other < m; other++) loads[other] += (row[other] * row[other]) / 2;
      });
      space.multiply(this.gains, plain(x), plain(seen), n);
    });
    this.rounding = 2e-6 * loads[0];
  }

  descend(shouldStop: ShouldStop): void {
    for (let sweep = 0, moves = 1; sweep < MOST_SWEEPS && moves > 0; sweep++) {
      moves = 0;
      for (let point = 0; point < this.map.length; point++) {
        const partner = this.bestFor(point);
        if (partner < 0) continue;
        this.move(point, partner);
        if (++moves % 16 === 0 && shouldStop()) return;
      }
    }
  }

  private bestFor(point: number): number {
    const { owners, loads } = this;
    const { values: gains, stride } = this.gains;
    const present = this.map[point];
    const [fromX, fromY] = [rowOf(this.x, point), rowOf(this.y, present)];
    const row = point * stride;
    let best = -1;
    let most = gains[row + present] + this.rounding;
    for (let partner = 0; partner < owners.length; partner++) {
      const owner = owners[partner];
      const apart = fromY[partner];
      const gain =
        gains[row + partner] +
        (owner < 0
          ? loads[present] - loads[partner] + (apart * apart) / 2
          : gains[owner * stride + present] -
            gains[owner * stride + partner] +
            2 * fromX[owner] * apart);
      if (gain <= most) continue;
      most = gain;
      best = partner;
    }
    return best;
  }

  private move(point: number, partner: number): void {
    const { map, owners, loads, gains, x, y } = this;
    const [present, owner] = [map[point], owners[partner]];
    const [inX, inY] = this.changes;
    const [from, to] = [rowOf(y, present), rowOf(y, partner)];
    inX.values.set(rowOf(x, point));
    for (let other = 0; other < y.rows; other++) inY.values[other] = to[other] - from[other];
    if (owner >= 0) {
      const row = rowOf(x, owner);
      for (let other = 0; other < x.rows; other++) inX.values[other] -= row[other];
      map[owner] = present;
    } else {
      for (let other = 0; other < y.rows; other++) {
        loads[other] += (to[other] * to[other] - from[other] * from[other]) / 2;
      }
    }
    this.space.kernels.addOuter(gains.at, x.rows, 4 * gains.stride, inX.at, inY.at);
    map[point] = partner;
    owners[partner] = point;
    owners[present] = owner;
  }
}
