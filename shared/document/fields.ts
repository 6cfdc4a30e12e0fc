import * as z from 'zod/mini';
import { withQuickTest } from './problems';
import type { ItemList, Rotation, Triple } from './scene';

export interface FieldOptions {
  /** By default, the field's name in words. */
  readonly label?: string;
  readonly help?: string;
  /** The inspector's section; by default that of the kind. */
  readonly section?: string;
}

export interface NumberOptions extends FieldOptions {
  readonly min?: number;
  readonly max?: number;
  readonly positive?: boolean;
  readonly integer?: boolean;
  /** For arrow keys and scrubbing. */
  readonly step?: number;
  readonly unit?: string;
}

export type FieldType =
  | 'number'
  | 'boolean'
  | 'text'
  | 'texts'
  | 'choice'
  | 'color'
  | 'vector'
  | 'rotation'
  | 'points'
  | 'reference'
  | 'file'
  | 'skin'
  | 'bindings'
  | 'formula'
  | 'colors'
  | 'value'
  | 'states'
  | 'data';

export type SimpleValue = number | boolean | string | Triple;

export type FileContent = 'image' | 'model' | 'volume';

/** Replaces the id of another item; undefined if that item is gone. */
export type Rename = (id: string) => string | undefined;

/** One stored property of a kind. The inspector, validation and the JSON Schema all follow from it. */
export interface Field<Value = unknown> extends NumberOptions {
  readonly type: FieldType;
  readonly default: Value;
  /** One of zod's. */
  readonly schema: object;
  /** The values of a choice, the names of a vector's parts, or the extensions of a file. */
  readonly options?: readonly string[];
  /** @internal True for a vector of which only the direction counts. */
  readonly isDirection?: boolean;
  /** What a reference may name. */
  readonly refersTo?: { readonly list: ItemList; readonly types?: readonly string[] };
  /** @internal True if what the user does to it in Preview is stored, and stays when Preview is left. */
  readonly outlastsPreview?: boolean;
  /** For a file: what it holds, which decides how an export takes it along. */
  readonly holds?: FileContent;
  /** @internal For a value that holds values for slots: each with its `id.slot`, and its path within the value. */
  slotValues?(
    value: Value,
  ): readonly { readonly slot: string; readonly value: unknown; readonly path: string }[];
  /** For a value that holds ids. */
  renamed?(value: Value, rename: Rename): Value;
}

export type Fields = Readonly<Record<string, Field>>;
export type PropsOf<Of extends Fields> = { readonly [Name in keyof Of]: Of[Name]['default'] };

/** Far beyond any real coordinate, and small enough that products of a few stay finite. */
const largest = 1e30;

/** Whether a value is a number that the options allow. */
function isAllowed(
  value: unknown,
  { min = -largest, max = largest, positive, integer }: NumberOptions,
): boolean {
  return (
    typeof value === 'number' &&
    (positive ? value > 0 : value >= min) &&
    value <= max &&
    (integer ? Number.isSafeInteger(value) : Number.isFinite(value))
  );
}

function numberSchema(options: NumberOptions = {}): z.ZodMiniType {
  const { min = -largest, max = largest, positive, integer } = options;
  const schema = (integer ? z.int() : z.number()).check(positive ? z.gt(0) : z.gte(min), z.lte(max));
  return withQuickTest(schema, (value) => isAllowed(value, options));
}

function numbersSchema(count: number, options: NumberOptions = {}): z.ZodMiniArray {
  return withQuickTest(z.array(numberSchema(options)).check(z.length(count)), (value) => {
    if (!Array.isArray(value) || value.length !== count) return false;
    for (const part of value) if (!isAllowed(part, options)) return false;
    return true;
  });
}

const colorPattern = /^#([\da-fA-F]{3}){1,2}$/;

export const isColor = (value: unknown): value is string =>
  typeof value === 'string' && colorPattern.test(value);

const colorSchema = z.string().check(z.regex(colorPattern, 'expected a colour such as "#ff8800"'));

const isSome = (numbers: unknown[]): boolean => numbers.some((x) => Math.abs(Number(x)) > 1e-30);

function of<Value>(
  type: FieldType,
  value: Value,
  schema: object,
  options?: Partial<Field<Value>>,
): Field<Value> {
  return { type, default: value, schema, ...options };
}

/**
 * Makes the fields of a kind. Where a field has a default, that is the first argument.
 *
 * @example
 * const fields = { radius: field.number(1, { positive: true }), label: field.text('') };
 */
export const field = {
  /** A number, which the options can limit. */
  number: (value: number, options?: NumberOptions): Field<number> =>
    of('number', value, numberSchema(options), options),

  /** A number that may be left out. */
  optionalNumber: (options?: NumberOptions): Field<number | undefined> =>
    of<number | undefined>('number', undefined, numberSchema(options), options),

  /** True or false. */
  boolean: (value: boolean, options?: FieldOptions): Field<boolean> =>
    of('boolean', value, z.boolean(), options),

  /** A line of text. */
  text: (value: string, options?: FieldOptions): Field<string> => of('text', value, z.string(), options),

  /** A list of texts. */
  texts: (value: readonly string[], options?: FieldOptions): Field<readonly string[]> =>
    of('texts', value, z.array(z.string()).check(z.maxLength(1000)), options),

  /** One of a few names. The first is the default. */
  choice: <const Choice extends string>(choices: readonly Choice[], options?: FieldOptions): Field<Choice> =>
    of('choice', choices[0], z.enum(choices), { ...options, options: choices }),

  /** A colour such as `#ff8800`. */
  color: (value: string, options?: FieldOptions): Field<string> => of('color', value, colorSchema, options),

  /** Two or more colours. */
  colors: (value: readonly string[], options?: FieldOptions): Field<readonly string[]> =>
    of('colors', value, z.array(colorSchema).check(z.minLength(2), z.maxLength(256)), options),

  /** A number, true or false, text or a vector. */
  value: (value: SimpleValue, options?: FieldOptions): Field<SimpleValue> =>
    of(
      'value',
      value,
      z.union(
        [numberSchema(), z.boolean(), z.string(), numbersSchema(3)],
        'expected a number, true or false, text or a vector',
      ),
      options,
    ),

  /** A colour that may be left out. */
  optionalColor: (options?: FieldOptions): Field<string | undefined> =>
    of<string | undefined>('color', undefined, colorSchema, options),

  /** Three numbers. */
  vector: (value: Triple, options?: NumberOptions): Field<Triple> =>
    of('vector', value, numbersSchema(3, options), options),

  /** Three numbers that are not all zero. */
  direction: (value: Triple, options?: FieldOptions): Field<Triple> =>
    of('vector', value, numbersSchema(3).check(z.refine(isSome, 'a direction cannot be zero')), {
      ...options,
      isDirection: true,
    }),

  /** Three factors, none of them zero. The default is 1 for each. */
  scale: (options?: FieldOptions): Field<Triple> =>
    of<Triple>(
      'vector',
      [1, 1, 1],
      numbersSchema(3).check(z.refine((parts) => parts.every((x) => isSome([x])), 'a scale cannot be zero')),
      options,
    ),

  /** Two numbers, each with a name of one letter. */
  pair: (
    value: readonly [number, number],
    names: readonly [string, string],
    options?: NumberOptions,
  ): Field<readonly [number, number]> =>
    of('vector', value, numbersSchema(2, options), { ...options, options: names }),

  /** A quaternion. The default is no rotation. */
  rotation: (options?: FieldOptions): Field<Rotation> =>
    of<Rotation>(
      'rotation',
      [0, 0, 0, 1],
      numbersSchema(4).check(z.refine(isSome, 'a quaternion cannot be zero')),
      options,
    ),

  /** A list of two or more points. */
  points: (value: readonly Triple[], options?: FieldOptions): Field<readonly Triple[]> =>
    of('points', value, z.array(numbersSchema(3)).check(z.minLength(2), z.maxLength(10_000)), options),

  /** The id of another item. It follows that item's renaming, and is dropped when the item is deleted. */
  reference: (list: ItemList, types?: readonly string[], options?: FieldOptions): Field<string | undefined> =>
    of<string | undefined>('reference', undefined, z.string(), {
      ...options,
      refersTo: { list, types },
      renamed: (id, rename) => id && rename(id),
    }),

  /** A path from the scene's folder, or a `data:` URL. */
  file: (
    extensions: readonly string[],
    options?: FieldOptions & { readonly holds?: FileContent },
  ): Field<string | undefined> =>
    of<string | undefined>('file', undefined, z.string().check(z.minLength(1)), {
      ...options,
      options: extensions,
    }),
};

/** A field that the inspector leaves to a panel of its own. */
export function dataField<Value>(value: Value, schema: object, help: string): Field<Value> {
  return of('data', value, schema, { help });
}

/** An object with a `type`, whose other entries are checked by the fields of that type. */
export function variantsSchema(variants: Readonly<Record<string, { readonly fields: Fields }>>): object {
  const schemas = new Map(Object.entries(variants).map(([type, { fields }]) => [type, objectSchema(fields)]));
  return z.looseObject({ type: z.enum([...schemas.keys()]) }).check(
    z.superRefine((value, context) => {
      const result = (schemas.get(value.type) as z.ZodMiniType).safeParse(value);
      for (const issue of result.error?.issues ?? []) context.addIssue({ ...issue });
    }),
  );
}

/** Every field may be left out, and unknown ones are let through. */
export function objectSchema(fields: Fields): object {
  const entries = Object.entries(fields).map(([name, { schema }]) => [
    name,
    z.optional(schema as z.ZodMiniType),
  ]);
  return z.looseObject(Object.fromEntries(entries) as Record<string, z.ZodMiniType>);
}

/** The ids of other items that a field's value holds. */
export function idsMentioned(field: Field, value: unknown): string[] {
  const ids: string[] = [];
  if (value === undefined) return ids;
  field.renamed?.(value, (id) => {
    ids.push(id);
    return id;
  });
  return ids;
}

export function defaultsOf<Of extends Fields>(fields: Of): PropsOf<Of> {
  return Object.fromEntries(
    Object.entries(fields).map(([name, each]) => [name, Object.freeze(each.default)]),
  ) as PropsOf<Of>;
}
