import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { readVolume } from '../../shared/volume/readers/read-volume';
import { confinedFolder } from '../../src-main/files/confined-folder';
import { samplePath } from '../sample-data';

const files = {
  engine: 'scans/engine.vti',
  bonsai: 'scans/bonsai.vti',
  aneurism: 'scans/aneurism.vti',
  torso: 'scans/torso-3mm.nii.gz',
  stent: 'scans/stent.nrrd',
  abdomen: 'hard-files/abdomen-jpeg2000/001.dcm',
};

/** Reads each scan once, and writes its header and its bare voxels where the benchmark's page finds them. */
export async function writeScans(folder: string) {
  mkdirSync(folder, { recursive: true });
  for (const [name, file] of Object.entries(files)) {
    const source = confinedFolder(samplePath(dirname(file)), () => undefined);
    const { voxels, ...header } = await readVolume(source, basename(file));
    writeFileSync(
      join(folder, `${name}.json`),
      JSON.stringify({ ...header, array: voxels.constructor.name }),
    );
    writeFileSync(join(folder, `${name}.raw`), voxels);
  }
}
