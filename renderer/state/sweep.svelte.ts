import type { SweepState } from '../../common/ipc/theory';
import { finishedRuns } from '../../common/theory/sweep';
import { listen, request } from '../bridge';

/** The main process's sweep, as last told. */
class Sweeping {
  state: SweepState = $state.raw({ sweep: null, isRunning: false });

  /** From 0 to 1. */
  get fraction(): number {
    const { sweep } = this.state;
    return sweep ? finishedRuns(sweep.rows) / (sweep.options.runs * sweep.options.bases.length) : 0;
  }

  async attach(): Promise<void> {
    listen('theory:sweepChanged', (state) => (this.state = state));
    await this.refresh();
  }

  async refresh(): Promise<void> {
    this.state = await request('theory:sweep');
  }
}

export const sweeping = new Sweeping();
