import type { Choice } from '../../common/reading';
import { cloudGeometry, METRIC_NAMES as PLAIN_NAMES } from './cloud';
import { type Cloud, onUnitSphere, type Remedies } from './directions';
import type { Geometry } from './geometry';

type StraightMetric = Exclude<Choice<'metric'>, 'path'>;

export const METRIC_NAMES: Record<StraightMetric, string> = {
  ...PLAIN_NAMES,
  correlation: "√(2 − 2r), for Pearson's r between two points",
  cosine: '√(2 − 2c), for the cosine c between two points',
};

export function straightGeometry(
  cloud: Cloud,
  metric: StraightMetric,
  remedies?: Remedies,
): Geometry {
  // Between unit vectors, the Euclidean distance is √(2 − 2 cos).
  return metric === 'correlation' || metric === 'cosine'
    ? cloudGeometry(onUnitSphere(cloud, metric === 'correlation', remedies), 'euclidean')
    : cloudGeometry(cloud, metric, remedies);
}
