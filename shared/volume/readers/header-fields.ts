import type { XmlElement } from '@rgrove/parse-xml';
import { InputError } from '../../base/input-error';
import { parseNumber } from './bytes/text-encodings';

export const mostHeaderLines = 200_000;

/** The named fields of a text header. Names match without regard to case or spaces. */
export class HeaderFields {
  private readonly values = new Map<string, string>();

  set(name: string, value: string): void {
    this.values.set(keyOf(name), value.trim());
  }

  /** The first of several names for one field that is present. */
  text(...names: string[]): string | undefined {
    return names.map((name) => this.values.get(keyOf(name))).find((value) => value !== undefined);
  }

  required(name: string): string {
    const value = this.text(name);
    if (value === undefined) throw new InputError(`The header has no "${name}" field.`);
    return value;
  }

  /** At least `count` numbers, or undefined if the field is absent. */
  numbers(count: number, ...names: string[]): number[] | undefined {
    const name = names.find((name) => this.text(name) !== undefined);
    return name === undefined ? undefined : numbersIn(this.required(name), count, name);
  }

  /** Exactly `count` whole numbers above zero. */
  sizes(count: number, name: string): number[] {
    const text = this.required(name);
    const sizes = numbersIn(text, count, name);
    if (sizes.length === count && sizes.every((size) => Number.isSafeInteger(size) && size > 0)) return sizes;
    throw badField(name, text, count === 1 ? 'a whole number above 0' : `${count} whole numbers above 0`);
  }

  integer(name: string, least: number): number | undefined {
    const value = this.numbers(1, name)?.[0];
    if (value === undefined || (Number.isSafeInteger(value) && value >= least)) return value;
    throw badField(name, this.required(name), `a whole number, ${least} or more`);
  }
}

export function attributesOf(element: XmlElement | undefined): HeaderFields {
  const fields = new HeaderFields();
  for (const [name, value] of Object.entries(element?.attributes ?? {})) fields.set(name, value);
  return fields;
}

export function numbersIn(text: string, count: number, name: string): number[] {
  const words = text.trim().split(/\s*,\s+|\s+/);
  const numbers = words.map(parseNumber).filter((number) => number !== undefined);
  if (numbers.length === words.length && numbers.length >= count) return numbers;
  throw badField(name, text, count === 1 ? 'a number' : `${count} numbers`);
}

export function badField(name: string, text: string, wanted: string): InputError {
  return new InputError(`The header's "${name}" is "${text.slice(0, 80)}", but should be ${wanted}.`);
}

function keyOf(name: string): string {
  return name.toLowerCase().replace(/\s/g, '');
}
