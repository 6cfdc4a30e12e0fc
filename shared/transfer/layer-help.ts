import type { layerFields } from './layer-kind';
import type { LayerType } from './layer-kinds';

// What the parts of a transfer function mean, for the reference and the editor's tooltips. The library leaves it out.

type Help = Readonly<Record<string, string>>;

export const functionHelp = {
  unitDistance:
    "The thickness of material that reaches a layer's opacity, in the scan's units. A larger one makes everything clearer.",
  emphasisDistance:
    "How tightly emphasis keeps to the centre of a boundary, in the scan's units. A larger one leaves a thinner shell.",
  layers: 'The shapes that make up the function.',
};

export const commonLayerHelp: Readonly<Record<keyof typeof layerFields, string>> = {
  name: 'What the list of layers calls it.',
  color: 'The colour of its handles, and of the layer unless it has colours of its own.',
  colorMap: 'Colours that are spread evenly over the values that it covers. They replace its own.',
  opacity: 'Scales the opacity of the whole layer, from 0 for clear to 1.',
  emphasis: 'How much it fades away from the centre of a boundary, from 0 for not at all to 1.',
  hidden: 'Leaves it out of the function.',
  solo: 'While any shown layer is solo, only the solo layers count.',
};

const boxHelp = {
  value: 'The lowest and highest value that it covers, in data units.',
  gradient: "The lowest and highest gradient that it covers, in data units per unit of the scan's lengths.",
};

const spanHelp = 'The midpoint (M) and sharpness (S) of the span to its right may follow, from 0 to 1.';

export const layerHelp: Readonly<Record<LayerType, { readonly description: string; readonly fields: Help }>> =
  {
    triangle: {
      description:
        'Selects one boundary. It widens with the gradient, so the boundary is equally thick however sharp it is.',
      fields: {
        apex: 'The value at which its tip stands on the baseline, in data units.',
        center: 'The value at the middle of its top edge, in data units.',
        width: 'The width of its top edge, in data units.',
        height: "The gradient at its top edge, in data units per unit of the scan's lengths.",
        threshold: 'The gradient below which it is cut off, in the same units as its height.',
      },
    },
    ellipse: {
      description: 'A soft spot, as large as its box and cut to it.',
      fields: { ...boxHelp, focus: 'The value (V) and gradient (G) at which it is most opaque.' },
    },
    tent: {
      description: 'Selects a range of values, with an opacity that falls off to both sides.',
      fields: {
        ...boxHelp,
        focus: 'The value (V) of its peak. A higher gradient (G) widens the peak into a plateau.',
      },
    },
    rainbow: {
      description: 'Runs through all hues along the values, and grows more opaque with the gradient.',
      fields: {
        ...boxHelp,
        focus: 'The value (V) at which the hue is halfway, and the gradient (G) at which the opacity is.',
      },
    },
    polygon: {
      description: 'Any outline, in one colour or with a gradient fill.',
      fields: {
        points: 'The value (V) and gradient (G) of each corner, in order.',
        fill: 'Blends colours and opacities across it. Without a fill, it has the one colour of the layer.',
      },
    },
    paint: {
      description: 'Brush strokes, each laid over those before it.',
      fields: {
        strokes:
          'Each stroke has a `path` of values and gradients in turn, a `radius` along both axes, and perhaps a `color`, an `opacity` and `erase`.',
      },
    },
    curves: {
      description: 'The ordinary one-dimensional transfer function, evaluated as VTK does.',
      fields: {
        opacityPoints: `Each point is a value (V) and the opacity (A) there, from 0 to 1. ${spanHelp}`,
        colorPoints: `Each point is a value (V) and the colour there. ${spanHelp}`,
        colorSpace: 'The colour space in which neighbouring colour points are blended.',
        gradientPoints: `Each point is a gradient (G) and a factor on the opacity (A), from 0 to 1. ${spanHelp}`,
      },
    },
    label: {
      description: 'One structure of a label map.',
      fields: { value: "The whole number that the structure's voxels hold." },
    },
  };

/** For the parts of a polygon's `fill`. */
export const fillHelp = {
  type: 'Whether the colours change along a line, or in rings around its start.',
  from: 'The value (V) and gradient (G) at which the fill starts.',
  to: 'The value (V) and gradient (G) at which the fill ends.',
  aspect: 'How many units of gradient count as one unit of value, for angles and circles.',
  stops: 'Each stop is a place (T) from 0 at the start to 1 at the end, a colour, and an opacity (A).',
};
