import { createElement, type ReactNode } from 'react';
import { svgElementOf } from '../../../shared/exports/svg';
import type { FlatShape } from '../../../shared/stage/flat-shapes';

/** The SVG skin, for inside an `svg` element. */
export function FlatShapes({ shapes }: { readonly shapes: readonly FlatShape[] }): ReactNode {
  return shapes
    .map(svgElementOf)
    .map(({ tag, attributes, text }, key) => createElement(tag, { ...attributes, key }, text));
}
