import { expose, transfer } from 'comlink';
import type { ChosenFile } from '../../../../shared/host/files';
import { generateVolume, type GeneratorName } from '../../../../shared/volume/generators/generate-volume';
import type { VolumeChoices } from '../../../../shared/volume/readers/choices';
import { HeaderlessError } from '../../../../shared/volume/readers/raw';
import { openVolume } from '../../../../shared/volume/readers/read-volume';
import type {
  OnProgress,
  OpenedVolume,
  VolumeOutline,
} from '../../../../shared/volume/readers/volume-format';
import type { Volume } from '../../../../shared/volume/volume';
import { openFolder } from '../../../hosts/open-folder';
import { decodeFrame } from './decoding-workers';

function open({ folder, name, isFolder }: ChosenFile, choices: VolumeChoices): Promise<OpenedVolume> {
  return openVolume(openFolder(folder), isFolder ? '.' : name, { ...choices, decodeFrame });
}

const moved = (volume: Volume): Volume => transfer(volume, [volume.voxels.buffer]);

const reader = {
  /** For a file with no header, why it has to be described. */
  outline: (file: ChosenFile, choices: VolumeChoices): Promise<VolumeOutline | string> =>
    open(file, choices).then(
      ({ outline }) => outline,
      (error: unknown) => {
        if (error instanceof HeaderlessError) return error.message;
        throw error;
      },
    ),
  read: async (file: ChosenFile, choices: VolumeChoices, onProgress: OnProgress): Promise<Volume> => {
    let told = 0;
    const tell = (fraction: number): void => {
      if (fraction - told > 0.01) onProgress((told = fraction));
    };
    return moved(await (await open(file, choices)).read(tell));
  },
  generate: (name: GeneratorName): Volume => moved(generateVolume(name)),
};

export type Reader = typeof reader;

expose(reader);
