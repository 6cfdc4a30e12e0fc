import type { Vector3 } from 'three';
import { entryOf } from '../base/json';
import type { Pixel, View } from './view';
import type { Widget } from './widget';

export const buttons = ['left', 'middle', 'right'] as const;
export const modifiers = ['ctrl', 'alt', 'shift', 'meta'] as const;
export type Button = (typeof buttons)[number];
export type Modifier = (typeof modifiers)[number];

/** Limits how a drag moves a widget. Its other fields depend on its type. */
export interface Constraint {
  readonly type: string;
  /** Rounds the distance travelled, in world units, or the angle turned, in degrees. */
  readonly step?: number;
  /** Rounds the result to multiples of `step`, instead of the distance travelled. */
  readonly grid?: boolean;
  readonly [field: string]: unknown;
}

export const noConstraint: Constraint = { type: 'free' };

/** What one button does to a widget. */
export interface Binding {
  /** A button with optional modifiers, such as `left` or `shift+right`. */
  readonly input: string;
  /** The name of the behaviour, such as `move` or `rotate`. */
  readonly behavior: string;
  /** Limits the movement. Without one, it is free. */
  readonly constraint?: Constraint;
  /** Only for the parts of this name. Such a binding goes before one for all parts. */
  readonly part?: string;
  /** The id of the widget that the behaviour acts on, if not this one. In a component, `$instance` is the instance. */
  readonly target?: string;
}

/** A part under the pointer. */
export interface Hit {
  /** The widget that has the part. */
  readonly widget: Widget;
  /** The name of the part. */
  readonly part: string;
  /** Which of the parts of that name it is. */
  readonly index: number;
  /** The point in the world on the pointer's ray that is as deep as the middle of the part. */
  readonly point: Vector3;
}

/** A press on a part, from which a drag is worked out. */
export interface Press extends Hit {
  /** The button with its modifiers, such as `left` or `ctrl+shift+right`. */
  readonly input: string;
  /** Where the pointer was pressed. */
  readonly pixel: Pixel;
  /** The camera and viewport at that moment. */
  readonly view: View;
  /** 2 for the second press of a double click. */
  readonly clicks: number;
}

/** Who answers a press, and how. */
export interface Grab {
  readonly widget: Widget;
  readonly binding: Binding;
}

/** Puts the widget where the pointer now says. It works from the press alone, never from an earlier move. */
export interface Drag {
  (pixel: Pixel, view: View): void;
  /** @internal Called when the drag has ended, in whichever way. */
  readonly end?: () => void;
}

/** What a drag does to a widget. A binding names one. */
export interface Behavior<Target extends Widget = Widget> {
  /** Names it in hints and in the undo history, such as "Move". */
  readonly label: string;
  /** @internal True if it works the widget as its user would. In Design, the editor moves the widget instead. */
  readonly operates?: boolean;
  /** A hint in place of the label, for a behaviour that does different things to different parts. */
  hint?(widget: Target, hit: Hit): string;
  /** @internal Names the undo step of a press, where the label and the widget's id would say too little. */
  describe?(widget: Target, press: Press): string;
  /** @internal True if it is a way of looking at data, so that an editor leaves its selection as it is. */
  readonly onlyInspects?: boolean;
  /** Notes where the drag starts, and gives the function that follows the pointer from there. */
  begin(widget: Target, press: Press, constraint: Constraint): Drag;
}

export const doNothing: Behavior = { label: 'Nothing', begin: () => () => undefined };

export function behaviorOf({ widget, binding }: Grab): Behavior {
  return entryOf(widget.kind.behaviors ?? {}, binding.behavior) ?? doNothing;
}

export function inputOf(button: string, held: readonly string[] = []): string {
  return [...modifiers.filter((modifier) => held.includes(modifier)), button].join('+');
}

/** The inputs that a press is tried as, in order: with all its modifiers, with each alone, and with none. */
function inputsFor(input: string): string[] {
  const held = input.split('+');
  const [button] = held.splice(-1);
  return [...new Set([input, ...held.map((modifier) => `${modifier}+${button}`), button])];
}

export function bindingFor(bindings: readonly Binding[], input: string, part?: string): Binding | undefined {
  const matching = bindings.filter((binding) => {
    const words = binding.input.split('+');
    return inputOf(words[words.length - 1], words) === input;
  });
  return (
    matching.find((binding) => part !== undefined && binding.part === part) ??
    matching.find((binding) => binding.part === undefined)
  );
}

/** Parents are asked first, from the outermost in. */
export function grabFor(press: Press): Grab | undefined {
  for (const ancestor of press.widget.ancestors.reverse()) {
    const grab = ancestor.kind.takeOver?.(ancestor, press);
    if (grab) return atTarget(grab);
  }
  return ownGrab(press);
}

/** The widget's own binding for a press. If a piece has none, its owner is asked. */
export function ownGrab(press: Press): Grab | undefined {
  for (let widget: Widget | undefined = press.widget; widget; widget = widget.owner) {
    const part = widget === press.widget ? press.part : undefined;
    for (const input of widget.kind.ignoresModifiers ? inputsFor(press.input) : [press.input]) {
      const binding = bindingFor(widget.props.bindings, input, part);
      if (binding) return atTarget({ widget, binding });
    }
  }
  return undefined;
}

/** Hands a grab on to its binding's target. If that is missing, the press is taken and does nothing. */
function atTarget(grab: Grab): Grab {
  const { target, ...binding } = grab.binding;
  if (target === undefined) return grab;
  const widget = grab.widget.findWidget(target);
  return widget ? { widget, binding } : { ...grab, binding: { ...binding, behavior: 'none' } };
}
