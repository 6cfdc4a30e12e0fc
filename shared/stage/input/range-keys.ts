import { MathUtils } from 'three';
import { tidy } from '../../base/json';
import type { Widget } from '../widget';

const stepsByKey = new Map([
  ['ArrowRight', 1],
  ['ArrowUp', 1],
  ['ArrowLeft', -1],
  ['ArrowDown', -1],
  ['PageUp', 10],
  ['PageDown', -10],
  ['End', Infinity],
  ['Home', -Infinity],
]);

/** Steps a widget's one number as the keys of any slider do. False if it has no range, or this is no such key. */
export function stepRange(widget: Widget, key: string, isLarge: boolean): boolean {
  const range = widget.kind.range?.(widget);
  const steps = stepsByKey.get(key);
  if (!range || steps === undefined) return false;
  const { value, min, max, step, slot } = range;
  const stride = (step || Math.abs(max - min) / 100 || 1) * (max < min ? -1 : 1) * (isLarge ? 10 : 1);
  const next = MathUtils.clamp(value + steps * stride, Math.min(min, max), Math.max(min, max));
  const gesture = widget.stage.gesture(`Set ${widget.id}`);
  widget.stage.guarded(() => widget.send(slot, tidy(next, Math.abs(max - min))));
  gesture.finish();
  return true;
}
