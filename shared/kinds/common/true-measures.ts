import type { Vector3 } from 'three';
import { tidy } from '../../base/json';
import { field } from '../../document/fields';
import { formatValue } from '../../document/values';
import type { Item } from '../../stage/item';
import type { SignalSpec } from '../../stage/kind';
import { Widget } from '../../stage/widget';
import type { OwnUnits } from '../../stage/widget-kind';

/** For a kind that measures lengths. */
export const measuredInFields = {
  volume: field.reference('widgets', ['volume', 'model'], {
    label: 'Measures in',
    help: 'The scan or model that it measures. Lengths are then the real ones of that file, however it is scaled in the scene.',
  }),
};

type MeasureProps = Readonly<{ volume?: string; unit?: string; decimals?: number; unitsPerLength?: number }>;

const propsOf = (item: Item): MeasureProps => item.props;

export function measureSources(item: Item): (Item | undefined)[] | undefined {
  const { volume } = propsOf(item);
  return volume === undefined ? undefined : [item.find(volume)];
}

function unitsOf(item: Item): OwnUnits | undefined {
  const subject = item.find(propsOf(item).volume);
  return Widget.is(subject) ? subject.kind.ownUnits?.(subject) : undefined;
}

/** The length of a path through points of the world, as the item measures it. Undefined until its scan is read. */
export function measureAlong(item: Item, path: readonly Vector3[]): number | undefined {
  const { volume, unitsPerLength = 1 } = propsOf(item);
  const units = unitsOf(item);
  if (volume !== undefined && !units) return undefined;
  const points = units ? path.map((point) => point.clone().applyMatrix4(units.fromWorld)) : path;
  const length = points.reduce((sum, point, n) => sum + point.distanceTo(points[Math.max(0, n - 1)]), 0);
  return tidy(units ? length : tidy(length) * unitsPerLength);
}

/** A measure with its unit. A small one keeps two digits, however few decimals are asked for. */
export function measureInWords(item: Item, measure: number | undefined): string {
  if (measure === undefined) return '…';
  const { unit = '', decimals = 2 } = propsOf(item);
  const shown = unitsOf(item)?.shown(measure, unit) ?? { value: measure, unit };
  const needed = shown.value > 1e-15 ? 1 - Math.floor(Math.log10(shown.value)) : 0;
  return `${formatValue(shown.value, Math.max(decimals, needed))} ${shown.unit}`.trim();
}

export const measureHelp =
  "In millimetres of the scan or model that it measures in, or in that file's own unit if it states none.";

/** The signal `measureChanged`, for the length of a path through points of the world. */
export function measureSignal<Made extends Item>(
  what: string,
  pathOf: (item: Made) => readonly Vector3[] | undefined,
): SignalSpec<Made> {
  return {
    type: 'number',
    help: `${what} ${measureHelp}`,
    quiet: true,
    read(item: Made) {
      const path = pathOf(item);
      return path && measureAlong(item, path);
    },
  };
}
