import { clipPlanesOn, cropPlanesOn } from '../../../shared/kinds/actions/cut-planes';
import { lightOn } from '../../../shared/kinds/actions/light';
import { channelsOf, secondAxisOf } from '../../../shared/kinds/volumes/channels';
import { subjectToWorld } from '../../../shared/kinds/volumes/scan';
import { shownFunctionOf } from '../../../shared/kinds/volumes/shown-function';
import { functionOn } from '../../../shared/kinds/volumes/transfer-function';
import type { VolumeWidget } from '../../../shared/kinds/volumes/volume';
import { longHex, rgbOfHex } from '../../../shared/transfer/color';
import type { Scan } from '../../../shared/volume/scan';
import { type ChannelLook, type Look, MAX_CLIP_PLANES } from './look';
import type { VolumeTextures } from './volume-textures';

/** A channel that is on the GPU. */
export interface ShownChannel {
  readonly widget: VolumeWidget;
  readonly scan: Scan;
  readonly textures: VolumeTextures;
}

/** The channels of a mix that rays must read: the visible ones, and those on a visible one's second axis. */
export function neededChannels(base: VolumeWidget): VolumeWidget[] {
  const channels = channelsOf(base) as VolumeWidget[];
  const axes = channels.map((channel) => channel.visible && secondAxisOf(functionOn(channel)));
  return channels.filter((channel) => channel.visible || axes.includes(channel));
}

/** How the widgets and actions of a stage say that a mix is to be drawn. */
export function lookOf(base: VolumeWidget, channels: readonly ShownChannel[]): Look {
  const { mode, shaded, ambient, diffuse, specular, samples, slice, shadows, ambientOcclusion } = base.props;
  const [first, ...others] = channels.map(({ widget, scan }): ChannelLook => {
    const action = functionOn(widget);
    const wantedAxis = secondAxisOf(action);
    const axis = channels.findIndex((channel) => channel.widget === wantedAxis);
    const isSuggested = mode === 'composite' || widget !== base;
    return {
      transferFunction: action || isSuggested ? shownFunctionOf(widget, scan) : undefined,
      secondAxis: axis < 0 ? undefined : axis,
      isoValue: widget.props.isoValue,
      color: rgbOfHex(longHex(widget.props.color)),
      isNearest: !widget.props.smooth,
      isHidden: !widget.visible || (wantedAxis !== undefined && axis < 0),
    };
  });
  return {
    ...first,
    others,
    isAdditive: base.props.additive,
    subjectToWorld: subjectToWorld(channels[0].widget, channels[0].scan),
    mode,
    shading: shaded ? { ambient, diffuse, specular } : undefined,
    shadows,
    ambientOcclusion,
    light: lightOn(base.stage),
    samplesPerVoxel: samples,
    clipPlanes: clipPlanesOn(base).slice(0, MAX_CLIP_PLANES),
    cropPlanes: cropPlanesOn(base),
    sliceOpacity: slice,
  };
}
