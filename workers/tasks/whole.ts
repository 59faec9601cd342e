import type { Problem } from '../../common/problem';
import { task } from '../task';
import { worstsBefore } from '../whole/audit';
import type { RatedCover } from '../whole/cover';
import { Desk, type Post, type Side } from '../whole/desk';
import { distinctDistances } from '../whole/distinct';
import type { Draft } from '../whole/draft';
import { extend as extendCover } from '../whole/extension';
import { grow as growCover, type Growth } from '../whole/growth';
import { KeySearch, type KeyQuestion } from '../whole/keys/search';
import { farthestOrder } from '../whole/order';
import { Repair } from '../whole/repair';
import { writeSamples } from '../whole/samples';

function deskTask<Input, Output>(
  work: (desk: Desk, input: Input) => Output,
): ReturnType<typeof task<Input & Post, Output>> {
  return task((input: Input & Post) => work(new Desk(input), input));
}

export const order = deskTask((desk, { side, count }: { side: Side; count: number }) =>
  farthestOrder(desk.rows[side], count, () => desk.control.stopped),
);

export const sample = deskTask((desk, input: { points: Int32Array[]; sample: Problem }) =>
  writeSamples(desk.rows, input.points, input.sample),
);

export const grow = deskTask((desk, growth: Growth) => growCover(desk, growth));

export const extend = deskTask((desk, { cover, slots }: { cover: RatedCover; slots: Int32Array }) =>
  extendCover(desk, cover, slots),
);

export const audit = deskTask((desk, input: { ends: [Int32Array, Int32Array]; from: number }) =>
  worstsBefore(desk.rows, input.ends, input.from, () => desk.control.stopped),
);

export const repair = deskTask(
  (desk, input: { draft: Draft; spread: Int32Array; milliseconds: number }) => {
    const deadline = performance.now() + input.milliseconds;
    const shouldStop = (): boolean => desk.control.stopped || performance.now() > deadline;
    new Repair(desk, input.draft, input.spread).run(shouldStop);
    return input.draft;
  },
);

export const keys = deskTask((desk, question: KeyQuestion) => new KeySearch(desk, question).run());

export const distinct = deskTask((desk, input: { side: Side; from: number; to: number }) =>
  distinctDistances(desk.rows[input.side], input.from, input.to),
);
