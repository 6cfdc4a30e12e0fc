import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import type { Grab, Press } from '../../stage/bindings';
import type { Part } from '../../stage/parts';
import type { Widget } from '../../stage/widget';
import { trackColor } from './pieces';

/** What sliders and dials have in common. */
export const scaleFields = {
  showValue: field.boolean(false, { help: 'Shows the number above the knob.' }),
  ticks: field.number(0, {
    integer: true,
    min: 0,
    max: 360,
    step: 1,
    help: 'How many evenly spaced marks it has. 0 for none.',
  }),
  trackSetsValue: field.boolean(false, {
    help: 'A press on the track brings the knob there. Otherwise it moves the whole widget.',
  }),
};

/** Short lines, each between the two points that `endsOf` gives for its number. */
export function tickParts(count: number, endsOf: (tick: number) => readonly Triple[]): Part[] {
  return Array.from({ length: count }, (_, tick) => {
    const [start, end] = endsOf(tick);
    return { shape: 'rod', start, end, radius: 0.014, color: trackColor, isMark: true };
  });
}

/** Gives a left press on any piece but the knob to the widget's `setValue` behaviour, if it asks for that. */
export function takeTrackPress(widget: Widget, press: Press): Grab | undefined {
  const isOnTrack = press.widget.owner === widget && press.widget.id !== 'knob';
  if (!widget.props.trackSetsValue || !isOnTrack || press.input !== 'left') return undefined;
  return { widget, binding: { input: 'left', behavior: 'setValue' } };
}
