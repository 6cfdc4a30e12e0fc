import { inWords } from '../../base/json';
import { formatValue } from '../../document/values';
import { grabFor, type Hit } from '../bindings';
import { placedParts } from '../parts';
import type { Stage } from '../stage';
import type { View } from '../view';
import type { Widget } from '../widget';
import type { ValueRange } from '../widget-kind';
import { holdOn } from './key-hold';
import { outermost } from './widget-input';

/** A widget, or one handle of it, as a keyboard reaches it and a screen reader presents it. */
export interface KeyboardStop {
  /** The same for as long as the stop exists. */
  readonly key: string;
  /** The part that keys act on. */
  readonly hit: Hit;
  /** The widget whose value is presented. */
  readonly widget: Widget;
  readonly name: string;
  /** `text` can only be read. */
  readonly role: 'slider' | 'handle' | 'button' | 'text';
}

/** More would only slow a large scene down. The keys [ and ] reach every widget. */
const maxStops = 300;

const pathOf = (widget: Widget): string[] => [...(widget.owner ? pathOf(widget.owner) : []), widget.id];

function isClickable(widget: Widget): boolean {
  return [widget, ...widget.ancestors].some(({ ports }) => ports.isListenedTo('clicked'));
}

/** Parts that do the same thing to the same widget share a stop. Each ball with a binding of its own is a handle. */
function stopAt(hit: Hit, isBall: boolean, view: View): KeyboardStop | undefined {
  const press = { ...hit, input: 'left', pixel: view.toScreen(hit.point), view, clicks: 1 };
  const grab = hit.widget.locked ? undefined : grabFor(press);
  const stop = (widget: Widget, role: KeyboardStop['role'], handle: string[] = []): KeyboardStop => {
    const words = [...pathOf(widget), ...handle];
    const name = words.map((word, i) => (i === 0 ? inWords(word) : inWords(word).toLowerCase())).join(', ');
    return { key: JSON.stringify(words), hit, widget, name, role };
  };
  if (!grab || grab.binding.behavior === 'none')
    return !hit.widget.locked && isClickable(hit.widget) ? stop(hit.widget, 'button') : undefined;
  const ranged = [grab.widget.owner, grab.widget].find((widget) => widget?.kind.range?.(widget));
  if (ranged) return stop(ranged, 'slider');
  const { part } = grab.binding;
  if (part !== undefined) return stop(grab.widget, 'handle', [isBall ? `${part} ${hit.index + 1}` : part]);
  return stop(grab.widget, isClickable(hit.widget) ? 'button' : 'handle');
}

function* stopsWithin(widget: Widget, view: View): Generator<KeyboardStop> {
  const named = placedParts(widget, view).flatMap(({ name, index = 0, shape }) =>
    name === undefined ? [] : { part: name, index: shape === 'ball' ? index : 0, isBall: shape === 'ball' },
  );
  if (widget.kind.intersect && widget.visible) named.push({ part: 'body', index: 0, isBall: false });
  for (const each of new Map(named.map((one) => [`${one.part} ${one.index}`, one])).values()) {
    const hit = holdOn(widget, view, each);
    const stop = hit && stopAt(hit, each.isBall, view);
    if (stop) yield stop;
  }
  for (const piece of widget.children)
    if (piece.owner === widget || (widget.owner && piece.owner === widget.owner))
      yield* stopsWithin(piece, view);
}

/** Everything that the left button could work, and all text that is shown, in the order of the scene. */
export function keyboardStopsOf(stage: Stage, view: View): KeyboardStop[] {
  const stops = new Map<string, KeyboardStop>();
  for (const { id } of stage.scene.widgets) {
    const widget = stage.widget(id);
    const count = stops.size;
    for (const stop of stopsWithin(widget, view)) {
      if (stops.size >= maxStops) return [...stops.values()];
      if (!stops.has(stop.key)) stops.set(stop.key, stop);
    }
    if (stops.size > count || captionsOf(widget).length === 0 || stops.has(JSON.stringify([id]))) continue;
    const hit = { widget, part: '', index: 0, point: widget.position };
    stops.set(id, { key: id, hit, widget, name: inWords(id), role: 'text' });
  }
  return [...stops.values()];
}

function captionsOf(widget: Widget): string[] {
  return placedParts(widget).flatMap((part) => (part.shape === 'label' ? part.text : []));
}

/** The first number or vector that a kind itself signals, such as a region's radius. */
function mainValueOf(widget: Widget): string[] {
  const found = Object.entries(widget.kind.signals).find(
    ([, { type }]) => type === 'number' || type === 'vector',
  );
  const value = found && found[0] !== 'pointChanged' ? widget.read(found[0]) : undefined;
  return found && value !== undefined
    ? [`${inWords(found[0].replace(/Changed$/, '')).toLowerCase()} ${formatValue(value)}`]
    : [];
}

export const rangeOf = ({ widget, role }: KeyboardStop): ValueRange | undefined =>
  role === 'slider' ? widget.kind.range?.(widget) : undefined;

/** What a screen reader says after the name: the text that the widget shows or its main value, and a handle's place. */
export function valueTextOf(stop: KeyboardStop, view: View): string {
  const { widget, hit, role } = stop;
  const range = rangeOf(stop);
  if (range) return `${formatValue(range.value)} ${range.unit ?? ''}`.trim();
  const whole = outermost(widget);
  const captions = [...new Set([widget, whole])].flatMap(captionsOf);
  if (role !== 'handle') return captions.join(', ');
  const isWhole = stop.key === JSON.stringify(pathOf(widget));
  const place = isWhole ? widget.position : (holdOn(hit.widget, view, hit) ?? hit).point;
  return [
    ...(captions.length > 0 ? captions : mainValueOf(whole)),
    `at ${formatValue(place.toArray())}`,
  ].join(', ');
}
