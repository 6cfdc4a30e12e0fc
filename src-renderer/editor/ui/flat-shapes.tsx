import { createElement, type ReactNode } from 'react';
import { withOutlines } from '../../../shared/exports/pale-shapes';
import { svgElementOf } from '../../../shared/exports/svg';
import type { FlatShape } from '../../../shared/stage/flat-shapes';

/** The SVG skin, for inside an `svg` element. */
export function FlatShapes({ shapes }: { readonly shapes: readonly FlatShape[] }): ReactNode {
  return withOutlines(shapes)
    .map(svgElementOf)
    .map(({ tag, attributes, text }, key) => createElement(tag, { ...attributes, key }, text));
}
