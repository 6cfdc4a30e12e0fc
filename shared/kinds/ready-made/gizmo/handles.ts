import { MathUtils, Matrix3, Vector3 } from 'three';
import type { Triple } from '../../../document/scene';
import { bindingFor } from '../../../stage/bindings';
import { arc, drawnMatrixOf, inherits, type Part, rodsThrough } from '../../../stage/parts';
import { basisAround } from '../../../stage/pose';
import type { View } from '../../../stage/view';
import { dragUnderWay } from './drags';
import { axesIn, axisNames, type Gizmo } from './fields';

const axisColors = ['#f0564a', '#6cc75a', '#4f9cf5'];

/**
 * A handle fades as it turns end-on, or a square as it turns edge-on. These are sines of its angle to the line of
 * sight: below the first it is gone, below the second it takes no press, and above the third it is solid.
 */
const fade = { gone: 0.1, pressable: 0.2, solid: 0.3 };

/** Three axes in the space of the gizmo's parts, and how squarely the camera sees each. */
interface Frame {
  /** A point, from its coordinates along the axes. */
  readonly at: (coordinates: Triple) => Triple;
  /** The sine of the angle between the line of sight and an axis, or the plane of the other two. */
  readonly lineSeen: (axis: number) => number;
  readonly planeSeen: (axis: number) => number;
}

export const alongAxis = (axis: number, length: number): Triple =>
  new Vector3().setComponent(axis, length).toArray();
const othersOf = (axis: number): number[] => [(axis + 1) % 3, (axis + 2) % 3];

/** The parts of a gizmo. During a drag it shows only the handle that is held, with its axis and a readout. */
export function handlesOf(gizmo: Gizmo, view?: View): Part[] {
  const { mode, space, moveAxes, turnAxes, scaleAxes } = gizmo.props;
  const held = dragUnderWay(gizmo);
  // A handle that is held never fades.
  const own = frameOf(gizmo, undefined, held?.part ? undefined : view);
  const frame = space === 'world' ? frameOf(gizmo, new Matrix3(), held?.part ? undefined : view) : own;
  const isAll = mode === 'all';
  const moves = isAll || mode === 'move' ? axesIn(moveAxes) : [];
  const turns = isAll || mode === 'turn' ? axesIn(turnAxes) : [];
  const scales = isAll || mode === 'scale' ? axesIn(scaleAxes) : [];
  const handles = [
    ...[0, 1, 2].flatMap((axis) => [
      ...(moves.includes(axis) ? arrow(frame, axis) : []),
      ...(othersOf(axis).every((other) => moves.includes(other)) ? square(frame, axis) : []),
      ...(turns.includes(axis) ? ring(frame, axis, isAll) : []),
      ...(scales.includes(axis) ? knob(own, axis, isAll) : []),
    ]),
    ...(view && turns.length === 3 ? viewRing(gizmo, view) : []),
  ];
  const isScaling = mode === 'scale';
  const name = (isScaling ? scaleAxes : moveAxes) === 'none' ? undefined : isScaling ? 'scaleAll' : 'center';
  const center: Part = { shape: 'ball', name, center: [0, 0, 0], radius: 0.05, isForemost: true };
  if (!held?.part) return [center, ...handles];

  const { part, text } = held;
  const shown = [center, ...handles.filter((each) => each.name === part)];
  const axis = axisNames.indexOf(part.slice(-1));
  if (axis >= 0 && !part.startsWith('slide')) {
    const { at } = part.startsWith('scale') ? own : frame;
    const [start, end] = [-3, 3].map((length) => at(alongAxis(axis, length)));
    shown.push({ shape: 'rod', start, end, radius: 0.008, color: axisColors[axis], opacity: 0.6 });
  }
  return gizmo.props.readout ? [...shown, { shape: 'label', center: [0, 0, 0], text }] : shown;
}

/** With `inWorld`, the axes are its columns in the world. Without, they are the gizmo's own. */
function frameOf(gizmo: Gizmo, inWorld: Matrix3 | undefined, view: View | undefined): Frame {
  const drawn = new Matrix3().setFromMatrix4(drawnMatrixOf(gizmo));
  const size = inherits(gizmo, 'constantSize') ? 1 : gizmo.thickness;
  const toParts = inWorld ? drawn.clone().invert().multiply(inWorld).multiplyScalar(size) : new Matrix3();
  const direction = (axis: number): Vector3 =>
    new Vector3().setFromMatrix3Column(inWorld ?? drawn, axis).normalize();
  const sight = view?.isPerspective
    ? gizmo.position.sub(view.eye).normalize()
    : view?.rayAt([0, 0]).direction;
  return {
    at: (coordinates) => new Vector3(...coordinates).applyMatrix3(toParts).toArray(),
    lineSeen: (axis) => (sight ? direction(axis).cross(sight).length() : 1),
    planeSeen(axis) {
      const [first, second] = othersOf(axis).map(direction);
      return sight ? Math.abs(first.cross(second).normalize().dot(sight)) : 1;
    },
  };
}

/** Colours a handle for its axis, and fades it by how squarely it is seen. */
function handle(kind: string, axis: number, seen: number, parts: readonly Part[]): Part[] {
  if (seen <= fade.gone) return [];
  const name = seen < fade.pressable ? undefined : kind + axisNames[axis];
  const share = MathUtils.smoothstep(seen, fade.gone, fade.solid);
  return parts.map((part) => ({
    ...part,
    name,
    color: axisColors[axis],
    opacity: share * (part.opacity ?? 1),
  }));
}

function arrow({ at, lineSeen }: Frame, axis: number): Part[] {
  const [start, neck, tip] = [0.22, 0.8, 1].map((length) => at(alongAxis(axis, length)));
  return handle('move', axis, lineSeen(axis), [
    { shape: 'rod', start, end: neck, radius: 0.013 },
    { shape: 'cone', start: neck, end: tip, radius: 0.06 },
  ]);
}

function square({ at, planeSeen }: Frame, axis: number): Part[] {
  const [across, up] = othersOf(axis).map((other) => at(alongAxis(other, 0.08)));
  const center = at(new Vector3(0.3, 0.3, 0.3).setComponent(axis, 0).toArray());
  return handle('slide', axis, planeSeen(axis), [{ shape: 'quad', center, across, up, opacity: 0.7 }]);
}

/** A ring that is seen edge-on stays, because a drag along it still turns it. */
function ring({ at }: Frame, axis: number, isAll: boolean): Part[] {
  // Among the other handles, only the quarter opposite the arrows is drawn.
  const points = isAll
    ? arc(0.72, [Math.PI + 0.15, 1.5 * Math.PI - 0.15], 10, othersOf(axis))
    : arc(0.8, [0, 2 * Math.PI], 48, othersOf(axis));
  return handle('turn', axis, 1, rodsThrough(points.map(at), false, { radius: isAll ? 0.016 : 0.014 }));
}

function knob({ at, lineSeen }: Frame, axis: number, isAll: boolean): Part[] {
  const [start, center] = [0.22, isAll ? 1.17 : 0.85].map((length) => at(alongAxis(axis, length)));
  const ball: Part = { shape: 'ball', center, radius: isAll ? 0.05 : 0.065 };
  return handle(
    'scale',
    axis,
    lineSeen(axis),
    isAll ? [ball] : [{ shape: 'rod', start, end: center, radius: 0.013 }, ball],
  );
}

function viewRing(gizmo: Gizmo, view: View): Part[] {
  const { mode, viewRing: when, minTurn, maxTurn, bindings } = gizmo.props;
  const isWanted = when === 'always' || (when === 'inTurnMode' && mode === 'turn');
  // Bindings that were written without this ring in mind do not get one.
  const isBound = bindingFor(bindings, 'left', 'turnView')?.part !== undefined;
  if (!isWanted || !isBound || (minTurn ?? maxTurn) !== undefined) return [];
  const facing = new Matrix3().fromArray(
    [...basisAround(view.forward), view.forward].flatMap((axis) => [...axis]),
  );
  const points = arc(mode === 'all' ? 1.34 : 0.98, [0, 2 * Math.PI], 64).map(frameOf(gizmo, facing, view).at);
  return rodsThrough(points, false, { name: 'turnView', radius: 0.011 });
}
