import * as z from 'zod/mini';
import { InputError } from '../../base/input-error';
import type { Field, Fields } from '../../document/fields';
import { Item } from '../../stage/item';
import type { AnyProps } from '../../stage/item-state';
import {
  completeKind,
  inputSlot,
  type InputTypes,
  type Kind,
  type KindSpec,
  type SlotSpec,
} from '../../stage/kind';
import { compileFormula, type Formula } from './compile';
import { Mistake } from './mistake';
import type { FormulaValue } from './values';

/** What a formula comes to now. */
export type FormulaOutcome =
  { readonly value: FormulaValue } | { readonly mistake: Mistake } | { readonly missing: readonly string[] };

const mostCompiled = 1000;
const compiled = new Map<string, Formula | Mistake>();

/** A formula's text, read. An editor can ask this of a draft, to mark its mistake and list its inputs. */
export function readFormula(text: string): Formula | Mistake {
  const known = compiled.get(text);
  if (known) return known;
  if (compiled.size >= mostCompiled) compiled.clear();
  const formula = orMistake(() => compileFormula(text));
  compiled.set(text, formula);
  return formula;
}

/** What a formula's text comes to with these inputs. */
export function outcomeOf(text: string, inputs: AnyProps): FormulaOutcome {
  const formula = readFormula(text);
  if (formula instanceof Mistake) return { mistake: formula };
  const result = resultOf(formula, inputs);
  if (result === undefined) return { missing: formula.inputs.filter((name) => !Object.hasOwn(inputs, name)) };
  return result instanceof Mistake ? { mistake: result } : { value: result };
}

/** Undefined while an input is missing. */
function resultOf(formula: Formula | Mistake, inputs: AnyProps): FormulaValue | Mistake | undefined {
  if (formula instanceof Mistake) return formula;
  for (const name of formula.inputs) if (!Object.hasOwn(inputs, name)) return undefined;
  return orMistake(() => formula.evaluate(inputs));
}

function orMistake<Result>(work: () => Result): Result | Mistake {
  try {
    return work();
  } catch (error) {
    if (error instanceof Mistake) return error;
    throw error;
  }
}

const formulaField: Field<string> = {
  type: 'formula',
  default: 'x',
  help: 'The expression to work out, such as `2 * x + 1`. Each name in it that is not a function or a constant becomes an input.',
  schema: z.string().check(
    z.superRefine((text, context) => {
      const formula = readFormula(text);
      if (formula instanceof Mistake)
        context.addIssue({ code: 'custom', message: formula.message, params: { isWhole: true } });
    }),
  ),
};

const slots = new Map<string, SlotSpec>();

/** Formulas share the slots of one name, which keeps a long chain of them small enough for the processor's cache. */
function slotNamed(name: string): SlotSpec {
  if (slots.size >= mostCompiled) slots.clear();
  const slot = slots.get(name) ?? inputSlot(name, 'any', 'An input of the formula.');
  slots.set(name, slot);
  return slot;
}

/** A formula on the stage. It keeps its compiled text and its result, so that neither is worked out twice. */
class FormulaAction extends Item<{ readonly formula: string }> {
  #formula!: Formula | Mistake;
  /** The fields and the inputs from which the result has come. */
  #props: object | undefined;
  #inputs: AnyProps | undefined;
  #result: FormulaValue | Mistake | undefined;
  /** So that a drag through a mistake reports it once. */
  #reported: string | undefined;

  get value(): FormulaValue | undefined {
    this.#update();
    return this.#result instanceof Mistake ? undefined : this.#result;
  }

  /** Throws its mistake, if it has a new one. */
  reportMistake(): void {
    this.#update();
    const message = this.#result instanceof Mistake ? this.#result.message : undefined;
    if (message === this.#reported) return;
    this.#reported = message;
    if (message) throw new InputError(`The formula "${this.id}" has no value; ${message}.`);
  }

  #update(): void {
    const { props, inputs } = this;
    if (props !== this.#props) this.#formula = readFormula(props.formula);
    else if (inputs === this.#inputs) return;
    this.#props = props;
    this.#inputs = inputs;
    this.#result = resultOf(this.#formula, inputs);
  }
}

const spec: KindSpec<FormulaAction, Fields, InputTypes> = {
  type: 'formula',
  description: 'Works out a number, true or false, text or a vector from its inputs.',
  fields: { formula: formulaField },
  slotsFor({ formula: text }) {
    const read = typeof text === 'string' ? readFormula(text) : undefined;
    const names = read && !(read instanceof Mistake) ? read.inputs : [];
    return Object.fromEntries(names.map((name) => [name, slotNamed(name)]));
  },
  settle: (action) => action.reportMistake(),
  signals: {
    valueChanged: {
      type: 'any',
      appliesAtStart: true,
      help: 'The result. It has no value until every input has one.',
      read: ({ value }) => value,
    },
  },
};

export const formula: Kind<FormulaAction> = {
  ...completeKind('actions', spec),
  create: (scope, data) => new FormulaAction(formula, scope, data),
};

export const kinds = [formula];
