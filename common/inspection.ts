import type { Refusal, Remedy } from './errors';
import type { Kind, Reading, Source } from './reading';
import type { Net, Picture } from './space';

/** One decision that the reader took. Setting `field` in a `Reading` overrides it. */
export interface Guess {
  field: keyof Reading;
  /** As it would be written in a `Reading`. */
  value: string;
  /** The values that suit this file. For `columns`, the names from which to pick several. */
  choices?: string[];
  /** True if the value was given, not guessed. */
  given: boolean;
}

/** The start of a file, cut to fit a card. A row is split into cells if the file is a table. */
export interface Preview {
  rows: string[][];
  /** Whether the first row names the columns. */
  header: boolean;
}

/** What a file holds. Plain JSON. */
export interface Facts {
  name: string;
  sha256: string;
  format: string;
  kind: Kind;
  points: number;
  /** Null for a graph or mesh in several pieces, like `radius`. */
  diameter: number | null;
  /** The least, over all points, of the distance to the farthest point. */
  radius: number | null;
  /** True if the diameter may be larger than stated, or the radius smaller. */
  estimated: boolean;
  /** Only for graphs and meshes, like `componentSizes`. */
  components?: number;
  /** The points in each of the largest components, largest first. */
  componentSizes?: number[];
  /** The number of coordinates, if the points have them. */
  dimensions?: number;
  edges?: number;
  triangles?: number;
  /** What the distances are, in plain words, such as "great-circle kilometres". */
  distance: string;
  /** The names of the file's datasets, if it holds several. */
  items?: string[];
  /** The first few, where the file names its points. */
  firstLabels?: string[];
  net?: Net;
  warnings: string[];
}

/** Other readings that would settle a warning. */
export interface Offer {
  warning: string;
  remedies: Remedy[];
}

/** All that can be told of a file, even of one that cannot be compared as it is. */
export interface Inspection {
  /** Absent if the file could not be read. */
  facts?: Facts;
  /** Why the file cannot be compared. One in several pieces has both this and `facts`. */
  refusal?: Refusal;
  offers?: Offer[];
  guesses: Guess[];
  preview: Preview;
  /** Only when it was asked for. It shows a sample of a large space. */
  picture?: Picture;
}

export interface InspectRequest {
  source: Source;
  reading?: Reading;
  picture?: boolean;
}
