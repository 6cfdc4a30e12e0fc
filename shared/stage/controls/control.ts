import type { Pixel } from '../view';
import { field, type Field, type Fields, type PropsOf } from '../../document/fields';
import { type AnyProps, inDocumentOrder, Item } from '../item';
import { completeKind, type InputsOf, type InputTypes, type Kind, type KindSpec, stores } from '../kind';
import { unitsField } from '../../kinds/controls/registry';

export const anchors = [
  'topLeft',
  'top',
  'topRight',
  'left',
  'center',
  'right',
  'bottomLeft',
  'bottom',
  'bottomRight',
] as const;

/** Gestures that are named with this, and follow each other in one control, are undone as one. */
export const typingVerb = 'Type into';

const section = 'Place';

const commonFields = {
  parent: field.reference('controls', ['page', 'panel'], { section }),
  anchor: field.choice(anchors, { section, help: 'The point of the parent that it keeps to.' }),
  offset: field.pair([0, 0], ['X', 'Y'], {
    section,
    help: 'Inwards from the anchor; from a middle, right and down.',
  }),
  size: field.pair([0, 0], ['W', 'H']),
  units: { ...unitsField, section },
  coordinates: field.reference('registry', ['coordinates'], {
    section,
    help: 'Takes the place of the units.',
  }),
  style: field.reference('registry', ['style'], { section: 'Look' }),
  border: field.reference('registry', ['border'], { section: 'Look' }),
  visible: field.boolean(true, { section: 'Look' }),
  enabled: field.boolean(true, { section: 'Look' }),
};

export type ControlProps = PropsOf<typeof commonFields>;

/** In CSS pixels from the top left of the viewport. */
export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** How a kind of control answers input. One that has neither `drag`, `click` nor `key` takes no focus. */
interface ControlHooks<Made> {
  /** On the press, and on each move after it. */
  drag?(control: Made, pixel: Pixel, rect: Rect): void;
  /** On a release within it. */
  click?(control: Made, pixel: Pixel, rect: Rect): void;
  /** True if it used the key. */
  key?(control: Made, key: string): boolean;
  /** The pointer passes through it. */
  readonly isHollow?: boolean;
}

export type ControlKind<Made extends Control = Control> = Kind<Made> & ControlHooks<Control>;

/** A part of a 2D page over the scene. */
export class Control<Own extends AnyProps = AnyProps, Inputs extends AnyProps = AnyProps> extends Item<
  ControlProps & Own,
  Inputs
> {
  declare readonly kind: ControlKind;

  static is(item: Item | undefined): item is Control {
    return item instanceof Control;
  }

  get parent(): Control | undefined {
    const parent = this.find(this.props.parent);
    return Control.is(parent) ? parent : undefined;
  }

  /** Itself, then its parents. */
  get line(): Control[] {
    const line: Control[] = [this];
    for (let next = this.parent; next; next = next.parent) line.push(next);
    return line;
  }

  /** In the order of the document, which is the order of drawing. */
  get children(): Control[] {
    return [...this.scope.childrenOf(this.id)].filter((item) => Control.is(item)).sort(inDocumentOrder);
  }

  get enabled(): boolean {
    return this.line.every(({ props }) => props.enabled);
  }

  /** Makes a change as the user, which its page reports. */
  use(changes: Partial<ControlProps & Own> = {}): void {
    const before = this.data;
    this.set(changes);
    if (this.data !== before || Object.keys(changes).length === 0)
      this.line.at(-1)?.emit('controlUsed', this);
  }
}

type ControlOf<Own extends Fields, Inputs extends InputTypes> = Control<PropsOf<Own>, InputsOf<Inputs>>;

export function defineControl<Own extends Fields = Fields, const Inputs extends InputTypes = InputTypes>(
  spec: KindSpec<ControlOf<Own, Inputs>, Own, Inputs> &
    ControlHooks<ControlOf<Own, Inputs>> & { readonly size?: Pixel },
): ControlKind<ControlOf<Own, Inputs>> {
  const size: Field = field.pair(spec.size ?? [0, 0], ['W', 'H'], { section, min: 0 });
  const slots = { visible: stores('visible', 'boolean'), enabled: stores('enabled', 'boolean') };
  const complete = completeKind('controls', spec, { fields: { ...commonFields, size }, slots });
  const kind: ControlKind<ControlOf<Own, Inputs>> = {
    ...complete,
    // What fills the viewport has no place to edit.
    fields: spec.size
      ? complete.fields
      : {
          style: commonFields.style,
          visible: commonFields.visible,
          enabled: commonFields.enabled,
          ...spec.fields,
        },
    create: (scope, data) => new Control(kind, scope, data),
  };
  return kind;
}
