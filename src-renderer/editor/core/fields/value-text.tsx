import type { CSSProperties, ReactNode } from 'react';
import { isColor } from '../../../../shared/document/fields';
import type { Rotation } from '../../../../shared/document/scene';
import { type BoxValue, formatValue, valueTypes } from '../../../../shared/document/values';
import { anglesOf } from './vector-editors';

const longestText = 60;

const anglesText = (rotation: Rotation): string =>
  anglesOf(rotation)
    .map((angle) => `${formatValue(angle, 1)}°`)
    .join(', ');

function boxText({ center, rotation, size }: BoxValue): string {
  const turn = anglesOf(rotation).some(Boolean) ? `, turned ${anglesText(rotation)}` : '';
  return `${size.map((side) => formatValue(side)).join(' × ')} at ${formatValue(center)}${turn}`;
}

/** A value in few words. A rotation reads as its three angles. */
export function shortValue(value: unknown): string {
  const text = valueTypes.rotation.holds(value)
    ? anglesText(value as Rotation)
    : valueTypes.box.holds(value)
      ? boxText(value as BoxValue)
      : formatValue(value);
  return text.length > longestText ? `${text.slice(0, longestText)}…` : text;
}

/** The same, with a swatch before a colour. */
export function ValueText({ value }: { readonly value: unknown }): ReactNode {
  const swatch = isColor(value) && {
    className: 'with-swatch',
    style: { '--swatch': value } as CSSProperties,
  };
  return <span {...swatch}>{shortValue(value)}</span>;
}
