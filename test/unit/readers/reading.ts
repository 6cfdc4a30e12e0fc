import { openVolume, readVolume } from '../../../shared/volume/readers/read-volume';
import { dicomForms } from './dicom-files';
import { labForms } from './lab-files';
import { forms } from './made-files';
import { type Files, memoryFolder } from './memory-folder';

export const allForms = { ...forms, ...dicomForms, ...labForms };

export { readVolume };

/** Reads the first of the files. */
export const read = (files: Files, options = {}) =>
  readVolume(memoryFolder(files), Object.keys(files)[0], options);
export const readFolder = (files: Files, options = {}) => readVolume(memoryFolder(files), '.', options);
export const voxelsOf = async (files: Files, options = {}) => [...(await read(files, options)).voxels];
export const outlineOf = async (files: Files, path = '.', options = {}) =>
  (await openVolume(memoryFolder(files), path, options)).outline;
