export const detachedHeaderExtensions = ['nhdr', 'mhd', 'hdr', 'hdr.gz'];

const headerExtensions = ['nrrd', 'nii', 'mha', 'vtk', 'vti', 'dcm', 'nhdr', 'mhd', 'hdr'];

/** For file dialogs. Reading goes by content, so any other name works too. */
export const volumeExtensions = [
  ...headerExtensions,
  'gz',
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
