import type { RunState } from '../../../common/run-state';
import { SETTINGS, type Settings } from '../../../common/settings';

/** What a resume may change. A budget is how much more to use, and null lifts it. */
export type ResumeChanges = Partial<
  Pick<Settings, 'time' | 'iterations' | 'threads' | 'tolerance' | 'fit'>
>;

type Used = Pick<RunState, 'seconds' | 'iterations'>;

/** The settings to go on with. Their budgets are totals. */
export function resumeSettings(stored: Settings, used: Used, changes: ResumeChanges): Settings {
  const isExtended = changes.time !== undefined || changes.iterations !== undefined;
  const total = (budget: number | null, spent: number, more?: number | null): number | null => {
    if (more !== undefined) return more === null ? null : spent + more;
    // Whoever asks for more of one budget does not want the other, already spent, to end the run.
    return isExtended && budget !== null && spent >= budget ? null : budget;
  };
  const time = total(stored.time, used.seconds, changes.time);
  // A fit that is newly asked for gets the usual time, even if the run has none left.
  const needsTime = changes.fit && !stored.fit && changes.time === undefined && time !== null;
  return {
    ...stored,
    time: needsTime ? Math.max(time, used.seconds + (SETTINGS.time.initial ?? 0)) : time,
    fit: stored.fit || !!changes.fit,
    iterations: total(stored.iterations, used.iterations, changes.iterations),
    threads: changes.threads ?? stored.threads,
    tolerance: changes.tolerance === undefined ? stored.tolerance : changes.tolerance,
  };
}
