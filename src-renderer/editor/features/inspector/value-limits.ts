import { MathUtils } from 'three';
import { sliderControl } from '../../../../shared/kinds/controls/slider';
import type { Item } from '../../../../shared/stage/item';
import { Widget } from '../../../../shared/stage/widget';

interface Limits {
  readonly min: number;
  readonly max: number;
}

/** The field that holds the value of a slider or a dial, and the limits of that value in order. */
function rangeOf(item: Item): (Limits & { readonly name: string }) | undefined {
  const ofControl = item.is(sliderControl) ? { ...item.props, slot: 'value' } : undefined;
  const range = Widget.is(item) ? item.kind.range?.(item) : ofControl;
  if (!range || !(range.slot in item.kind.fields)) return undefined;
  return { name: range.slot, min: Math.min(range.min, range.max), max: Math.max(range.min, range.max) };
}

/** What may be typed into a field, if it is the value of all these sliders or dials. */
export function valueLimitsOf(items: readonly Item[], name: string): Limits | undefined {
  const ranges = items.map(rangeOf);
  if (!ranges.every((range): range is NonNullable<typeof range> => range?.name === name)) return undefined;
  return { min: Math.min(...ranges.map(({ min }) => min)), max: Math.max(...ranges.map(({ max }) => max)) };
}

/** After a change to these fields, brings the value of a slider or a dial within its limits. */
export function keepValueInRange(item: Item, changedNames: readonly string[]): void {
  const range = rangeOf(item);
  if (!range || !changedNames.some((name) => [range.name, 'min', 'max'].includes(name))) return;
  const value = item.props[range.name] as number;
  const limited = MathUtils.clamp(value, range.min, range.max);
  if (limited !== value) item.set({ [range.name]: limited });
}
