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
  curve: { types: { widgets: ['curve'] }, load: () => import('./curves/curve') },
  textLabel: { types: { widgets: ['textLabel'] }, load: () => import('./widgets/text-label') },
  solids: {
    types: { widgets: ['solidBox', 'solidSphere', 'solidCylinder', 'solidCone', 'solidRing', 'solidArrow'] },
    load: () => import('./solids/solids'),
  },
  regions: {
    types: { widgets: ['sphereRegion', 'circleRegion', 'ellipseRegion'] },
    load: () => import('./regions/regions'),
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
