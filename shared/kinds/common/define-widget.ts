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

const skin: Field<string> = {
  type: 'skin',
  default: 'shaded',
  schema: z.string(),
  section: 'Look',
  help: 'How it is drawn: `shaded` is lit and looks round, and `flat` has one even colour.',
};

function commonFields(color: string, bindings: readonly Binding[]): Fields {
  return {
    parent: field.reference('widgets', undefined, {
      section: 'Place',
      help: 'The widget that it moves, turns and scales with. With none, it stands in the world.',
    }),
    position: field.vector([0, 0, 0], {
      section: 'Place',
      help: "Where it is, in its parent's space. With no parent, that is in world units.",
    }),
    rotation: field.rotation({
      section: 'Place',
      help: 'How it is turned relative to its parent. The editor shows degrees, and a file holds a quaternion.',
    }),
    scale: field.scale({
      section: 'Place',
      help: 'How much it is stretched along each of its own axes. 1 is its normal size.',
    }),
    color: field.color(color, { section: 'Look', label: 'Colour', help: 'The colour that it is drawn in.' }),
    skin,
    constantSize: field.boolean(false, {
      section: 'Look',
      help: 'Keeps its thickness on the screen: a radius of 0.1 is 10 pixels.',
    }),
    onTop: field.boolean(false, { section: 'Look', help: 'Drawn and picked in front of everything else.' }),
    visible: field.boolean(true, {
      section: 'Look',
      help: 'Whether it and its children are drawn and can be pressed.',
    }),
    locked: field.boolean(false, {
      section: 'Look',
      help: 'The pointer passes through it and its children, so they cannot be dragged.',
    }),
    bindings: bindingsField(bindings),
  };
}

const commonPorts: Pick<KindSpec<Widget, Fields, InputTypes>, 'signals' | 'slots'> = {
  signals: {
    pointChanged: {
      type: 'vector',
      help: 'Its position in the world, in world units.',
      read: ({ position }) => tripleOf(position),
    },
    rotationChanged: {
      type: 'rotation',
      help: 'Its rotation in the world, as a quaternion.',
      read: ({ rotation }) => rotationOf(rotation),
    },
    scaleChanged: {
      type: 'vector',
      help: "Its scale along its three axes, with its parents' scales included.",
      read: ({ scale }) => tripleOf(scale),
    },
    ...pointerSignals,
    keyPressed: {
      type: 'text',
      help: 'The name of a key that was pressed while it had the focus, unless it uses that key itself.',
    },
  },
  slots: {
    position: {
      type: 'vector',
      signal: 'pointChanged',
      help: 'Moves it to this point of the world.',
      read: ({ position }) => tripleOf(position),
      receive: (widget, point) => (widget.position = vectorOf(point)),
    },
    rotation: {
      type: 'rotation',
      help: 'Gives it this rotation in the world, as a quaternion.',
      receive: (widget, rotation) => (widget.rotation = quaternionOf(rotation)),
    },
    scale: {
      type: 'vector',
      help: "Gives it this scale, with its parents' scales included.",
      receive: (widget, scale) => (widget.scale = vectorOf(scale)),
    },
    localPosition: {
      ...stores('position', 'vector', 'Sets its position relative to its parent.'),
      signal: 'pointChanged',
    },
    localRotation: {
      ...stores('rotation', 'rotation', 'Sets its rotation relative to its parent.'),
      signal: 'rotationChanged',
    },
    localScale: {
      ...stores('scale', 'vector', 'Sets its scale relative to its parent.'),
      signal: 'scaleChanged',
    },
    visible: stores('visible', 'boolean', 'Shows or hides it and its children.'),
    locked: stores(
      'locked',
      'boolean',
      'While this is true, the pointer passes through it and its children.',
    ),
    color: stores('color', 'text', 'Sets its colour, from text such as "#ff8800".'),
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
