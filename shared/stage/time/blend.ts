import { MathUtils } from 'three';
import { tidy } from '../../base/json';
import { isColor } from '../../document/fields';
import { colorNamed } from '../color-names';
import type { Rotation, Triple } from '../../document/scene';
import { valueTypes } from '../../document/values';
import { quaternionOf, rotationOf, tripleOf } from '../pose';

/** Gives the value at a share of the way, which may lie a little outside 0 to 1. */
export type Blend = (share: number) => unknown;

/** The way from one value to another, if both are numbers, vectors, rotations or colours. */
export function blendBetween(from: unknown, to: unknown): Blend | undefined {
  const areBoth = (holds: (value: unknown) => boolean): boolean => holds(from) && holds(to);
  if (typeof from === 'number' && typeof to === 'number')
    return (share) => tidy(MathUtils.lerp(from, to, share), Math.abs(to - from));
  if (areBoth(valueTypes.vector.holds)) {
    const start = from as Triple;
    const way = wayBetween(from, to);
    return (share) =>
      tripleOf({ x: start[0] + way[0] * share, y: start[1] + way[1] * share, z: start[2] + way[2] * share });
  }
  if (areBoth(valueTypes.rotation.holds))
    return (share) => rotationOf(quaternionOf(from as Rotation).slerp(quaternionOf(to as Rotation), share));
  const color = typeof to === 'string' ? (colorNamed(to) ?? to) : to;
  if (isColor(from) && isColor(color)) return (share) => mixedColor(from, color, share);
  return undefined;
}

/** For two values that blend: by how much each of their numbers differs. */
export function wayBetween(from: unknown, to: unknown): number[] {
  const [start, end] = [from, to].map((value) =>
    typeof value === 'string' ? channelsOf(colorNamed(value) ?? value) : ([value].flat() as number[]),
  );
  return end.map((part, i) => part - start[i]);
}

/** Mixes two colours such as `#f80` or `#ff8800` channel by channel, as CSS transitions do. */
export function mixedColor(from: string, to: string, share: number): string {
  const end = channelsOf(to);
  const channels = channelsOf(from).map((start, i) =>
    MathUtils.clamp(MathUtils.lerp(start, end[i], share), 0, 255),
  );
  return `#${channels.map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('')}`;
}

function channelsOf(color: string): number[] {
  const digits = color.length === 4 ? color.slice(1).replace(/./g, '$&$&') : color.slice(1);
  return [0, 2, 4].map((at) => parseInt(digits.slice(at, at + 2), 16));
}
