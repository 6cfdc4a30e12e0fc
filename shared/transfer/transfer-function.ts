import * as z from 'zod/mini';
import { type Stretch, positive } from './layer-kind';
import { type Layer, kindOf } from './layer-kinds';

const anyLayer = z.looseObject({ type: z.string() }).check(
  z.superRefine((layer, context) => {
    for (const issue of kindOf(layer)?.schema.safeParse(layer).error?.issues ?? [])
      context.addIssue({ ...issue });
  }),
);

/** Distances are in the units of the volume's own spacing, however the volume is scaled in a scene. */
export const transferFunctionSchema = z.looseObject({
  /** The distance over which a sample reaches its opacity; 1 if absent. */
  unitDistance: z.optional(positive),
  /** Boundary emphasis is complete where |second derivative| × this reaches the gradient; 1 if absent. */
  emphasisDistance: z.optional(positive),
  layers: z.array(anyLayer as unknown as z.ZodMiniType<Layer, Layer>),
});

export type TransferFunction = z.infer<typeof transferFunctionSchema>;

/** The layers that count, after hiding and solo. */
export function shownLayers({ layers }: TransferFunction): Layer[] {
  const shown = layers.filter((layer) => !layer.hidden);
  return shown.some((layer) => layer.solo) ? shown.filter((layer) => layer.solo) : shown;
}

/** The same function over other data units. Both scales must be positive. */
export function stretchFunction(fn: TransferFunction, by: Stretch): TransferFunction {
  return { ...fn, layers: fn.layers.map((layer) => kindOf(layer)?.stretch(layer, by) ?? layer) };
}
