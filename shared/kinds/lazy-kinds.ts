import type { ItemList } from '../document/scene';
import type { Kind } from '../stage/kind';

/** Built-in kinds whose code an application loads together, and only if its scene uses one of them. */
export interface LazyKinds {
  readonly types: Readonly<Partial<Record<ItemList, readonly string[]>>>;
  load(): Promise<{ readonly kinds: readonly Kind[] }>;
}

/** With the plain kinds, these make up all the built-in kinds. */
export const lazyKinds = {
  formulas: { types: { actions: ['formula'] }, load: () => import('./formulas/formula') },
  logic: {
    types: {
      actions: [
        'states',
        'variable',
        'gate',
        'when',
        'delay',
        'timer',
        'stopwatch',
        'colorRamp',
        'savedView',
        'input',
      ],
    },
    load: () => import('./logic/logic-kinds'),
  },
  volumes: {
    types: {
      widgets: ['volume', 'slice', 'transferView'],
      actions: ['transferFunction', 'preset', 'sample'],
      controls: ['sliceView'],
    },
    load: () => import('./volumes/volume-kinds'),
  },
  shapes: {
    types: {
      widgets: [
        ...['curve', 'textLabel', 'sphereRegion', 'circleRegion', 'ellipseRegion'],
        ...['solidBox', 'solidSphere', 'solidCylinder', 'solidCone', 'solidRing', 'solidArrow'],
      ],
    },
    load: () => import('./shape-kinds'),
  },
  rigs: {
    types: { widgets: ['reach'], actions: ['lookAt', 'follow', 'fixedDistance'] },
    load: () => import('./rigs/rig-kinds'),
  },
  models: {
    types: { widgets: ['modelPart'], actions: ['morph', 'studio'] },
    load: () => import('./models/model-kinds'),
  },
} satisfies Readonly<Record<string, LazyKinds>>;
