import { type Matrix4, Vector3 } from 'three';
import { sameJson } from '../../base/json';
import type { Triple } from '../../document/scene';
import { tripleOf, vectorOf } from '../../stage/pose';
import { Widget } from '../../stage/widget';
import type { JointHistogram } from '../../volume/histogram';
import { pairHistogram } from '../../volume/pair-histogram';
import type { Probe } from '../../volume/sampling';
import type { Scan } from '../../volume/scan';
import { VoxelSampler } from '../../volume/voxel-sampler';
import { baseOf, probeOf, probePointOf, scans, volumeOf, worldToIndex } from './scan';
import type { FunctionAction } from './transfer-function';

/** Each takes three of the sixteen textures that every GPU offers a shader. */
export const MAX_CHANNELS = 4;

/** A volume and all those that are mixed with it, the base first. Those beyond `MAX_CHANNELS` are not drawn. */
export function mixOf(widget: Widget): Widget[] {
  const base = baseOf(widget);
  const volumes = widget.stage.itemsWith('showsScan').filter((item) => Widget.is(item));
  return [base, ...volumes.filter((each) => each !== base && baseOf(each) === base)];
}

/** The channels that are drawn together along one ray. */
export const channelsOf = (widget: Widget): Widget[] => mixOf(widget).slice(0, MAX_CHANNELS);

export const samplerOf = (widget: Widget, { volume }: Scan): VoxelSampler =>
  new VoxelSampler(volume, widget.props.smooth !== false);

/** The channel that a function has on its second axis, if it is another one of its volume's mix. */
export function secondAxisOf(action: FunctionAction | undefined): Widget | undefined {
  const named = action?.find(action.props.secondAxis);
  const volume = named && action && volumeOf(action);
  return volume && channelsOf(volume).find((channel) => channel === named && channel !== volume);
}

/** A function's own scan with the channel on its second axis, once both have been read. */
export interface ChannelPair {
  readonly first: Scan;
  readonly second: Scan;
  readonly sampler: VoxelSampler;
  /** From the first one's index space to the second's. */
  readonly toIndex: Matrix4;
}

export function pairOf(action: FunctionAction | undefined): ChannelPair | undefined {
  const other = secondAxisOf(action);
  const volume = other && action && volumeOf(action);
  const first = scans.of(volume);
  const second = scans.of(other);
  if (!volume || !first || !second) return undefined;
  const toIndex = worldToIndex(other, second).multiply(worldToIndex(volume, first).invert());
  return { first, second, sampler: samplerOf(other, second), toIndex };
}

const pairHistograms = new WeakMap<JointHistogram, WeakMap<JointHistogram, JointHistogram>>();

/** What a function's shapes lie over: value and gradient, or the values of two channels. */
export function histogramOf(action: FunctionAction | undefined): JointHistogram | undefined {
  const pair = pairOf(action);
  if (!pair) return scans.of(action && volumeOf(action))?.histogram;
  const { first, second, sampler, toIndex } = pair;
  const known = pairHistograms.get(first.histogram) ?? new WeakMap<JointHistogram, JointHistogram>();
  const histogram = known.get(second.histogram) ?? pairHistogram(first, { ...second, sampler }, toIndex);
  pairHistograms.set(first.histogram, known.set(second.histogram, histogram));
  return histogram;
}

/** The probe as a function sees it. With a second channel, that one's values stand where the gradients would. */
export function probeFor(action: FunctionAction | undefined): Probe | undefined {
  const volume = action && volumeOf(action);
  const probe = probeOf(volume);
  const point = probePointOf(volume);
  const pair = probe && pairOf(action);
  if (!volume || !point || !pair) return probe;
  const secondAt = (index: Vector3): number =>
    pair.sampler.valueAt(...index.clone().applyMatrix4(pair.toIndex).toArray());
  const index = vectorOf(point).applyMatrix4(worldToIndex(volume, pair.first));
  const gradient = secondAt(index);
  if (Number.isNaN(gradient)) return undefined;
  const last = new Vector3(...pair.first.volume.dims).subScalar(1);
  const origin = index.clone().max(new Vector3()).floor();
  const corners = probe.corners.map(({ value }, bits) => {
    const there = secondAt(new Vector3(bits & 1, (bits >> 1) & 1, bits >> 2).add(origin).min(last));
    return { value, gradient: Number.isNaN(there) ? gradient : there, second: 0 };
  });
  return { value: probe.value, gradient, second: 0, corners };
}

/** Probes every channel of a mix at a point of the world, or puts their probes away. */
export function probeMix(widget: Widget, point: Vector3 | undefined, lightsBrush = true): void {
  widget.stage.batch(() => {
    const [base, ...others] = mixOf(widget);
    unlitProbes.set(base, point && !lightsBrush ? tripleOf(point) : undefined);
    base.setInput('probe', point && tripleOf(point));
    for (const channel of others) channel.setInput('probe', undefined);
  });
}

/** For each mix, by its base: the last probe, if that was not to light the brush. */
const unlitProbes = new WeakMap<Widget, Triple | undefined>();

/** False if the brush is to stay out of the volume's picture. It can still be painted or dropped. */
export function isBrushLit(widget: Widget): boolean {
  const base = baseOf(widget);
  return !sameJson(unlitProbes.get(base), base.inputs.probe);
}
