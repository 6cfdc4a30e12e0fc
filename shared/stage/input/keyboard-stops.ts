import { inWords } from '../../base/json';
import { formatValue } from '../../document/values';
import { grabFor, type Hit } from '../bindings';
import { type PlacedShape, placedParts } from '../parts';
import type { Stage } from '../stage';
import type { View } from '../view';
import { Widget } from '../widget';
import type { ValueRange } from '../widget-kind';
import { holdOnPart } from './key-hold';

/** A widget, or one handle of it, as a keyboard reaches it and a screen reader presents it. */
export interface KeyboardStop {
  /** Tells it from all other stops, and stays the same for as long as it exists. */
  readonly key: string;
  readonly name: string;
  /** What is said after the name. */
  readonly value: string;
  /** `text` can only be read. */
  readonly role: 'slider' | 'handle' | 'button' | 'text';
  /** The part that keys act on. */
  readonly hit: Hit;
  /** The widget that is named, which for a slider's knob is the slider. */
  readonly widget: Widget;
  readonly range?: ValueRange;
}

/** What the left button does at a part. */
type Use = Pick<KeyboardStop, 'role' | 'widget' | 'range'> & { readonly handle?: string };

/** More would only slow a large scene down. The keys [ and ] reach every widget. */
const maxStops = 300;

const pathOf = (widget: Widget): string[] => [...(widget.owner ? pathOf(widget.owner) : []), widget.id];

function isClickable(widget: Widget): boolean {
  return [widget, ...widget.ancestors].some(({ ports }) => ports.isListenedTo('clicked'));
}

/** Each ball that has a binding of its own is a handle. Other parts count as one for each name. */
function useAt(hit: Hit, part: PlacedShape | undefined, view: View): Use | undefined {
  const grab = grabFor({ ...hit, input: 'left', pixel: view.toScreen(hit.point), view, clicks: 1 });
  if (!grab || grab.binding.behavior === 'none')
    return isClickable(hit.widget) ? { role: 'button', widget: hit.widget } : undefined;
  const { widget, binding } = grab;
  for (const each of [widget.owner, widget]) {
    const range = each?.kind.range?.(each);
    if (each && range) return { role: 'slider', widget: each, range };
  }
  if (binding.part === undefined) return { role: isClickable(hit.widget) ? 'button' : 'handle', widget };
  return {
    role: 'handle',
    widget,
    handle: part?.shape === 'ball' ? `${binding.part} ${hit.index + 1}` : binding.part,
  };
}

/** The first number or vector that a kind itself signals, such as a region's radius. */
function mainValueOf(widget: Widget): string[] {
  const found = Object.entries(widget.kind.signals).find(
    ([name, { type }]) => (type === 'number' || type === 'vector') && widget.read(name) !== undefined,
  );
  if (!found || found[0] === 'pointChanged') return [];
  return [`${inWords(found[0].replace(/Changed$/, '')).toLowerCase()} ${formatValue(widget.read(found[0]))}`];
}

function stopOf(
  use: Use,
  hit: Hit,
  about: Readonly<Record<'captions' | 'measures', string[]>>,
): KeyboardStop {
  const { widget, role, range, handle } = use;
  const words = [...pathOf(widget), ...(handle === undefined ? [] : [handle])];
  const name = inWords(words.join(', '));
  const place = `at ${formatValue((handle === undefined ? widget.position : hit.point).toArray())}`;
  const said = role === 'handle' ? [...about.measures, place] : about.captions;
  const value = range ? `${formatValue(range.value)} ${range.unit ?? ''}`.trim() : said.join(', ');
  return { key: JSON.stringify(words), name, value, role, hit, widget, range };
}

/** A widget and, if it is composed, all its pieces. */
function withPieces(widget: Widget): Widget[] {
  const pieces = [...(widget.pieces?.items.values() ?? [])].filter((item) => Widget.is(item));
  return [widget, ...pieces.flatMap(withPieces)];
}

function* stopsOf(whole: Widget, view: View): Generator<KeyboardStop> {
  const members = withPieces(whole).map((widget) => ({ widget, parts: placedParts(widget, view) }));
  const captions = members.flatMap(({ parts }) =>
    parts.flatMap((part) => (part.shape === 'label' ? part.text : [])),
  );
  const about = { captions, measures: captions.length > 0 ? captions : mainValueOf(whole) };
  for (const { widget, parts } of members.filter(({ widget }) => widget.visible && !widget.locked)) {
    const named = parts.filter(
      ({ name, shape }, i) => name !== undefined && (shape === 'ball' || name !== parts[i - 1]?.name),
    );
    for (const part of widget.kind.intersect ? [...named, undefined] : named) {
      const hit = holdOnPart(widget, part, view);
      const use = hit && useAt(hit, part, view);
      if (use) yield stopOf(use, hit, about);
    }
  }
  // This has the key of the widget's own stop, so it counts only where there is none.
  const hit = captions.length > 0 ? holdOnPart(whole, undefined, view) : undefined;
  if (hit) yield stopOf({ role: 'text', widget: whole }, hit, about);
}

/** Everything that the left button could work, and all text that is shown, in the order of the scene. */
export function keyboardStopsOf(stage: Stage, view: View): KeyboardStop[] {
  const stops = new Map<string, KeyboardStop>();
  for (const { id } of stage.scene.widgets) {
    for (const stop of stopsOf(stage.widget(id), view)) {
      if (!stops.has(stop.key)) stops.set(stop.key, stop);
      if (stops.size >= maxStops) return [...stops.values()];
    }
  }
  return [...stops.values()];
}
