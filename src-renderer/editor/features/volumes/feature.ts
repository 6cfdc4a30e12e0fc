import { volume } from '../../../../shared/kinds/volumes/volume';
import type { GeneratorName } from '../../../../shared/volume/generators/generate-volume';
import { volumeExtensions } from '../../../../shared/volume/readers/volume-names';
import type { Editor } from '../../core/editor';
import type { Feature, Opener } from '../../core/feature';
import { chooseAndOpen, openFiles } from '../../core/files/open-files';
import { loadVoxels } from './load-voxels';
import { addChannel, chooseVolume, mainFileOf, openVolumeFile, showGenerated } from './open-volume';

const opener: Opener = {
  name: 'Volumes',
  extensions: volumeExtensions,
  pickFromRest: mainFileOf,
  open: (editor, file) => openVolumeFile(editor, file),
};

async function openFolder(editor: Editor, title: string): Promise<void> {
  const folder = await editor.host.chooseFolder({ title });
  if (folder) await openFiles(editor, [folder]);
}

export const volumesFeature: Feature = {
  openers: [opener],
  surroundings: (editor) => ({ volumeOf: (origin, signal) => loadVoxels(editor, origin, signal) }),
  kinds: [
    {
      kind: volume,
      add: (editor) => showGenerated(editor),
      replaceFile: (editor, { id }) => chooseVolume(editor, id),
      locateFile: async ({ host }, { id }) =>
        mainFileOf(await host.chooseFiles({ title: `Locate the file of ${id}` })),
      setters: { generator: (editor, { id }, name) => showGenerated(editor, name as GeneratorName, id) },
    },
  ],
  commands: [
    {
      id: 'file.openVolume',
      label: 'Open Volume…',
      section: 'file.import',
      keys: ['Mod+Shift+O'],
      run: (editor) => chooseAndOpen(editor, 'Open Volume', [opener]),
    },
    {
      id: 'file.openFolder',
      label: 'Open DICOM Folder…',
      section: 'file.import',
      run: (editor) => openFolder(editor, 'Open DICOM Folder'),
    },
    {
      id: 'file.openSlices',
      label: 'Open Slices or OME-Zarr Folder…',
      section: 'file.import',
      run: (editor) => openFolder(editor, 'Open Slices or OME-Zarr Folder'),
    },
    {
      id: 'volume.addChannel',
      label: 'Add Channel…',
      section: 'volume.channels',
      enabled: ({ stage }) => stage.itemsOf(volume).some(({ owner }) => !owner),
      run: addChannel,
    },
  ],
};
