import * as z from 'zod/mini';
import type { Box3, Matrix4, Ray } from 'three';
import { type Behavior, type Binding, bindingsField, type Grab, type Press } from './bindings';
import type { Contents, Triple } from '../document/scene';
import { field, type Field, type Fields, type PropsOf } from '../document/fields';
import type { AnyProps } from './item';
import { completeKind, type InputsOf, type InputTypes, type Kind, type KindSpec, stores } from './kind';
import type { Part } from './parts';
import { quaternionOf, rotationOf, tripleOf, vectorOf } from './pose';
import { Widget } from './widget';

/** How a kind of widget behaves. It says nothing of looks beyond listing simple parts. */
export interface WidgetHooks<Made extends Widget> {
  /** In its own space. */
  parts?(widget: Made): readonly Part[];
  /** The places in its own space that stand for it, in snapping and confinement. Its origin by default. */
  points?(props: Made['props']): readonly Triple[];
  /** Behaviours that its bindings can name, beyond or instead of the common ones. */
  readonly behaviors?: Readonly<Record<string, Behavior<Made>>>;
  /** True if it used the key. */
  key?(widget: Made, key: string): boolean;
  /** With `constantSize`, the whole shape keeps its size on the screen and not only its thickness. */
  readonly keepsShape?: boolean;
  /** For a shape that is no list of parts: the corners of a box around it, in its own space. */
  extent?(widget: Made): readonly Triple[];
  /** For such a shape: how far along a ray it lies. */
  intersect?(widget: Made, ray: Ray): number | undefined;

  /** Asked before a descendant is about a press on that descendant. */
  takeOver?(widget: Made, press: Press): Grab | undefined;
  /** From the coordinates of its children to its own. */
  childSpace?(widget: Made): Matrix4;
  /** Where, in those coordinates, its children are kept. */
  readonly childBounds?: Box3;

  /** The pieces that it is composed of, as data. */
  contents?(widget: Made): Partial<Contents>;
  /** What a change to one of its pieces means for its own fields. */
  absorb?(widget: Made, piece: string, changes: AnyProps): Partial<Made['props']>;
}

export type WidgetKind<Made extends Widget = Widget> = Kind<Made> & WidgetHooks<Widget>;

type WidgetOf<Own extends Fields, Inputs extends InputTypes> = Widget<PropsOf<Own>, InputsOf<Inputs>>;

export interface WidgetSpec<Own extends Fields, Inputs extends InputTypes>
  extends KindSpec<WidgetOf<Own, Inputs>, Own, Inputs>, WidgetHooks<WidgetOf<Own, Inputs>> {
  /** The default colour. */
  readonly color?: string;
  /** The default bindings. Without any, the left button moves the widget. */
  readonly bindings?: readonly Binding[];
}

export const moveBinding: Binding = { input: 'left', behavior: 'move' };

const skin: Field<string> = { type: 'skin', default: 'shaded', schema: z.string(), section: 'Look' };

function commonFields(color: string, bindings: readonly Binding[]): Fields {
  return {
    parent: field.reference('widgets', undefined, { section: 'Place' }),
    position: field.vector([0, 0, 0], { section: 'Place', help: 'Relative to the parent.' }),
    rotation: field.rotation({ section: 'Place' }),
    scale: field.scale({ section: 'Place' }),
    color: field.color(color, { section: 'Look', label: 'Colour' }),
    skin,
    constantSize: field.boolean(false, {
      section: 'Look',
      help: 'Keeps its thickness on the screen: a radius of 0.1 is 10 pixels.',
    }),
    onTop: field.boolean(false, { section: 'Look', help: 'Drawn and picked in front of everything else.' }),
    visible: field.boolean(true, { section: 'Look' }),
    locked: field.boolean(false, { section: 'Look', help: 'The pointer passes through it.' }),
    bindings: bindingsField(bindings),
  };
}

const commonPorts: Pick<KindSpec<Widget, Fields, InputTypes>, 'signals' | 'slots'> = {
  signals: {
    pointChanged: { type: 'vector', read: ({ position }) => tripleOf(position) },
    rotationChanged: { type: 'rotation', read: ({ rotation }) => rotationOf(rotation) },
    scaleChanged: { type: 'vector', read: ({ scale }) => tripleOf(scale) },
    keyPressed: { type: 'text', help: 'A key that the focused widget has no use of its own for.' },
  },
  slots: {
    position: { type: 'vector', receive: (widget, point) => (widget.position = vectorOf(point)) },
    rotation: { type: 'rotation', receive: (widget, rotation) => (widget.rotation = quaternionOf(rotation)) },
    scale: { type: 'vector', receive: (widget, scale) => (widget.scale = vectorOf(scale)) },
    visible: stores('visible', 'boolean'),
    locked: stores('locked', 'boolean'),
    color: stores('color', 'text'),
  },
};

export function defineWidget<Own extends Fields = Fields, const Inputs extends InputTypes = InputTypes>(
  spec: WidgetSpec<Own, Inputs>,
): WidgetKind<WidgetOf<Own, Inputs>> {
  const fields = commonFields(spec.color ?? '#aeb6c4', spec.bindings ?? [moveBinding]);
  const kind: WidgetKind<WidgetOf<Own, Inputs>> = {
    ...completeKind('widgets', spec, { fields, ...commonPorts }),
    create: (scope, data) => new Widget(kind, scope, data),
  };
  return kind;
}
