import type { Result } from '../../common/result';
import type { Space } from '../../common/space';
import type { KnownInput, WriteGuard } from '../export/out-file';
import type { AppContext } from './context';
import type { Datasets } from './datasets/datasets';

/** The context with the two dataset cards and the Result view, for features that build on them. */
export interface Workbench extends AppContext {
  datasets: Datasets;
  /** For every file that the user saves. It knows the inputs of all that is open, and these. */
  guard: (more?: KnownInput[]) => WriteGuard;
  /** The paths of the open collection's files. */
  collectionFiles: () => string[];
  /** Shows a result that is not in the history. Spaces with pictures let it draw the mapping. */
  showResult(result: Result, spaces?: [Space, Space]): void;
}
