import { type Color, type Material, MathUtils, type Mesh, type MeshStandardMaterial } from 'three';
import { field, type PropsOf } from '../../document/fields';
import type { Item } from '../../stage/item';
import type { SlotSpec } from '../../stage/kind';
import { colorNamed } from '../../stage/color-names';
import { Widget } from '../../stage/widget';
import { loadedModels, modelOf } from './loaded-model';

const section = 'Look';
const share = { section, min: 0, max: 1, step: 0.05 };

/** What a model or a part changes in the materials of its meshes. What is left out stays as the file has it. */
export const finishFields = {
  color: field.optionalColor({
    section,
    label: 'Colour',
    help: "Replaces the file's colour, and tints a texture.",
  }),
  opacity: field.optionalNumber({ ...share, help: 'Its opacity, from 0 for clear to 1 for solid.' }),
  metalness: field.optionalNumber({
    ...share,
    help: 'How metallic it looks, from 0 for paint, wood or plastic to 1 for bare metal.',
  }),
  roughness: field.optionalNumber({
    ...share,
    help: 'How rough it looks, from 0 for a mirror to 1 for a matt surface.',
  }),
  glow: field.optionalNumber({
    section,
    min: 0,
    step: 0.05,
    help: 'How brightly it shines in its own colour. 0 is no glow.',
  }),
  material: {
    ...field.text('', { section, label: 'Only material', help: 'Changes only the material of this name.' }),
    optionsFor: (widget: Item) => [...new Set(['', ...materialsIn(widget).map(({ name }) => name)])],
  },
};

export type Finish = Partial<Omit<PropsOf<typeof finishFields>, 'material'>>;

/** A material, which may have the settings of a standard one. */
export type AnyMaterial = Material & Partial<Omit<MeshStandardMaterial, keyof Material>>;

const settings = ['color', 'opacity', 'metalness', 'roughness', 'glow'] as const;

/** Undefined while a field has its default, which stands for what the file says. */
function settingOf<Name extends keyof Finish>({ props, kind }: Item, name: Name): Finish[Name] {
  return props[name] === kind.fields[name].default ? undefined : (props as Finish)[name];
}

/** For a material within these widgets, nearest first. Each setting comes from the nearest that has it. */
export function finishFor(widgets: readonly Widget[], materialName: string): Finish {
  const applying = widgets.filter(({ props }) => props.material === '' || props.material === materialName);
  const entries = settings.map((name) => [
    name,
    applying.map((widget) => settingOf(widget, name)).find((value) => value !== undefined),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Finish;
}

function materialsIn(widget: Item): Material[] {
  const nodes = (Widget.is(widget) && loadedModels.of(modelOf(widget))?.nodesIn(widget)) || [];
  return nodes.flatMap(({ object }) => (object as Partial<Mesh>).material ?? []);
}

/** The first material that a widget changes, as it is drawn now. A transition starts from it. */
function firstMaterialOf(widget: Item): AnyMaterial | undefined {
  return materialsIn(widget).find(
    ({ name }) => widget.props.material === '' || widget.props.material === name,
  );
}

function numberSlot(name: Exclude<keyof Finish, 'color'>): SlotSpec {
  const { help, max = Infinity } = finishFields[name];
  return {
    type: 'number',
    help,
    read: (widget) => settingOf(widget, name) ?? (name === 'glow' ? 0 : firstMaterialOf(widget)?.[name]),
    receive: (widget, value) => widget.set({ [name]: MathUtils.clamp(value, 0, max) }),
  };
}

const hexOf = (color: Color | undefined): string | undefined => color && `#${color.getHexString()}`;

export const finishSlots: Readonly<Record<string, SlotSpec>> = {
  color: {
    type: 'text',
    help: 'A colour such as "#ff8800", or a CSS name such as "Steel blue". Empty text brings back that of the file.',
    read: (widget) => settingOf(widget, 'color') ?? hexOf(firstMaterialOf(widget)?.color),
    receive: (widget, text) => widget.set({ color: colorNamed(text) ?? (text || undefined) }),
  },
  opacity: numberSlot('opacity'),
  metalness: numberSlot('metalness'),
  roughness: numberSlot('roughness'),
  glow: numberSlot('glow'),
};
