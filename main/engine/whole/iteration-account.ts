import type { RestartRecord } from '../../../common/progress';
import type { RunContext } from '../strategies/strategy';

/** Holds back the count of Frank–Wolfe iterations, so that their budget ends no run before its first mapping pair. */
export class IterationAccount {
  private held: Omit<RestartRecord, 'index'>[] = [];

  constructor(private readonly run: RunContext) {}

  get iterations(): number {
    return this.held.reduce((sum, record) => sum + record.iterations, this.run.iterations);
  }

  count(record: Omit<RestartRecord, 'index'>): void {
    this.held.push(record);
  }

  release(): void {
    for (const record of this.held.splice(0))
      this.run.countRestart({ ...record, index: this.run.restarts });
  }
}
