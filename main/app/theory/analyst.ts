import type { Space } from '../../../common/space';
import type { Analysis } from '../../../common/theory/analysis';
import type { Workbench } from '../workbench';
import { isSamePair, theorySpaces } from './spaces';

/** Analyses the two cards. The last answer is kept, as its curve takes seconds and suits every c. */
export class Analyst {
  private last?: { spaces: [Space, Space]; analysis: Analysis };
  private underWay?: AbortController;

  constructor(private readonly workbench: Workbench) {}

  async analyze(c: string): Promise<Analysis | null> {
    this.underWay?.abort();
    const { signal } = (this.underWay = new AbortController());
    try {
      const spaces = await theorySpaces(this.workbench);
      const known = isSamePair(spaces, this.last?.spaces) ? this.last?.analysis : undefined;
      if (known?.c === c) return known;
      const options = { c, curve: !known };
      const fresh = await this.workbench.engine.analyze(...spaces, options, signal);
      const analysis = { ...known, ...fresh, reasons: { ...known?.reasons, ...fresh.reasons } };
      this.last = { spaces, analysis };
      return analysis;
    } catch (error) {
      if (signal.aborted) return null;
      throw error;
    }
  }
}
