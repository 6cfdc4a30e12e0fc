import { commonUnit } from '../../length-units';
import type { Axis } from '../frames';
import { badField, type HeaderFields, numbersIn } from '../header-fields';
import {
  matrixOf,
  type Placement,
  scaled,
  spacingOf,
  stepsAlong,
  stretched,
  type Triple,
  tripleOf,
  unitAxes,
} from '../placement';
import type { StoredArray } from '../stored-array';

const mostAxes = 16;
const spatialKinds = ['domain', 'space'];
const frameKinds = ['time', 'list'];
const unknownKinds = ['???', 'none'];

/** Which axes are space, and where they point. */
export function nrrdAxes(fields: HeaderFields): Pick<StoredArray, 'axes' | 'placement' | 'componentKind'> {
  const [dimension] = fields.sizes(1, 'dimension');
  if (dimension > mostAxes) throw badField('dimension', String(dimension), `at most ${mostAxes}`);
  const sizes = fields.sizes(dimension, 'sizes');
  const kinds = fields.text('kinds')?.split(/\s+/) ?? [];
  const directions = directionsOf(fields, dimension);
  const spatial = spatialAxes(sizes, kinds, directions, fields.numbers(dimension, 'spacings'));
  const axes = sizes.map((size, axis): Axis => {
    if (spatial.includes(axis)) return { size, role: 'space' };
    const kind = kinds.at(axis)?.toLowerCase() ?? 'none';
    const isFrame = unknownKinds.includes(kind) ? axis > 0 : [...frameKinds, ...spatialKinds].includes(kind);
    return { size, role: isFrame ? 'frame' : 'component' };
  });
  const kind = kinds.find((_, axis) => axes.at(axis)?.role === 'component');
  const componentKind = kind?.includes('matrix') ? `a tensor, ${kind}` : kind;
  return { axes, componentKind, placement: placementOf(fields, sizes, spatial, directions) };
}

/** One for each axis; null for an axis that does not run through space. */
function directionsOf(fields: HeaderFields, dimension: number): (Triple | null)[] {
  const text = fields.text('space directions');
  if (text === undefined) return [];
  const words = text.match(/\([^()]*\)|[^\s()]+/g) ?? [];
  if (words.length !== dimension) throw badField('space directions', text, `${dimension} vectors or "none"`);
  return words.map((word) => {
    const vector = word.toLowerCase() === 'none' ? null : vectorOf(word, 'space directions');
    return vector?.some(Boolean) ? vector : null;
  });
}

function vectorOf(text: string, name: string): Triple {
  return tripleOf(numbersIn(text.replace(/[(),]/g, ' '), 1, name), 0);
}

function spatialAxes(
  sizes: readonly number[],
  kinds: readonly string[],
  directions: readonly (Triple | null)[],
  spacings: readonly number[] = [],
): number[] {
  const all = [...sizes.keys()];
  const directed = all.filter((axis) => directions.at(axis));
  const possible = all.filter((axis) =>
    [...spatialKinds, ...unknownKinds].includes(kinds.at(axis)?.toLowerCase() ?? 'none'),
  );
  if (directed.length >= Math.min(3, possible.length) && directed.length > 0) return directed.slice(0, 3);
  if (possible.length <= 3) return possible;
  const spaced = possible.filter((axis) => Number.isFinite(spacings[axis]));
  if (spaced.length >= 3) return spaced.slice(0, 3);
  // With nothing said, a short first axis before three long ones is Teem's way to store colours and vectors.
  const startsWithComponents =
    sizes[possible[0]] === 1 ||
    (sizes[possible[0]] <= 4 && possible.slice(1, 4).every((axis) => sizes[axis] > 4));
  return startsWithComponents ? possible.slice(1, 4) : possible.slice(0, 3);
}

function placementOf(
  fields: HeaderFields,
  sizes: readonly number[],
  spatial: readonly number[],
  directions: readonly (Triple | null)[],
): Placement {
  const space = spaceOf(fields.text('space'));
  const axisUnits = unitsIn(fields.text('units'));
  const perAxis = commonUnit(spatial.map((axis) => axisUnits.at(axis)));
  const ofSpace = commonUnit(unitsIn(fields.text('space units')));
  const originText = fields.text('space origin');
  const origin =
    originText === undefined ? undefined : stretched(vectorOf(originText, 'space origin'), ofSpace.factors);
  const steps = spatial.flatMap((axis, index) => {
    const direction = directions.at(axis);
    if (!direction) return [];
    // The format forbids `units` beside `space directions`, but some writers use them in place of `space units`.
    return [
      ofSpace.metresPerUnit
        ? stretched(direction, ofSpace.factors)
        : scaled(direction, perAxis.factors[index]),
    ];
  });
  if (steps.length > 0) {
    const spacing = spacingOf(steps.map((step) => Math.hypot(...step)));
    const metresPerUnit = ofSpace.metresPerUnit ?? perAxis.metresPerUnit;
    return { spacing, indexToWorld: matrixOf(steps, origin ?? [0, 0, 0]), space, metresPerUnit };
  }
  const { metresPerUnit, factors } = perAxis.metresPerUnit ? perAxis : ofSpace;
  const extents = spatial.map((axis) => extentOf(fields, sizes, axis));
  const lengths = extents.map((extent, index) => extent.step * factors[index]);
  const firsts = extents.map((extent, index) => extent.first * factors[index]);
  const isPlaced =
    origin !== undefined || firsts.some(Number.isFinite) || lengths.some((length) => length < 0);
  const indexToWorld = isPlaced
    ? matrixOf(stepsAlong(unitAxes, lengths), origin ?? tripleOf(firsts, 0))
    : null;
  return { spacing: spacingOf(lengths), indexToWorld, space, metresPerUnit };
}

/** Each unit should be in quotes. */
function unitsIn(text = ''): string[] {
  return (text.match(/"[^"]*"|[^\s",]+/g) ?? []).map((word) => word.replaceAll('"', ''));
}

/** The step and the first sample's position along an axis, from the fields that predate `space`; NaN if unknown. */
function extentOf(
  fields: HeaderFields,
  sizes: readonly number[],
  axis: number,
): { step: number; first: number } {
  const [spacing, min, max] = ['spacings', 'axis mins', 'axis maxs'].map(
    (name) => fields.numbers(sizes.length, name)?.[axis] ?? NaN,
  );
  const onNodes = fields.text('centers', 'centerings')?.toLowerCase().split(/\s+/)[axis] === 'node';
  const step = Number.isFinite(spacing) ? spacing : (max - min) / (sizes[axis] - (onNodes ? 1 : 0));
  return { step, first: onNodes || !Number.isFinite(step) ? min : min + step / 2 };
}

function spaceOf(name = ''): string | null {
  const words = /^(right|left)[- ](anterior|posterior)[- ](superior|inferior)/i.exec(name)?.slice(1);
  const letters = (words?.map((word) => word[0]).join('') ?? name).toUpperCase();
  return /^[RL][AP][SI]T?$/.test(letters) ? letters.slice(0, 3) : null;
}
