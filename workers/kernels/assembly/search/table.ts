import { Question } from './question';

/** One i32 for each slot, point or depth, or a bit for each point. */
@unmanaged
export class Table {
  get address(): usize {
    return changetype<usize>(this);
  }

  get(index: i32): i32 {
    assert(<u32>index < <u32>(Question.n + Question.m + 2));
    return load<i32>(this.address + ((<usize>index) << 2));
  }

  set(index: i32, value: i32): void {
    assert(<u32>index < <u32>(Question.n + Question.m + 2));
    store<i32>(this.address + ((<usize>index) << 2), value);
  }

  flip(point: i32): void {
    this.set(point >> 5, this.get(point >> 5) ^ (1 << point));
  }
}

/** One of several tables in a row, with all its bytes set to a value. */
export function tableAt(tables: usize, index: usize, byte: u8): Table {
  const bytes = (<usize>(Question.n + Question.m + 2)) << 2;
  memory.fill(tables + index * bytes, byte, bytes);
  return changetype<Table>(tables + index * bytes);
}
