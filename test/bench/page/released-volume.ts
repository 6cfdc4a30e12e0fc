import { volume as kind } from '../../../out/release/shared/widgets/kinds/volume';
import { suggest } from '../../../out/release/shared/transfer/suggest/suggest';
import { analyseVolume } from '../../../out/release/src-renderer/runtime/volume/analyse';
import { VolumeDisplay } from '../../../out/release/src-renderer/runtime/volume/volume-display';
import { uploadVolume } from '../../../out/release/src-renderer/runtime/volume/volume-textures';
import { openDisplay } from './display-view';

export const open = (volume, options) => openDisplay({ VolumeDisplay, uploadVolume, kind }, volume, options);

/** The 2D function that the release suggests for a scan of unit voxels. */
export const suggestionFor = async (volume) => suggest((await analyseVolume(volume)).histogram, 1);
