import { volume as kind } from '../../../shared/kinds/volumes/volume';
import { VolumeDisplay } from '../../../src-renderer/runtime/volume/volume-display';
import { uploadVolume } from '../../../src-renderer/runtime/volume/volume-textures';
import { openDisplay } from './display-view';

export const open = (volume, options) => openDisplay({ VolumeDisplay, uploadVolume, kind }, volume, options);
