import type { LayerKind } from './layer-kind';
import { curves } from './layers/curves';
import { ellipse } from './layers/ellipse';
import { label } from './layers/label';
import { paint } from './layers/paint';
import { polygon } from './layers/polygon';
import { rainbow } from './layers/rainbow';
import { tent } from './layers/tent';
import { triangle } from './layers/triangle';

export const layerKinds = { triangle, ellipse, tent, rainbow, polygon, paint, curves, label };

export type LayerType = keyof typeof layerKinds;
export type LayerOf<Type extends LayerType> = ReturnType<(typeof layerKinds)[Type]['create']>;
export type Layer = LayerOf<LayerType>;

const byType = new Map<string, LayerKind<Layer>>(Object.entries(layerKinds));

/** Undefined for a layer from a later version, which is kept but shows nothing. */
export function kindOf(layer: { readonly type: string }): LayerKind<Layer> | undefined {
  return byType.get(layer.type);
}
