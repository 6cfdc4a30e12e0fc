/** A kind of file that is known and not read. Its start or its name tells it. */
interface OtherFile {
  readonly start?: RegExp;
  readonly name?: RegExp;
  readonly what: string;
}

const cannotBeRead = (format: string, how: string): string => `${format}, which cannot be read. ${how}`;
const minc = cannotBeRead('in MINC format', 'Convert it to NIfTI with "mnc2nii"');
const afni = cannotBeRead('part of an AFNI data set', 'Convert it to NIfTI with "3dAFNItoNIFTI"');
const parRec = cannotBeRead(
  'part of a Philips PAR/REC pair',
  'Convert it to NIfTI with "dcm2niix" or "parrec2nii"',
);
const microscope = (format: string): string =>
  cannotBeRead(format, 'Convert it to OME-TIFF with "bfconvert", or in Fiji');
const throughNrrd = (format: string): string => cannotBeRead(format, 'Convert it to NRRD or NIfTI');

/** In `start`, a dot stands for a byte above 127. */
const otherFiles: readonly OtherFile[] = [
  { start: /^$/, what: 'empty' },
  {
    start: /^version https:\/\/git-lfs/,
    what: 'a Git LFS pointer, not the data itself. Fetch it with "git lfs pull"',
  },
  { start: /^\s*<(!doctype )?html/i, what: 'a web page, not a volume. The download may have failed' },
  { name: /\.mnc$/, what: minc },
  { start: /^CDF[^ -~][^]*(xspace|MINC)|^.HDF\r\n[^]*minc-2\.0/, what: minc },
  { name: /\.(head|brik)$/, what: afni },
  { start: /^\s*type\s*=\s*\w+-attribute/, what: afni },
  { start: /^# === DATA DESCRIPTION FILE/, what: parRec },
  { name: /\.(par|rec)$/, what: parRec },
  {
    start: /^.7zXZ\0/,
    what: cannotBeRead('compressed with LZMA (xz)', 'Unpack it first, such as with "unxz"'),
  },
  {
    name: /\.(lzma|xz)$/,
    what: cannotBeRead('compressed with LZMA', 'Unpack it first, such as with "unxz"'),
  },
  { start: /^7z..'/, what: cannotBeRead('a 7-Zip archive (LZMA)', 'Unpack it first') },
  { start: /^Rar![^ -~]{2}/, what: cannotBeRead('a RAR archive', 'Unpack it first') },
  { start: /^[^]{257}ustar/, what: cannotBeRead('a tar archive', 'Unpack it first') },
  {
    start: /^BZh\d1AY&SY/,
    what: 'compressed with bzip2 as a whole. Unpack it first, such as with "bunzip2"',
  },
  { start: /^\(µ\/ý/, what: 'compressed with Zstandard as a whole. Unpack it first, such as with "unzstd"' },
  { start: /^PK[^ -~]{2}/, what: 'a zip archive within another archive or a gzipped file. Unpack it first' },
  { start: /^(II[*+]\0|MM\0[*+])/, what: 'a gzipped TIFF file. Unpack it first' },
  { start: /^MATRIX7/, what: cannotBeRead('in ECAT format', 'Convert it to NIfTI with "dcm2niix"') },
  {
    start: /^\s*!INTERFILE/i,
    what: cannotBeRead('an Interfile header', 'Convert it to NIfTI with "medcon"'),
  },
  { start: /^ZISRAWFILE/, what: microscope('in Zeiss CZI format') },
  { name: /\.nd2$/, what: microscope('in Nikon ND2 format') },
  { name: /\.lif$/, what: microscope('in Leica LIF format') },
  { name: /\.dm[34]$/, what: microscope('in Gatan DigitalMicrograph format') },
  { name: /\.ims$/, what: microscope('in Imaris format') },
  { start: /^# (AmiraMesh|Avizo)/, what: throughNrrd('in Amira format') },
  { start: /^mrtrix image/, what: cannotBeRead('in MRtrix format', 'Convert it to NIfTI with "mrconvert"') },
  { start: /^.NUMPY/, what: throughNrrd('a NumPy array') },
  { start: /^MATLAB \d/, what: throughNrrd('a MATLAB workspace') },
  { start: /^.HDF\r\n/, what: throughNrrd('an HDF5 file') },
  { start: /^CDF[^ -~]\0/, what: throughNrrd('a NetCDF file') },
  { start: /^\s*<[^]*<GIFTI/, what: 'in GIFTI format: a surface, not a volume' },
  { start: /^.PNG\r\n|^ÿØÿ[àáÛ]|^GIF8[79]a/, what: 'a picture, not a volume' },
  { start: /^%PDF-/, what: 'a PDF document, not a volume' },
  { start: /^glTF/, what: 'a model, not a volume' },
];

/**
 * Why a file is not read, if its start or its name tells; undefined if it may be bare voxels. `text` is the
 * start of the file, a character a byte.
 */
export function refusalOf(path: string, text: string): string | undefined {
  const plainName = path.toLowerCase().replace(/\.(gz|bz2)$/, '');
  const other = otherFiles.find(
    ({ start, name }) => (start?.test(text) ?? true) && (name?.test(plainName) ?? true),
  );
  if (other) return `The file is ${other.what}.`;
  const isText = /^(ï»¿)?[\t\n\r -~]+$/.test(text) && /[a-z]{3}/i.test(text) && /[\n{<]/.test(text);
  return isText && !plainName.endsWith('.raw')
    ? 'The file is text, but not the header of any volume format that can be read.'
    : undefined;
}
