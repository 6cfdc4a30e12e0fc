import * as z from 'zod/mini';
import { InputError } from '../../base/input-error';
import type { Field } from '../../document/fields';
import type { Item } from '../../stage/item';
import type { AnyProps } from '../../stage/item-state';
import { inputSlot } from '../../stage/kind';
import { defineAction } from '../common/define-action';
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
  const missing = formula.inputs.filter((name) => !Object.hasOwn(inputs, name));
  if (missing.length > 0) return { missing };
  const value = orMistake(() => formula.evaluate(inputs));
  return value instanceof Mistake ? { mistake: value } : { value };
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

/** The last outcome of each formula, so that its signal need not work it out again. */
const outcomes = new WeakMap<Item, { readonly state: object; readonly outcome: FormulaOutcome }>();
/** The mistake that each formula has reported, so that a drag through it reports it once. */
const reported = new WeakMap<Item, string | undefined>();

function presentOutcome(action: Item): FormulaOutcome {
  const known = outcomes.get(action);
  if (known?.state === action.state) return known.outcome;
  const outcome = outcomeOf(action.props.formula as string, action.inputs);
  outcomes.set(action, { state: action.state, outcome });
  return outcome;
}

export const formula = defineAction({
  type: 'formula',
  description: 'Works out a number, true or false, text or a vector from its inputs.',
  fields: { formula: formulaField },
  slotsFor({ formula: text }) {
    const read = typeof text === 'string' ? readFormula(text) : undefined;
    const names = read && !(read instanceof Mistake) ? read.inputs : [];
    return Object.fromEntries(
      names.map((name) => [name, inputSlot(name, 'any', 'An input of the formula.')]),
    );
  },
  settle(action) {
    const outcome = presentOutcome(action);
    const message =
      'mistake' in outcome
        ? `The formula "${action.id}" has no value; ${outcome.mistake.message}.`
        : undefined;
    const isNew = message !== reported.get(action);
    if (isNew) reported.set(action, message);
    if (isNew && message) throw new InputError(message);
  },
  signals: {
    valueChanged: {
      type: 'any',
      appliesAtStart: true,
      help: 'The result. It has no value until every input has one.',
      read(action) {
        const outcome = presentOutcome(action);
        return 'value' in outcome ? outcome.value : undefined;
      },
    },
  },
});

export const kinds = [formula];
