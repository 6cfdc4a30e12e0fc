import { Vector3 } from 'three';
import type { Behavior, Press } from '../../stage/bindings';
import type { Triple } from '../../document/scene';
import { field, type Field } from '../../document/fields';
import { tidy } from '../../base/json';
import { guideFor } from '../constraints/constraints';
import type { SignalSpec, SlotSpec } from '../../stage/kind';
import type { Part } from '../../stage/parts';
import { tripleOf, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';

export const lengthField = (value: number, help?: string): Field<number> =>
  field.number(value, { positive: true, step: 0.01, help });

/** A node at the end of a rod is this much thicker than the rod. */
export const jointSize = 2.6;

export function labelAt(center: Triple, text: string): Part[] {
  return text === '' ? [] : [{ shape: 'label', center, text }];
}

/** Moves one of the points that a widget stores in its own space, and leaves the widget where it is. */
export function pointBehavior<Made extends Widget>(
  label: string,
  read: (widget: Made, press: Press) => Triple,
  write: (widget: Made, point: Triple, press: Press) => void,
): Behavior<Made> {
  return {
    label,
    begin(widget, press, constraint) {
      const guide = guideFor(widget, constraint, widget.toWorld(read(widget, press)));
      return (pixel, view) => {
        const point = widget.confined(guide.follow(press.point, pixel, view));
        write(widget, tripleOf(widget.toLocal(point)), press);
      };
    },
  };
}

/** The signal and the slot, in world space, for a field that holds a point of the widget's own space. */
export function pointSignal(name: string): SignalSpec<Widget> {
  return { type: 'vector', read: (widget: Widget) => tripleOf(widget.toWorld(widget.props[name] as Triple)) };
}

export function pointSlot(name: string): SlotSpec<Widget> {
  return {
    type: 'vector',
    receive: (widget: Widget, point: Triple) =>
      widget.set({ [name]: tripleOf(widget.toLocal(vectorOf(point))) }),
  };
}

/** From one point of a widget's own space to another, in the world. */
export function spanOf(widget: Widget, start: Triple, end: Triple): Vector3 {
  return new Vector3().subVectors(widget.toWorld(end), widget.toWorld(start));
}

type Line = Widget<Readonly<{ start: Triple; end: Triple }>>;

export const lineFields = { start: field.vector([-1, 0, 0]), end: field.vector([1, 0, 0]) };

export const lengthOfLine = (line: Line): number =>
  tidy(spanOf(line, line.props.start, line.props.end).length());

export const lineSignals: Readonly<Record<string, SignalSpec<Line>>> = {
  startChanged: pointSignal('start'),
  endChanged: pointSignal('end'),
  lengthChanged: { type: 'number', read: lengthOfLine },
  directionChanged: {
    type: 'vector',
    help: 'From the start to the end, of unit length.',
    read: (line: Line) => tripleOf(spanOf(line, line.props.start, line.props.end).normalize()),
  },
};

export const lineSlots = { start: pointSlot('start'), end: pointSlot('end') };
