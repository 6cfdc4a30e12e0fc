import { field } from '../../document/fields';
import type { Item } from '../../stage/item';
import { stores } from '../../stage/kind';
import { cuttersAndLightsOf } from '../actions/cutting';
import { defineWidget } from '../common/define-widget';
import { fitFields } from '../common/loaded';
import { finishFields, finishSlots } from './finish';
import { loadedModels, shapeOf } from './loaded-model';
import { playbackFields, playbackSignals, playbackSlots } from './playback';

export const modelExtensions = ['glb', 'gltf', 'obj', 'stl', 'ply'];

const fields = {
  source: field.file(modelExtensions, {
    label: 'File',
    holds: 'model',
    help: 'The glTF, OBJ, PLY or STL file that it shows.',
  }),
  ...fitFields,
  variant: {
    ...field.text('', { help: 'One of the sets of materials that the file offers.' }),
    optionsFor: (widget: Item) => ['', ...(shapeOf(widget)?.variants ?? [])],
    isShownFor: (widget: Item) => Boolean(shapeOf(widget)?.variants.length) || widget.props.variant !== '',
  },
  shadow: field.boolean(false, { label: 'Ground shadow', help: 'Draws a soft shadow under it.' }),
  handle: field.boolean(false, {
    label: 'Replaces parent',
    help: 'It is drawn in place of its parent, and a press on it is a press on the parent.',
  }),
  ...finishFields,
  color: {
    ...finishFields.color,
    default: '#c9ced8',
    help: "Any colour but the default replaces the file's own, and tints a texture.",
  },
  ...playbackFields,
};

export const model = defineWidget<typeof fields>({
  type: 'model',
  description: 'A glTF, OBJ, PLY or STL file, with parts, materials and clips for widgets to drive.',
  fields,
  display: 'model',
  showsModel: true,
  bindings: [],
  signals: playbackSignals,
  slots: {
    variant: { ...stores('variant', 'text'), help: 'Chooses a set of materials by its name.' },
    ...finishSlots,
    ...playbackSlots,
  },
  sources: cuttersAndLightsOf,
  settle: (widget) => loadedModels.of(widget)?.followPlayback(),
  extent: (widget, view) => loadedModels.of(widget)?.extent(view) ?? [],
  ownUnits: (widget) => loadedModels.of(widget)?.ownUnits(),
  intersect: (widget, ray, view) => loadedModels.of(widget)?.intersect(ray, view),
  // A handle's look is not landed on, or the handle would climb onto itself.
  scanSurfaceAlong: (widget, ray) =>
    widget.props.handle ? undefined : loadedModels.of(widget)?.intersect(ray),
  surface: (widget) => loadedModels.of(widget)?.surface(),
  isLookOfParent: ({ props }) => props.handle,
  takeOver: (widget, press) => loadedModels.of(widget)?.grabFor(press),
});

export type ModelWidget = ReturnType<typeof model.create>;
