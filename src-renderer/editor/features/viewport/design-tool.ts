import { type Hit, inputOf } from '../../../../shared/stage/bindings';
import { Control } from '../../../../shared/stage/controls/control';
import type { EventOf, InputEvent } from '../../../../shared/stage/events';
import type { Gesture } from '../../../../shared/stage/gestures';
import { outermost, type WidgetInput } from '../../../../shared/stage/input/widget-input';
import { type Pixel, pixelsApart, type View } from '../../../../shared/stage/view';
import { Widget } from '../../../../shared/stage/widget';
import type { InputTarget } from '../../../runtime/pointer-input';
import type { Editor } from '../../core/editor';
import { nameOfAll } from '../../core/selection';
import {
  controlAt,
  type ControlHit,
  cursorFor,
  dragControl,
  dragControlCopies,
  nudgeControls,
} from './control-tool';
import { beginDesignDrag, extendsSelection } from './design-drag';
import { beginBoxSelection, seeThroughAt } from './select-by-place';
import { SelectionGizmo, type ToolDrag } from './selection-gizmo';
import { useSettings } from './settings';

/** A press that strays less than this many pixels is a click. */
export const clickReach = 3;

/** What the drag under way shows over the scene. */
export interface ToolMarks {
  /** The guides that a control has snapped to. */
  readonly lines?: Pixel[][];
  /** The corners of the selection box. */
  readonly box?: readonly [Pixel, Pixel];
  /** A readout, and the pixel that it stands beside. */
  readonly text?: string;
  readonly at?: Pixel;
}

/** A drag that the tool follows by itself, because no widget is held. */
interface Stroke {
  readonly start: Pixel;
  readonly move: (pixel: Pixel) => ToolMarks;
  hasMoved: boolean;
}

/** A press leads from `idle` to one of the other states, and a release or Escape leads back. */
type State =
  | { readonly name: 'idle' }
  | { readonly name: 'draggingWidget' }
  | ({ readonly name: 'draggingControl'; readonly gesture: Gesture } & Stroke)
  | ({ readonly name: 'boxSelecting' } & Stroke);

const idle: State = { name: 'idle' };

/**
 * Design mode: a press selects, and a drag moves the selection whatever its bindings say. A widget's own
 * handles, such as a frame's corners, and the other buttons do what they do in Preview.
 */
export class DesignTool implements InputTarget {
  marks: ToolMarks = {};
  /** The CSS cursor for the control under the pointer, or empty. */
  cursor = '';
  readonly gizmo: SelectionGizmo;
  readonly #beginInPreview: WidgetInput['begin'];
  #state = idle;
  /** True while a press with Ctrl or ⌘ is being answered. */
  #isExtending = false;
  #widgetDrag: ToolDrag | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly widgets: WidgetInput,
  ) {
    this.gizmo = new SelectionGizmo(editor);
    this.#beginInPreview = widgets.begin;
  }

  get isDragging(): boolean {
    return this.#state !== idle;
  }

  /** While the tool is active, it answers presses on widgets in place of their bindings. */
  setActive(isActive: boolean): void {
    const { editor, widgets, gizmo } = this;
    widgets.begin = isActive
      ? (press) => (this.#widgetDrag = beginDesignDrag(editor, gizmo, press))
      : this.#beginInPreview;
    widgets.pickFirst = isActive ? (pixel, view) => this.#pickGizmo(pixel, view) : undefined;
    this.cursor = '';
  }

  /** True if the event was used. */
  handle(event: InputEvent): boolean {
    const state = this.#state;
    if (state.name === 'idle') return this.#whileIdle(event);
    this.#state = state.name === 'draggingWidget' ? this.#dragWidget(event) : this.#stroke(state, event);
    if (this.#state === idle) this.marks = {};
    return true;
  }

  /** A click that hits neither a widget nor a control selects the volume behind it, or nothing. */
  clickOnNothing(pixel: Pixel, isAdding: boolean): void {
    const { selection } = this.editor;
    const behind = seeThroughAt(this.editor, pixel);
    if (behind && isAdding) selection.toggle(behind.id);
    else if (!isAdding) selection.set(behind ? [behind.id] : []);
  }

  /** Selects the widget that a right click points at, so that the menu acts on it. A selection that holds it stays. */
  selectForMenu(pixel: Pixel): void {
    const { editor, widgets, gizmo } = this;
    const { selection, view } = editor;
    if (controlAt(editor, pixel)) return;
    const hit = widgets.picker.pick(pixel, view);
    const widget = hit ? outermost(hit.widget) : seeThroughAt(editor, pixel);
    // Over something as large as a model or a scan, it is the gizmo that was aimed at.
    if (!widget || (widget.kind.extent && gizmo.pick(pixel, view))) return;
    if (![widget, ...widget.ancestors].some(({ id }) => selection.has(id))) selection.set([widget.id]);
  }

  #whileIdle(event: InputEvent): boolean {
    const { editor, widgets } = this;
    if (event.type === 'key') return this.#key(event);
    const hasPlace = event.type === 'move' || event.type === 'down';
    const control = hasPlace ? controlAt(editor, [event.x, event.y]) : undefined;
    this.cursor = control ? cursorFor(control) : '';
    if (event.type !== 'down') return widgets.handle(control ? { type: 'leave' } : event, editor.view);
    if (!control && this.#doubleClick(event)) return true;
    this.#state = this.#press(event, control);
    return this.isDragging;
  }

  /** True if the press is the second of a double click, and a feature has answered it. */
  #doubleClick({ x, y, button = 'left', modifiers, clicks }: EventOf<'down'>): boolean {
    const { editor, widgets } = this;
    const isDouble = clicks === 2 && inputOf(button, modifiers) === 'left';
    const hit = isDouble ? widgets.picker.pick([x, y], editor.view) : undefined;
    return hit !== undefined && editor.features.some(({ doubleClick }) => doubleClick?.(editor, hit));
  }

  #press(event: EventOf<'down'>, control: ControlHit | undefined): State {
    const { editor } = this;
    const { stage, selection } = editor;
    const start: Pixel = [event.x, event.y];
    const input = inputOf(event.button ?? 'left', event.modifiers);
    if (control) {
      const { id } = control.placed.control;
      if (input === 'shift+left' || extendsSelection(input)) selection.toggle(id);
      else if (!selection.has(id)) selection.set([id]);
      const isCopying = input === 'alt+left';
      const begin = isCopying ? dragControlCopies : input === 'left' ? dragControl : undefined;
      const drag = begin?.(editor, control, start);
      const verb = isCopying ? 'Duplicate' : control.edges.some(Boolean) ? 'Resize' : 'Move';
      const gesture = stage.gesture(`${verb} ${verb === 'Resize' ? id : nameOfAll(selection.items)}`);
      const move = (pixel: Pixel): ToolMarks => ({ lines: drag?.(pixel) });
      return { name: 'draggingControl', start, hasMoved: false, gesture, move };
    }
    this.#isExtending = extendsSelection(input);
    const isOnWidget = this.widgets.handle(event, editor.view);
    this.#isExtending = false;
    if (isOnWidget) return { name: 'draggingWidget' };
    if (input !== 'shift+left' && !(input === 'left' && isBoxTool())) return idle;
    const selectUpTo = beginBoxSelection(editor, start, input === 'shift+left');
    const move = (end: Pixel): ToolMarks => {
      selectUpTo(end);
      return { box: [start, end] };
    };
    return { name: 'boxSelecting', start, hasMoved: false, move };
  }

  #dragWidget(event: InputEvent): State {
    this.widgets.handle(event, this.editor.view);
    if (event.type === 'move') this.marks = { text: this.#widgetDrag?.describe?.(), at: [event.x, event.y] };
    return this.widgets.isDragging ? this.#state : idle;
  }

  #stroke(state: Extract<State, Stroke>, event: InputEvent): State {
    if (event.type === 'move') {
      state.hasMoved ||= pixelsApart(state.start, [event.x, event.y]) >= clickReach;
      if (state.hasMoved) this.marks = state.move([event.x, event.y]);
    }
    const isCancelled = event.type === 'cancel' || (event.type === 'key' && event.key === 'Escape');
    if (!isCancelled && event.type !== 'up' && event.type !== 'blur') return state;
    if (state.name === 'draggingControl') state.gesture[isCancelled ? 'cancel' : 'finish']();
    else if (event.type === 'up' && !state.hasMoved && isBoxTool()) this.clickOnNothing(state.start, false);
    return idle;
  }

  /** Arrow keys move the selection. All other keys are the editor's shortcuts. */
  #key(event: EventOf<'key'>): boolean {
    if (!event.key.startsWith('Arrow') || event.modifiers?.includes('alt')) return false;
    const { editor, widgets } = this;
    const { last } = editor.selection;
    if (Control.is(last))
      return nudgeControls(editor, event.key, event.modifiers?.includes('shift') ? 10 : 1);
    const { begin } = widgets;
    widgets.focus = Widget.is(last)
      ? [last, ...last.descendants].find(({ kind }) => 'parts' in kind)
      : undefined;
    widgets.begin = (press) => this.gizmo.begin(press);
    const isUsed = widgets.handle(event, editor.view);
    widgets.begin = begin;
    return isUsed;
  }

  /**
   * A widget under the middle of the gizmo is picked in its place. A model that is not selected is not, or nothing
   * inside it could be dragged out. A press that extends the selection reaches a small widget under any handle.
   */
  #pickGizmo(pixel: Pixel, view: View): Hit | undefined {
    const hit = this.gizmo.pick(pixel, view);
    if (hit && this.#isExtending) {
      const { selection } = this.editor;
      const under = this.widgets.picker.pick(pixel, view)?.widget;
      const isOnlySelected = under && selection.ids.size === 1 && selection.has(outermost(under).id);
      if (under && !under.kind.extent && !isOnlySelected) return undefined;
    }
    if (hit?.part !== 'center' || this.gizmo.otherMove) return hit;
    const under = this.widgets.picker.pick(pixel, view)?.widget;
    return !under || (under.kind.surface && !this.editor.selection.has(outermost(under).id))
      ? hit
      : undefined;
  }
}

const isBoxTool = (): boolean => useSettings.getState().tool === 'select';
