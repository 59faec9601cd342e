import type { FormatName } from '../../common/reading';

/** The build copies this from the registry of formats. */
declare const FORMAT_NAMES: FormatName[];

export function formatNames(): FormatName[] {
  return FORMAT_NAMES;
}
