// Kinds of file that are not read. Each refusal says what the file is, and how to convert it.
import type { Input } from './input';
import { refuse } from './refuse';

const CONVERT = {
  anndata:
    "This is an AnnData file (HDF5), which is not read. Save an embedding in Python: numpy.save('x.npy', anndata.read_h5ad(FILE).obsm['X_pca']).",
  biom: 'This is a BIOM table (HDF5), which is not read. Save it as text: biom convert -i FILE -o x.tsv --to-tsv.',
  hdf5: "This is an HDF5 file, which is not read. Save an array in Python: numpy.save('x.npy', h5py.File(FILE)[NAME]).",
  matlab4:
    "This may be a file of MATLAB version 4, which is not read. Save it again in MATLAB: save('x.mat', '-v7').",
  matlab73:
    "This is a MATLAB 7.3 file (HDF5), which is not read. Save it again in MATLAB: save('x.mat', '-v7').",
  octave:
    "This is Octave's own format, which is not read. Save it again in Octave: save('-v7', 'x.mat').",
  netcdf:
    "This is a NetCDF file, which is not read. Save an array in Python: numpy.save('x.npy', xarray.open_dataset(FILE)[NAME]).",
  parquet:
    "This is a Parquet file, which is not read. Save it as CSV in Python: pandas.read_parquet(FILE).to_csv('x.csv').",
  arrow:
    "This is an Arrow (Feather) file, which is not read. Save it as CSV in Python: pandas.read_feather(FILE).to_csv('x.csv').",
  rds: "This is an R object (RDS), which is not read. Save it as CSV in R: write.csv(as.matrix(readRDS(FILE)), 'x.csv').",
  rdata:
    "This is an R workspace (RData), which is not read. Save an object as CSV in R: write.csv(as.matrix(get(load(FILE))), 'x.csv').",
  pickle:
    "This is a Python pickle, which is not read, since it can run code. If you trust it, save its array: numpy.save('x.npy', pandas.read_pickle(FILE)).",
  torch:
    "This is a PyTorch file (a pickle), which is not read. If you trust it, save its tensor: numpy.save('x.npy', torch.load(FILE)).",
  xls: 'This is an old Excel workbook (.xls), or a locked Office file, which is not read. Save it as .xlsx or CSV, without a password.',
  xlsb: 'This is a binary Excel workbook (.xlsb), which is not read. Save it as .xlsx or CSV.',
  ods: 'This is an OpenDocument file, which is not read. Save its sheet as .xlsx or CSV.',
  numbers: "This is a file of Apple's Numbers, which is not read. Export it as .xlsx or CSV.",
  office:
    'This is a Word or PowerPoint file, not data. Copy its table to a sheet, and save that as CSV.',
  pdf: 'This is a PDF document, not data. Save the table behind it as CSV.',
  sqlite:
    "This is an SQLite database, which is not read. Save a table as CSV: sqlite3 -header -csv FILE 'select * from TABLE' > x.csv.",
  statistics:
    'This is a file of SPSS, Stata or SAS, which is not read. Export its table from there as CSV.',
  gltf: 'This is a glTF model, which is not read. Export it as PLY or OBJ, with MeshLab or Blender.',
  packed:
    'This is packed by bzip2, xz, 7-Zip, RAR or Zstandard. Only gzip and ZIP are opened, so unpack it first.',
  tar: 'This is a tar archive, which is not opened. Unpack it first: tar -xf FILE.',
  page: 'This is a web page. Download the raw file instead.',
  lfs: 'This is only a Git LFS pointer. Run "git lfs pull" for the file.',
};

function picture(type: string): string {
  return `This is a picture (${type}), not data. Save the numbers behind it as CSV.`;
}

/** Matched against the first bytes of any file. */
const STARTS: [RegExp, string][] = [
  [/^MATLAB 7\.\d MAT-file/, CONVERT.matlab73],
  [/^Octave-1-[LB]/, CONVERT.octave],
  [/^\xd0\xcf.\xe0/, CONVERT.xls],
  [/^RD[XAB]\d\n/, CONVERT.rdata],
  [/^(?:X\n\0\0\0|A\n[23]\n\d{6}\n\d{6}\n)/, CONVERT.rds],
  [/^%PDF-/, CONVERT.pdf],
  [/^\x89PNG/, picture('PNG')],
  [/^\xff\xd8\xff/, picture('JPEG')],
  [/^GIF8[79]a/, picture('GIF')],
  [/^(?:<\?xml[^>]*>\s*)?(?:<!--[^>]*>\s*)*<(?:!DOCTYPE )?svg\b/, picture('SVG')],
  [/^SQLite format 3/, CONVERT.sqlite],
  [/^(?:\$FL[23]@|<stata_dta>)/, CONVERT.statistics],
  [/^(?:BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|\x28\xb5\x2f\xfd|Rar!)/, CONVERT.packed],
  [/^[^]{257}ustar[\0 ]/, CONVERT.tar],
  [/^\s*<(?:!doctype html|html)/i, CONVERT.page],
  [/^version https:\/\/git-lfs/, CONVERT.lfs],
  [/^\(dp[01]\n|^\(lp[01]\n|^c(?:numpy|copy_reg|pandas)[\w.]*\n_?[a-zA-Z]/, CONVERT.pickle],
];

/** So short that a text might start with them. */
const BINARY_STARTS: [RegExp, string][] = [
  [/^\x89HDF/, CONVERT.hdf5],
  [/^CDF[^ -~]/, CONVERT.netcdf],
  [/^PAR[1E]/, CONVERT.parquet],
  [/^(?:ARROW1|FEA1)/, CONVERT.arrow],
  [/^(?:II[*+]\0|MM\0[*+])/, picture('TIFF')],
  [/^BM[^]{4}\0{4}/, picture('BMP')],
  [/^RIFF[^]{4}WEBP/, picture('WebP')],
  [/^glTF/, CONVERT.gltf],
];

/** For binary files. The name tells more than the bytes of HDF5 do, or of a format without a mark. */
const EXTENSIONS: [RegExp, string][] = [
  [/^h5ad$/, CONVERT.anndata],
  [/^biom$/, CONVERT.biom],
  [/^nc$/, CONVERT.netcdf],
  [/^(?:h5|hdf5?|loom)$/, CONVERT.hdf5],
  [/^rds$/, CONVERT.rds],
  [/^rda(?:ta)?$/, CONVERT.rdata],
  [/^(?:pkl|pickle|joblib)$/, CONVERT.pickle],
  [/^(?:sav|dta|sas7bdat)$/, CONVERT.statistics],
];

const MEMBERS: [RegExp, string][] = [
  [/^xl\/workbook\.bin$/, CONVERT.xlsb],
  [/^META-INF\/manifest\.xml$/, CONVERT.ods],
  [/^Index\/Document\.iwa$/, CONVERT.numbers],
  [/^(?:word\/document|ppt\/presentation)\.xml$/, CONVERT.office],
  [/^[^/]+\/data\.pkl$/, CONVERT.torch],
];

function causeAmong(table: [RegExp, string][], text: string): string | undefined {
  return table.find(([pattern]) => pattern.test(text))?.[1];
}

/** Octave's text reads rightly as a table only if it is one plain matrix. */
function isOctaveWorkspace({ bytes }: Input, start: string): boolean {
  if (!/^(?:# Created by Octave.*\r?\n)?# name: .*\r?\n# type: /.test(start)) return false;
  const isOneVariable = bytes.indexOf('# name: ') === bytes.lastIndexOf('# name: ');
  return (
    !isOneVariable || !/^# type: (?:\w+ )?matrix\r?\n# rows/m.test(start) || /complex m/.test(start)
  );
}

/** Refuses a file of a known kind that is not read. */
export function refuseForeign(input: Input): void {
  const { bytes, binary, extension } = input;
  const start = bytes.toString('latin1', 0, 512);
  const isPickle = bytes[0] === 0x80 && bytes[1] >= 2 && bytes[1] <= 5;
  const cause =
    causeAmong(STARTS, start) ??
    (binary ? (causeAmong(EXTENSIONS, extension) ?? causeAmong(BINARY_STARTS, start)) : undefined);
  if (cause) refuse(cause);
  if (isPickle) refuse(CONVERT.pickle);
  if (isOctaveWorkspace(input, start)) refuse(CONVERT.octave);
  if (binary && extension === 'mat') refuse(CONVERT.matlab4);
}

/** Refuses a ZIP file that is really a document, by the names of its members. */
export function refuseForeignArchive(names: string[]): void {
  const found = MEMBERS.find(([pattern]) => names.some((name) => pattern.test(name)));
  if (found) refuse(found[1]);
}
