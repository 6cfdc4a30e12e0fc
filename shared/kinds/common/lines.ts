import type { Vector3 } from 'three';
import { tidy } from '../../base/json';
import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import { tripleOf, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { minLength, portsFor, type Quantity } from './quantities';
import { spanOf, storedPoint } from './stored-points';

/** A ball at the end of a rod is this many times as thick as the rod. */
export const jointSize = 2.6;

export const lineFields = {
  start: field.vector([-1, 0, 0], { help: "One end, in the widget's own space." }),
  end: field.vector([1, 0, 0], { help: "The other end, in the widget's own space." }),
};

/** The vector, length and direction of a line that ends in the field `end`. Setting them moves that end. */
export function lineQuantities(
  end: string,
  startOf: (line: Widget) => Triple,
): Record<'vector' | 'direction', Quantity<Widget, 'vector'>> & { length: Quantity<Widget, 'number'> } {
  const spanOfLine = (line: Widget): Vector3 => spanOf(line, startOf(line), line.props[end] as Triple);
  const setSpan = (line: Widget, span: Vector3): void =>
    line.set({ [end]: tripleOf(line.toLocal(span.add(line.toWorld(startOf(line))))) });
  return {
    vector: {
      type: 'vector',
      help: `The vector from the start to the ${end}, in world units.`,
      read: (line) => tripleOf(spanOfLine(line)),
      receive: (line, vector) => setSpan(line, vectorOf(vector)),
    },
    length: {
      type: 'number',
      help: `Its length, in world units. Setting it moves the ${end}.`,
      read: (line) => tidy(spanOfLine(line).length()),
      receive(line, length) {
        const span = spanOfLine(line);
        setSpan(line, (span.lengthSq() > 0 ? span : span.setX(1)).setLength(Math.max(length, minLength)));
      },
    },
    direction: {
      type: 'vector',
      help: `The direction from the start to the ${end}, as a vector of length 1. Setting it keeps the length.`,
      read: (line) => tripleOf(spanOfLine(line).normalize()),
      receive(line, direction) {
        if (direction.some(Boolean)) setSpan(line, vectorOf(direction).setLength(spanOfLine(line).length()));
      },
    },
  };
}

const { length, direction } = lineQuantities('end', ({ props }) => props.start as Triple);

export const lengthOfLine = (line: Widget): number => length.read(line) ?? 0;

/** The ports of a widget that has `lineFields`. */
export const linePorts = portsFor({
  start: storedPoint('start', 'The point of the world where it starts.'),
  end: storedPoint('end', 'The point of the world where it ends.'),
  length,
  direction,
});
