import type { Rotation, Triple } from './scene';
import { isRecord } from '../base/json';

/** A plane in world space. */
export interface PlaneValue {
  /** A point that lies in it. */
  readonly point: Triple;
  /** Of unit length. */
  readonly normal: Triple;
}

/** A box in world space. */
export interface BoxValue {
  /** The middle of the box. */
  readonly center: Triple;
  /** How it is turned about its middle. */
  readonly rotation: Rotation;
  /** The lengths of its sides, along its own axes. */
  readonly size: Triple;
}

/** What a wire can carry. Places and directions are in world space. */
export interface Values {
  number: number;
  boolean: boolean;
  text: string;
  vector: Triple;
  points: readonly Triple[];
  rotation: Rotation;
  plane: PlaneValue;
  box: BoxValue;
  transfer: { readonly layers: readonly { readonly type: string }[] };
  /** The control itself. */
  control: { readonly id: string };
  /** Only that something has happened. */
  trigger: unknown;
  any: unknown;
}

export type ValueType = keyof Values;

const isNumbers = (value: unknown, count: number): boolean =>
  Array.isArray(value) && value.length === count && value.every(Number.isFinite);

/** For each type: how messages name it, how TypeScript writes it, and a test for its values. */
export const valueTypes: Readonly<
  Record<
    ValueType,
    { readonly words: string; readonly code: string; readonly holds: (value: unknown) => boolean }
  >
> = {
  number: { words: 'a number', code: 'number', holds: Number.isFinite },
  boolean: { words: 'true or false', code: 'boolean', holds: (value) => typeof value === 'boolean' },
  text: { words: 'text', code: 'string', holds: (value) => typeof value === 'string' },
  vector: { words: 'a point or vector', code: 'Triple', holds: (value) => isNumbers(value, 3) },
  points: {
    words: 'a list of points',
    code: 'readonly Triple[]',
    holds: (value) => Array.isArray(value) && value.every((point) => isNumbers(point, 3)),
  },
  rotation: { words: 'a rotation', code: 'Rotation', holds: (value) => isNumbers(value, 4) },
  plane: {
    words: 'a plane',
    code: 'PlaneValue',
    holds: (value) => isRecord(value) && isNumbers(value.point, 3) && isNumbers(value.normal, 3),
  },
  box: {
    words: 'a box',
    code: 'BoxValue',
    holds: (value) =>
      isRecord(value) &&
      isNumbers(value.center, 3) &&
      isNumbers(value.rotation, 4) &&
      isNumbers(value.size, 3),
  },
  transfer: {
    words: 'a transfer function',
    code: 'object',
    holds: (value) => isRecord(value) && Array.isArray(value.layers),
  },
  control: { words: 'a control', code: 'Item', holds: isRecord },
  trigger: { words: 'a trigger', code: 'unknown', holds: () => true },
  any: { words: 'any value', code: 'unknown', holds: () => true },
};

/** True if a signal of one type may be wired to a slot of the other. */
export function fits(signal: ValueType, slot: ValueType): boolean {
  return signal === slot || signal === 'any' || slot === 'any' || slot === 'trigger';
}

/** A value as a readout shows it. */
export function formatValue(value: unknown, decimals = 2): string {
  if (typeof value === 'number') return String(Number(value.toFixed(decimals)) + 0).replace('-', '−');
  if (typeof value === 'string' || typeof value === 'boolean') return String(value);
  if (Array.isArray(value)) {
    return value.some(Array.isArray)
      ? `${value.length} points`
      : value.map((part) => formatValue(part, decimals)).join(', ');
  }
  if (!isRecord(value)) return '';
  if (typeof value.id === 'string') return value.id;
  if (Array.isArray(value.layers)) return `${value.layers.length} layers`;
  return Object.entries(value)
    .map(([name, part]) => `${name} ${formatValue(part, decimals)}`)
    .join('; ');
}
