import type { Triple } from '../../document/scene';
import { inDocumentOrder, Item } from '../item';
import type { AnyProps } from '../item-state';
import type { Kind } from '../kind';
import type { Pixel } from '../view';
import type { ControlPicture } from './control-picture';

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

type Pair = readonly [number, number];

/** The fields that every control has. */
export type ControlProps = Readonly<{
  parent: string | undefined;
  anchor: (typeof anchors)[number];
  offset: Pair;
  size: Pair;
  units: 'pixels' | 'normalized';
  coordinates: string | undefined;
  style: string | undefined;
  border: string | undefined;
  visible: boolean;
  enabled: boolean;
}>;

/** The units of a control's offset and size. One step is `scale` pixels, or that share of the parent. */
export interface ControlUnits {
  readonly units: ControlProps['units'];
  readonly scale: Pair;
  /** Added to every offset, in steps. */
  readonly origin: Pair;
}

/** The states that a style can give a look to. */
export type ControlState = 'hover' | 'pressed' | 'focused' | 'disabled';

/** In CSS pixels from the top left of the viewport. */
export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** How a kind of control answers input. One that has neither `drag`, `click` nor `key` takes no focus. */
export interface ControlHooks<Made> {
  /** On the press, and on each move after it. */
  drag?(control: Made, pixel: Pixel, rect: Rect): void;
  /** On a release within it. */
  click?(control: Made, pixel: Pixel, rect: Rect): void;
  /** @internal Takes a press of any button, and gives what follows the pointer from there. */
  grab?(
    control: Made,
    press: { pixel: Pixel; rect: Rect; input: string },
  ): ((pixel: Pixel) => void) | undefined;
  /** @internal The wheel has turned over it by whole steps, which are positive away from the user. */
  wheel?(control: Made, steps: number): void;
  /** @internal A picture of its own that fills it. */
  picture?(control: Made, rect: Rect): ControlPicture;
  /** True if it used the key. */
  key?(control: Made, key: string): boolean;
  /** The pointer passes through it. */
  readonly isHollow?: boolean;
  /** It fills the viewport, and only one control of this sort is shown at a time. */
  readonly isPage?: boolean;
  /** It is a backdrop on which other controls can be placed. */
  readonly isBackdrop?: boolean;
}

export type ControlKind<Made extends Control = Control> = Kind<Made> &
  ControlHooks<Control> & {
    unitsOf(control: Control): ControlUnits;
    /** The corners of its outline, from 0 to 1 from its top left; nothing if it is a rectangle. */
    outlineOf(control: Control): readonly Triple[] | undefined;
  };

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
    const before = this.props;
    this.set(changes);
    if (this.props !== before || Object.keys(changes).length === 0)
      this.line.at(-1)?.emit('controlUsed', this);
  }
}
