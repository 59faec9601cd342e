import { now } from './env';

export const FOUND: i32 = 0;
export const REFUTED: i32 = 1;
export const UNDECIDED: i32 = 2;

/** Asking the host for the time costs as much as a small node. Tests can interrupt any decision. */
const WORK_BETWEEN_LOOKS: f64 = ASC_NO_ASSERT ? 50000 : 0;

/** Work is counted in rough nanoseconds. */
export class Budget {
  /** Spent comparing distances. */
  static comparing: f64 = 0;
  /** Spent on bitsets. */
  static combining: f64 = 0;
  static nextLook: f64 = 0;
  static milliseconds: f64 = 0;
  /** 0 until the first new decision, so that going over old ones cannot use up the budget. */
  static deadline: f64 = 0;
  static control: usize = 0;
  /** The search is of no more use once the proved bound is this high, or the best mapping lower. */
  static level: f64 = 0;
}

export function setBudget(milliseconds: f64, control: usize, level: f64): void {
  Budget.comparing = 0;
  Budget.combining = 0;
  Budget.nextLook = 0;
  Budget.milliseconds = milliseconds;
  Budget.deadline = 0;
  Budget.control = control;
  Budget.level = level;
}

/** The offsets are those of CONTROL in common/problem.ts. */
export function isCalledOff(): bool {
  const control = Budget.control;
  if (atomic.load<i32>(control) != 0) return true;
  return load<f64>(control, 8) >= Budget.level || load<f64>(control, 16) < Budget.level;
}

export function isSpent(): bool {
  const work = Budget.comparing + Budget.combining;
  if (work < Budget.nextLook) return false;
  Budget.nextLook = work + WORK_BETWEEN_LOOKS;
  if (Budget.deadline == 0) Budget.deadline = now() + Budget.milliseconds;
  else if (now() >= Budget.deadline) return true;
  return isCalledOff();
}
