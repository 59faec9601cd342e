import { refuse } from './refuse';

/** Formats that people may well try, with what to do instead. */
const UNSUPPORTED: [RegExp, string][] = [
  [/^\xd0\xcf.\xe0/, 'This is an old or a locked Office file. Save it as .xlsx or CSV.'],
  [
    /^(?:\x89HDF|MATLAB \d|PAR1|RD[XA]\d)/,
    'This binary format cannot be read. Save it as .npy or CSV.',
  ],
  [
    /^(?:BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|\x28\xb5\x2f\xfd)/,
    'Only gzip is unpacked. Unpack this file first.',
  ],
  [/^\s*<(?:!doctype html|html)/i, 'This is a web page. Download the raw file instead.'],
  [
    /^version https:\/\/git-lfs/,
    'This is only a Git LFS pointer. Run "git lfs pull" for the file.',
  ],
];

/** Refuses a file of a known kind that is not read. `start` is its first bytes as Latin-1. */
export function refuseForeign(start: string): void {
  const unsupported = UNSUPPORTED.find(([pattern]) => pattern.test(start));
  if (unsupported) refuse(unsupported[1]);
}
