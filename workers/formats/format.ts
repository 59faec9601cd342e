import type { FormatName } from '../../common/reading';
import type { Reader } from './input';

export const HEAD_CHARACTERS = 2 ** 17;

/** The start of a text file, in the forms that the formats' tests need. */
export interface TextStart {
  /** The file's name in lower case, without a final ".gz". */
  name: string;
  extension: string;
  /** The first 128 KB as they are. */
  head: string;
  /** Its lines, trimmed, without blank ones and those that start with # or %. */
  lines: string[];
  /** The first 200 of those, joined again. */
  start: string;
  /** Whether there is a file beside this one, whose name is made from this one's. */
  hasSibling: (rename: (name: string) => string) => boolean;
}

/**
 * All that is known of one format. A file is taken for the first format whose `magic` it has, or
 * else that `recognizes` it, or else that has its extension, or else that it `resembles`.
 */
export interface Format extends FormatName {
  /** Extensions that other formats use too, so that they say nothing. The file dialog lists them. */
  sharedExtensions?: string[];
  /** Only for a format that can be binary. `start` is the first 256 bytes as Latin-1. */
  magic?: (start: string, bytes: Buffer) => boolean;
  /** Only for a format that is a ZIP file: whether these are the names of its members. */
  isZipped?: (names: string[]) => boolean;
  /** For content so distinctive that it overrules an extension. */
  recognizes?: (text: TextStart) => boolean;
  /** For content that other formats could have too. */
  resembles?: (text: TextStart) => boolean;
  /**
   * By names alone: whether the file `other` only belongs to the file `name` of this format. An
   * archive then does not list it as a dataset of its own.
   */
  isCompanion?: (other: string, name: string) => boolean;
  read: Reader;
}
