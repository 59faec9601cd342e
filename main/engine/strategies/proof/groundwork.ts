import { lift, type DistanceSets } from '../../../../workers/proof/attainable';
import type { RunContext } from '../strategy';
import { LevelTable } from './level-table';

/** What the methods share. The profiles fill it in, before any method takes a turn. */
export class Groundwork {
  /** For each slot, the least distortion that any partner forces. */
  floors: Float64Array = new Float64Array(0);
  sets: DistanceSets | undefined;
  private made: LevelTable | undefined;

  constructor(
    private readonly run: RunContext,
    private readonly savedLevels?: Float64Array,
  ) {}

  get table(): LevelTable {
    const { arena, problem } = this.run;
    return (this.made ??= new LevelTable(arena, problem.n * problem.m, this.savedLevels));
  }

  /** The least value from this level up that a distortion can have. To refute one is to refute both. */
  lift(level: number): number {
    return lift(level, this.sets);
  }
}
