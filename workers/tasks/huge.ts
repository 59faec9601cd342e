import type { Mapping, Worst } from '../../common/problem';
import type { PathSpace, SpaceData } from '../../common/space-data';
import { Control } from '../../common/views';
import type { Coordinates } from '../formats/dataset';
import { align as alignClouds, matchMoved } from '../huge/align';
import { boundDistortion } from '../huge/bound';
import { matchEdges } from '../huge/edge-bound';
import { extend as extendSamples, type Scaffold } from '../huge/extension';
import type { Motion } from '../huge/motion';
import type { Extent } from '../huge/tally';
import { sameness } from '../large/sameness';
import { geometryOf } from '../spaces/geometry-of';
import { sampleOf } from '../spaces/sample';
import { task } from '../task';
import type { LargeProblem } from './large';

/** A bound that is still falling is reported this often. */
const NOTE_MS = 1000;
/** A mapping pair that has no claim to meet, or has failed it, is measured for this long. */
const UNCLAIMED_MS = 10_000;
const REFUSED_MS = 2000;

/** What a task gives after the run has stopped is of no use, unless it says otherwise. */
function stoppable<Input, Output>(
  work: (input: Input, isStopped: () => boolean) => Output,
): ReturnType<typeof task<Input & { problem: LargeProblem }, Output | undefined>> {
  return task((input: Input & { problem: LargeProblem }) => {
    const control = new Control(input.problem);
    const output = control.stopped ? undefined : work(input, () => control.stopped);
    return control.stopped ? undefined : output;
  });
}

class Stopped extends Error {}

export const sample = stoppable(
  ({ data, points }: { data: SpaceData; points: number }, isStopped) => {
    try {
      const taken = sampleOf(geometryOf(data), points, () => {
        if (isStopped()) throw new Stopped();
      });
      return { ...taken, diameter: taken.distances.reduce((one, other) => Math.max(one, other)) };
    } catch (error) {
      if (error instanceof Stopped) return undefined;
      throw error;
    }
  },
);

export const align = stoppable(
  ({ clouds, hints }: { clouds: Coordinates[]; hints: Int32Array[][] }, isStopped) =>
    alignClouds(clouds, hints, isStopped),
);

export const match = stoppable(
  (input: { clouds: Coordinates[]; motion: Motion; spread: number }, isStopped) =>
    matchMoved(input.clouds, input.motion, input.spread, isStopped),
);

export const edges = stoppable(({ x, y }: { x: PathSpace; y: PathSpace }) => ({
  mapping: matchEdges(x, y),
}));

export const extend = stoppable(
  (input: { spaces: SpaceData[]; scaffold: Scaffold; loyalties: number[] }, isStopped) =>
    extendSamples(input.spaces.map(geometryOf), input.scaffold, input.loyalties, isStopped),
);

interface Hearing {
  problem: LargeProblem;
  mapping: Mapping;
  milliseconds: number;
}

/** It ends early if the mapping pair cannot be the run's best. Its bound holds whenever it ends. */
export const bound = task(
  ({ problem, mapping, milliseconds }: Hearing, report: (worst: Worst) => void) => {
    const control = new Control(problem);
    const began = performance.now();
    let noted = began;
    const isOver = (worst: Worst, seen: number): boolean => {
      const now = performance.now();
      if (now - noted > NOTE_MS && worst.distortion < control.upper) {
        noted = now;
        report(worst);
      }
      return control.stopped || seen > control.upper || now - began > milliseconds;
    };
    return boundDistortion(problem.sources, mapping, { level: 0, isOver });
  },
);

/** Goes on until the claimed distortion is proved or a pair of slots exceeds it. */
export const confirm = task(
  ({ extents, mapping, claimed }: { extents: Extent[]; mapping: Mapping; claimed?: number }) => {
    const [x, y] = extents;
    const same = sameness(x.data, y.data, Math.max(x.longest, y.longest));
    const agrees = (map: 'f' | 'g'): boolean =>
      mapping[map].every((to, from) => to === same?.[map][from]);
    if (same && agrees('f') && agrees('g')) return same;
    const began = performance.now();
    const isOver = (_: Worst, seen: number): boolean =>
      claimed === undefined
        ? performance.now() - began > UNCLAIMED_MS
        : seen > claimed && performance.now() - began > REFUSED_MS;
    return boundDistortion(extents, mapping, { level: claimed ?? 0, isOver });
  },
);
