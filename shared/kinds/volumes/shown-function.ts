import type { Widget } from '../../stage/widget';
import { type Classifier, classifierOf } from '../../transfer/classify-volume';
import { channelFunction, firstFunction } from '../../transfer/suggest/first-function';
import type { TransferFunction } from '../../transfer/transfer-function';
import type { JointHistogram } from '../../volume/histogram';
import type { Scan } from '../../volume/scan';
import { longHex } from '../../transfer/color';
import { pairOf, samplerOf } from './channels';
import { baseOf } from './scan';
import { functionOn, litFunction } from './transfer-function';

interface Suggestion {
  readonly fn: TransferFunction;
  readonly histogram: JointHistogram;
  /** The scan's key, and the colour if it was made for a channel. */
  readonly key: string;
}

const suggestions = new WeakMap<Widget, Suggestion>();

/**
 * What a volume without a function is drawn with. A simulation keeps its suggestion, so that its colours hold
 * still, until an end of its range has moved by half of that range.
 */
export function suggestionFor(widget: Widget, scan: Scan): TransferFunction {
  const color = baseOf(widget) === widget ? undefined : longHex(widget.props.color);
  const key = `${color ?? ''} ${scan.key}`;
  const { histogram } = scan;
  const former = suggestions.get(widget);
  if (former?.key === key && (former.histogram === histogram || spansAlike(former.histogram, histogram)))
    return former.fn;
  const fn = color ? channelFunction(scan, widget.id, color) : firstFunction(scan);
  suggestions.set(widget, { fn, histogram, key });
  return fn;
}

function spansAlike({ value, levels }: JointHistogram, { value: [low, high] }: JointHistogram): boolean {
  const moved = Math.max(Math.abs(value[0] - low), Math.abs(value[1] - high));
  return levels.size > 1 && moved < (value[1] - value[0]) / 2;
}

/** The function that a volume is drawn with, the brush included. */
export function shownFunctionOf(widget: Widget, scan: Scan): TransferFunction {
  const action = functionOn(widget);
  return action ? litFunction(action) : suggestionFor(widget, scan);
}

/** Classifies points of a volume's index space on the CPU. */
export function classifierFor(widget: Widget, scan: Scan, fn = shownFunctionOf(widget, scan)): Classifier {
  return classifierOf({ sampler: samplerOf(widget, scan), fn, secondAxis: pairOf(functionOn(widget)) });
}
