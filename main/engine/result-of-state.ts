import type { CertifiedMapping } from '../../common/problem';
import type { Result } from '../../common/result';
import type { RunState } from '../../common/run-state';
import type { Settings } from '../../common/settings';
import type { Space } from '../../common/space';
import { quickFindings } from './mapping/findings';
import { buildResult } from './running/build-result';
import { RunClock } from './running/clock';
import { Standing } from './running/standing';
import { goalReached, type Stop } from './running/stop-rule';
import { wideningOf } from './running/whole-spaces';

/**
 * The result of a run that is not going on. `best` is the state's mapping pair, measured again.
 * `stop` counts only if the bounds do not give a reason themselves.
 */
export function resultOfState(
  x: Space,
  y: Space,
  settings: Settings,
  state: RunState,
  stop: Stop,
  best: CertifiedMapping,
): Result {
  const { seconds } = state;
  const standing = new Standing(best, wideningOf(x, y), new RunClock(seconds), state);
  const unreached: Stop = stop.stopReason === 'exact' ? { stopReason: 'cancelled' } : stop;
  const ending = goalReached(settings, standing) ?? unreached;
  const { findings = quickFindings(x, y, best), fit } = state;
  return buildResult({
    x,
    y,
    settings,
    standing,
    stop: ending,
    seconds,
    warnings: [],
    findings,
    fit,
  });
}
