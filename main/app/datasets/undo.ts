import type { Bench, Step } from '../../../common/ipc/datasets';

const MOST_STEPS = 50;

/** The states before and after the present one, each with the name of the change that lies between. */
export class UndoHistory<State> {
  private readonly stacks: Record<Step, { change: string; state: State }[]> = {
    undo: [],
    redo: [],
  };

  get steps(): Bench['steps'] {
    return { undo: this.stacks.undo.at(-1)?.change, redo: this.stacks.redo.at(-1)?.change };
  }

  record(change: string, before: State): void {
    this.stacks.undo = [...this.stacks.undo.slice(1 - MOST_STEPS), { change, state: before }];
    this.stacks.redo = [];
  }

  /** The state to go to, if there is one. */
  take(step: Step, present: State): State | undefined {
    const entry = this.stacks[step].pop();
    if (entry) this.stacks[step === 'undo' ? 'redo' : 'undo'].push({ ...entry, state: present });
    return entry?.state;
  }
}
