import { Matrix4, type Quaternion, Vector3 } from 'three';
import type { Pixel, View } from '../../stage/view';
import type { Triple } from '../../document/scene';
import { field, type Fields, type PropsOf } from '../../document/fields';
import { drawnMatrixOf } from '../../stage/parts';
import { transformedNormal, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';

/** A constraint in world space, fixed when a drag begins. It says where one point may go. */
export interface Guide {
  /** Where the point goes when the pointer, which pressed on `grabbed`, is at `pixel`. */
  follow(grabbed: Vector3, pixel: Pixel, view: View): Vector3;
  /** The allowed point that is nearest to this one. */
  nearest(point: Vector3): Vector3;
  /** Lines that show it. An endless line or plane is drawn out to the distance `reach`. */
  lines(reach: number): Vector3[][];
  /** For a guide that also turns what it moves: the rotation at the point that it last gave. */
  rotation?(): Quaternion | undefined;
}

/** An axis in world space, for turning about or resizing along. */
export interface ConstraintAxis {
  /** Of unit length. */
  readonly direction: Vector3;
  /** True if movement is along it, and false if it is the normal of the plane of movement. */
  readonly isLine: boolean;
  /** The limits of a turn, in degrees, or of a scale. */
  readonly min?: number;
  readonly max?: number;
}

export interface ConstraintKind<Own extends Fields = Fields> {
  readonly label: string;
  readonly description: string;
  readonly fields: Own;
  /** The fields that the editor gives one that is newly chosen. Unlike a new default, they change no saved scene. */
  readonly chosenWith?: Partial<PropsOf<Own>>;
  guide(props: PropsOf<Own>, widget: Widget, start: Vector3): Guide;
  axis?(props: PropsOf<Own>, widget: Widget): ConstraintAxis;
  /** True if it can lead along a track with two ends, so that a place on it is a fraction of the way. */
  readonly hasTrack?: boolean;
  /** True if a drag obeys it in the editor's Design mode too, because no gizmo could place a widget there. */
  readonly holdsInDesign?: boolean;
}

export const defineConstraint = <Own extends Fields>(kind: ConstraintKind<Own>): ConstraintKind<Own> => kind;

export const space = field.choice(['world', 'parent', 'local'], {
  help: "Whose axes the numbers refer to: the world's, the parent's or the widget's own.",
});
export const step = field.optionalNumber({
  min: 0,
  help: 'Rounds the distance travelled, in world units; or the angle turned, in degrees.',
});

export const grid = field.boolean(false, {
  help: 'Rounds the place or the angle to multiples of the step, instead of the distance travelled.',
});

/** Where limits and grids count from: the origin of the world, or else that of the widget's parent. */
export function originOf(widget: Widget, name: typeof space.default): Vector3 {
  return new Vector3().setFromMatrixPosition(matrixOf(widget, name === 'world' ? 'world' : 'parent'));
}

export function matrixOf(widget: Widget, name: typeof space.default): Matrix4 {
  return name === 'world' ? new Matrix4() : name === 'parent' ? widget.parentMatrix : widget.matrix;
}

/** Of unit length, in the world. */
export function directionIn(
  widget: Widget,
  name: typeof space.default,
  direction: Triple,
  as?: 'normal',
): Vector3 {
  // A widget's own axes are those that are drawn.
  const matrix = name === 'local' ? drawnMatrixOf(widget) : matrixOf(widget, name);
  return as ? transformedNormal(vectorOf(direction), matrix) : vectorOf(direction).transformDirection(matrix);
}

/** Where `start` is on the screen if it keeps its distance from the pointer. */
export function carried(start: Vector3, grabbed: Vector3, [x, y]: Pixel, view: View): Pixel {
  const from = view.toScreen(grabbed);
  const to = view.toScreen(start);
  return [x + to[0] - from[0], y + to[1] - from[1]];
}
