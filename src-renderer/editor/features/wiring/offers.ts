import { isColor } from '../../../../shared/document/fields';
import { type ConnectionData, emptyScene } from '../../../../shared/document/scene';
import type { Port } from '../../../../shared/stage/graph/wire';
import type { Item } from '../../../../shared/stage/item';
import { Stage } from '../../../../shared/stage/stage';
import type { Choice } from '../../core/command';
import type { MenuEntry } from '../../core/commands/menu-tree';
import type { Editor } from '../../core/editor';
import { supportFor } from '../../core/feature';
import { perEditor } from '../../core/per-editor';
import { newItem } from '../../core/scene/add';
import { freshId } from '../../core/scene/arrange';
import { iconOf } from '../../core/scene/icons';
import { portHelp } from '../../core/scene/port-help';
import { fieldForSlot, slotAt } from '../../core/scene/slot-values';
import {
  type End,
  findWire,
  type Fit,
  fitBetween,
  isEvent,
  portsOf,
  signalAt,
  typeCarriedBy,
  typesTakenBy,
} from './fit';
import { fieldOffers, needsTarget } from './set-property';
import { addWiredAction, connect } from './wires';

const wireBetween = (port: string, end: End, other: string): ConnectionData =>
  end === 'signals' ? { from: port, to: other } : { from: other, to: port };

const otherEnd = (end: End): End => (end === 'signals' ? 'slots' : 'signals');

/** One action of each kind, on a stage of its own, to ask what a new one could be wired to. */
const sampleActionsOf = perEditor(({ stage, lifetime }) => {
  const actions = stage.kinds.of('actions').map(({ type }) => ({ id: type, type }));
  const samples = new Stage({ ...emptyScene, actions }, stage.kinds);
  lifetime.add(() => samples.dispose());
  return samples.items;
});

interface Candidate {
  readonly name: string;
  readonly fit: Fit;
  /** True if the two ports are of the very same type. */
  readonly isExact: boolean;
  /** True if a state would set off a trigger on every change, which is seldom meant. */
  readonly isUnusual: boolean;
}

/** The ports of an item that a port of the scene can be wired to, with the likeliest first. */
function candidatesOn(editor: Editor, item: Item, port: string, end: End): Candidate[] {
  const own = end === 'signals' ? signalAt(editor, port) : slotAt(editor, port);
  const candidates = Object.keys(portsOf(item, otherEnd(end))).flatMap((name): Candidate[] => {
    const other = item.ports.find(otherEnd(end), name);
    if (!own || !other || (own.item === other.item && end === 'signals' && own.name === `${name}Changed`))
      return [];
    const signal = end === 'signals' ? own : other;
    const slot = end === 'signals' ? other : own;
    const fit = fitBetween(editor, signal, slot, wireBetween(port, end, `${item.id}.${name}`));
    if (fit.how === 'refused' || (fit.how === 'direct' && refusesPresentValue(editor, signal, slot)))
      return [];
    const taken = typesTakenBy(editor, slot);
    const isTrigger = taken.includes('trigger');
    const isExact = isTrigger ? isEvent(signal) : taken.includes(typeCarriedBy(signal));
    return [{ name, fit, isExact, isUnusual: isTrigger && !isEvent(signal) }];
  });
  const rank = ({ isExact, isUnusual }: Candidate): number => (isUnusual ? 2 : isExact ? 0 : 1);
  return candidates.sort((a, b) => rank(a) - rank(b));
}

/** Any text fits a colour's slot by its type, but only a colour is taken. */
function refusesPresentValue(editor: Editor, signal: Port, slot: Port): boolean {
  const value = signal.item.read(signal.name);
  return value !== undefined && fieldForSlot(editor, slot)?.type === 'color' && !isColor(value);
}

/** The wires that can be drawn between a port and an item of the scene. */
export function offersOn(editor: Editor, id: string, port: string, end: End): MenuEntry[] {
  const item = editor.stage.item(id);
  const ports = candidatesOn(editor, item, port, end).flatMap(({ name, fit }): Choice[] => {
    const wire = wireBetween(port, end, `${id}.${name}`);
    if (findWire(editor.stage.scene, wire)) return [];
    const label = `${id}.${name}${fit.how === 'withValue' ? '…' : ''}`;
    return [
      { label, help: portHelp(item, otherEnd(end), name), run: () => connect(editor, wire.from, wire.to) },
    ];
  });
  const fields = end === 'signals' ? fieldOffers(editor, item, port) : [];
  return fields.length > 0 ? [...ports, '-', { label: 'Other Property', items: fields }] : ports;
}

/** False for an action that would do nothing, or fail, if it were added with only this wire. */
function worksAlone(action: Item, end: End): boolean {
  const isInput = action.kind.interfaceOf?.(action).direction === 'input';
  return !needsTarget(action) && !(isInput && end === 'signals');
}

/** The new actions that a port can be wired to, with those of its very type first. `onAdd` is told the new id. */
export function actionOffers(
  editor: Editor,
  port: string,
  end: End,
  onAdd?: (id: string) => void,
): MenuEntry[] {
  const offers = sampleActionsOf(editor).flatMap((sample) => {
    const { kind } = sample;
    const candidates = candidatesOn(editor, sample, port, end).filter(
      ({ fit, isUnusual }) =>
        !isUnusual && (fit.how === 'direct' || (fit.how === 'withValue' && fit.mayPassOn)),
    );
    if (candidates.length === 0 || !worksAlone(sample, end)) return [];
    const add = (name: string) => (): void => {
      const id = freshId(editor, kind.type);
      onAdd?.(id);
      addWiredAction(editor, newItem(editor, kind, id), wireBetween(port, end, `${id}.${name}`));
      if (supportFor(editor, kind).boxBody) editor.selection.set([id]);
    };
    const entry: MenuEntry =
      candidates.length === 1
        ? {
            label: kind.label,
            icon: iconOf(kind),
            help: kind.description,
            run: add(candidates[0].name),
          }
        : {
            label: kind.label,
            icon: iconOf(kind),
            help: kind.description,
            items: candidates.map(({ name }) => ({
              label: name,
              help: portHelp(sample, otherEnd(end), name),
              run: add(name),
            })),
          };
    return { entry, isExact: candidates[0].isExact };
  });
  const entries = (isExact: boolean): MenuEntry[] =>
    offers.filter((offer) => offer.isExact === isExact).map(({ entry }) => entry);
  return [...entries(true), '-', ...entries(false)];
}
