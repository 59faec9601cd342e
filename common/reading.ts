export const KINDS = ['matrix', 'points', 'graph', 'mesh', 'molecule', 'tree'] as const;
export type Kind = (typeof KINDS)[number];

export interface ReadingOption {
  /** Of its control in the app. */
  label: string;
  help: string;
  /** Absent if the value is free text. */
  choices?: readonly string[];
  /** What its control shows while it is not set, if it is not guessed then. */
  unset?: string;
  /** Its flag takes no value, and stands for "yes". */
  isSwitch?: boolean;
  /** Its value names several of a file's choices, so the app has it typed. */
  isList?: boolean;
  /** The option of which this is only another name. It has no control of its own. */
  sameAs?: string;
}

const YES_OR_NO = ['yes', 'no'] as const;

/**
 * Every reading option, declared once. Its type, schema, flag and control are made from its row.
 * A collection's checkpoint is keyed by the flags in this order, so rows must not change places.
 */
export const READING_OPTIONS = {
  format: { label: 'Format', help: 'the file format' },
  kind: { label: 'Kind', help: 'what the data is', choices: KINDS },
  encoding: { label: 'Encoding', help: 'of a text file, such as utf-8 or windows-1250' },
  item: {
    label: 'Item',
    help: 'one of the sheets, models, trees, molecules or arrays in a file (name or number)',
  },
  sheet: { label: 'Sheet', help: 'another name for --item', sameAs: 'item' },
  separator: {
    label: 'Separator',
    help: "what stands between a table's cells",
    choices: ['comma', 'semicolon', 'tab', 'space', 'pipe'],
  },
  decimal: {
    label: 'Decimal mark',
    help: 'whether one and a half is 1.5 or 1,5',
    choices: ['point', 'comma'],
  },
  header: {
    label: 'Header',
    help: "whether a table's first row names its columns",
    choices: YES_OR_NO,
  },
  transpose: {
    label: 'Transpose',
    help: "the points are a table's columns",
    choices: YES_OR_NO,
    isSwitch: true,
  },
  labels: { label: 'Labels', help: 'the column that names the points (name or number), or "none"' },
  columns: {
    label: 'Columns',
    help: 'the coordinates, or source, target and weight, such as x,y,z or 2-4',
    isList: true,
  },
  diagonal: {
    label: 'Diagonal',
    help: 'whether a triangle includes its diagonal; "ignore" takes it as zero',
    choices: ['included', 'absent', 'ignore'],
  },
  symmetrize: {
    label: 'Symmetrize',
    help: 'how to join the halves of an asymmetric matrix',
    choices: ['mean', 'min', 'max'],
  },
  similarity: {
    label: 'Similarities',
    help: 'turn each similarity s into 1 − s, √(2 − 2s), arccos s or 100 − s',
    choices: ['one-minus', 'chord', 'angle', 'percent'],
  },
  metric: {
    label: 'Metric',
    help: 'the distance between points; "correlation" and "cosine" are √(2 − 2r); "path" follows edges',
    choices: [
      'euclidean',
      'manhattan',
      'chebyshev',
      'angular',
      'correlation',
      'cosine',
      'great-circle',
      'path',
    ],
  },
  edges: {
    label: 'Edges',
    help: 'whether a table holds a graph as a list of edges or an adjacency matrix',
    choices: ['list', 'adjacency'],
  },
  length: { label: 'Length', help: "the attribute that holds a graph's edge lengths" },
  weights: {
    label: 'Weights',
    help: "take an edge's weight w as its length, ignore it, or take 1/w",
    choices: ['length', 'ignore', 'inverse'],
  },
  component: {
    label: 'Component',
    help: 'keep only the largest piece of a graph or mesh',
    choices: ['largest'],
  },
  chain: {
    label: 'Chains',
    unset: 'all',
    help: "a protein's chains by their authors' names, such as A,B",
    isList: true,
  },
  residues: {
    label: 'Residues',
    unset: 'all',
    help: "a protein's residues by number, such as 1-120,140-200",
    isList: true,
  },
  atoms: {
    label: 'Atoms',
    help: 'which atoms count: C-alpha, all but hydrogen, or all',
    choices: ['alpha', 'heavy', 'all'],
  },
  missing: {
    label: 'Missing values',
    unset: 'refuse',
    help: 'leave out the points that lack a finite value',
    choices: ['drop'],
  },
  drop: {
    label: 'Leave out',
    unset: 'none',
    help: 'points to leave out, by label or by index from 0: A,B,#17',
  },
} as const satisfies Record<string, ReadingOption>;

type Options = typeof READING_OPTIONS;
type Choices = {
  [
    Field in keyof Options as Options[Field] extends { choices: unknown } ? Field : never
  ]: Options[Field] extends { choices: infer Values extends readonly string[] } ? Values : never;
};

/** The values of every option that is a choice. */
export const CHOICES = Object.fromEntries(
  Object.entries(READING_OPTIONS).flatMap(([field, option]) =>
    'choices' in option ? [[field, option.choices]] : [],
  ),
) as Choices;

export type Choice<Field extends keyof Choices> = Choices[Field][number];

/** Overrides of what the reader would guess. A field that is left out is guessed. */
export type Reading = {
  -readonly [Field in keyof Options]?: Field extends keyof Choices ? Choice<Field> : string;
};

/** A reading as a program may write it: true and false for yes and no, and an item by number. */
export type LooseReading = {
  [Field in keyof Reading]:
    | Reading[Field]
    | (Reading[Field] extends 'yes' | 'no' | undefined ? boolean : never)
    | (Field extends 'item' | 'sheet' ? number : never);
};

/** What the fronts know of a format. */
export interface FormatName {
  /** As `--format` takes it. */
  name: string;
  label: string;
  /** In lower case, without the dot. */
  extensions: string[];
}

/** Where a dataset comes from. */
export type Source =
  | { path: string }
  | { name: string; text: string }
  /** Numbers given by a program. Without a kind, they are told apart as a file's table is. */
  | { name: string; rows: ArrayLike<number>[]; kind?: 'matrix' | 'points'; labels?: string[] };

export interface LoadRequest {
  source: Source;
  reading?: Reading;
  /** A larger space is sampled. The default is 2000. */
  maxPoints?: number;
  /** "diameter" scales the space to diameter 1. */
  normalize?: 'none' | 'diameter';
  /** Whether to add what is needed to draw the space. */
  picture?: boolean;
}

export interface LoadProgress {
  stage: 'reading' | 'checking' | 'sampling' | 'measuring' | 'drawing';
  /** How much of this stage is done, from 0 to 1. */
  fraction: number;
}
