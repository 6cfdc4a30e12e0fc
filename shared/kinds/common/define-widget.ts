import { type Field, field, type Fields, type PropsOf } from '../../document/fields';
import type { Binding } from '../../stage/bindings';
import {
  completeKind,
  type InputsOf,
  type InputTypes,
  type KindFields,
  type KindSpec,
  stores,
} from '../../stage/kind';
import { pointerSignals } from '../../stage/pointer-signals';
import { quaternionOf, rotationOf, tripleOf, vectorOf } from '../../stage/pose';
import { Widget } from '../../stage/widget';
import type { WidgetHooks, WidgetKind } from '../../stage/widget-kind';
import type { Guiding } from '../constraints/guide-shape';
import { commonBehaviors } from './behaviors';
import { bindingsField } from './bindings-field';
import { withStaying } from './staying';
import * as z from 'zod/mini';
type WidgetOf<Own extends Fields, Inputs extends InputTypes> = Widget<PropsOf<Own>, InputsOf<Inputs>>;

export interface WidgetSpec<Own extends Fields, Inputs extends InputTypes>
  extends
    KindSpec<WidgetOf<Own, Inputs>, Own, Inputs>,
    WidgetHooks<WidgetOf<Own, Inputs>>,
    Guiding<WidgetOf<Own, Inputs>> {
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
    ...pointerSignals,
    keyPressed: { type: 'text', help: 'A key that the focused widget has no use of its own for.' },
  },
  slots: {
    position: {
      type: 'vector',
      read: ({ position }) => tripleOf(position),
      receive: (widget, point) => (widget.position = vectorOf(point)),
    },
    rotation: { type: 'rotation', receive: (widget, rotation) => (widget.rotation = quaternionOf(rotation)) },
    scale: { type: 'vector', receive: (widget, scale) => (widget.scale = vectorOf(scale)) },
    localPosition: stores('position', 'vector', 'Its position relative to its parent.'),
    localRotation: stores('rotation', 'rotation', 'Its rotation relative to its parent.'),
    localScale: stores('scale', 'vector', 'Its scale relative to its parent.'),
    visible: stores('visible', 'boolean'),
    locked: stores('locked', 'boolean'),
    color: stores('color', 'text'),
  },
};

/**
 * Defines a kind of widget, which also gets the fields, signals, slots and behaviours that all widgets have. Give
 * it to `mount` or `createStage` in their `kinds` option.
 *
 * @example
 * const bead = defineWidget({
 *   type: 'bead',
 *   description: 'A small ball.',
 *   parts: () => [{ shape: 'ball', name: 'ball', center: [0, 0, 0], radius: 0.05 }],
 * });
 */
export function defineWidget<
  Own extends KindFields = KindFields,
  const Inputs extends InputTypes = InputTypes,
>(spec: WidgetSpec<Own, Inputs>): WidgetKind<WidgetOf<Own, Inputs>> {
  const fields = commonFields(spec.color ?? '#aeb6c4', spec.bindings ?? [moveBinding]);
  const complete = completeKind('widgets', spec, { fields, ...commonPorts });
  const kind: WidgetKind<WidgetOf<Own, Inputs>> = {
    ...complete,
    ...withStaying(complete),
    behaviors: { ...commonBehaviors, ...spec.behaviors },
    create: (scope, data) => new Widget(kind, scope, data),
  };
  return kind;
}
