export const detachedHeaderExtensions = ['nhdr', 'mhd', 'hdr', 'hdr.gz'];

/** The files in which a Zarr store describes itself. */
export const zarrMetadataNames = ['zarr.json', '.zattrs', '.zarray', '.zgroup'];

const headerExtensions = [
  ...['nrrd', 'nii', 'mha', 'vtk', 'vti', 'vtr', 'dcm', 'nhdr', 'mhd', 'hdr'],
  ...['tif', 'tiff', 'btf', 'tf8', 'mrc', 'mrcs', 'ccp4', 'map', 'mgh', 'mgz'],
];

/** For file dialogs. Reading goes by content, so any other name works too. */
export const volumeExtensions = [
  ...headerExtensions,
  'gz',
  'zip',
  'png',
  'rec',
  'img',
  'ima',
  'dicom',
  'raw',
  'zraw',
  'dat',
  'bin',
  'vol',
];

/** Whether a name is that of a file which describes a volume, unlike the bare data beside it. */
export function isVolumeName(name: string): boolean {
  return headerExtensions.includes(/\.([^.]+?)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '');
}
