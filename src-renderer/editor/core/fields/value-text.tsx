import type { CSSProperties, ReactNode } from 'react';
import { isColor } from '../../../../shared/document/fields';
import type { Rotation } from '../../../../shared/document/scene';
import { formatValue, valueTypes } from '../../../../shared/document/values';
import { anglesOf } from './vector-editors';

const longestText = 60;

/** A value in few words. A rotation reads as its three angles. */
export function shortValue(value: unknown): string {
  const isRotation = valueTypes.rotation.holds(value);
  const text = isRotation
    ? anglesOf(value as Rotation)
        .map((angle) => `${formatValue(angle, 1)}°`)
        .join(', ')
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
