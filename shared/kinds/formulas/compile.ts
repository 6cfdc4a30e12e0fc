import { didYouMean } from '../../base/did-you-mean';
import { entryOf } from '../../base/json';
import type { AnyProps } from '../../stage/item-state';
import { formulaConstants, formulaFunctions } from './functions';
import { Misfit, Mistake, type Span } from './mistake';
import { binaryOperators, unaryOperators } from './operators';
import { parseFormula, type Syntax } from './parse';
import { asBoolean, asNumber, asVector, type FormulaValue, isFormulaValue, isVector } from './values';

export interface Formula {
  /** Its free names, in the order in which they first appear. */
  readonly inputs: readonly string[];
  /**
   * Takes a value for each input.
   *
   * @throws Mistake
   */
  evaluate(inputs: AnyProps): FormulaValue;
}

type Evaluate = (inputs: AnyProps) => FormulaValue;
type SyntaxOf<Type extends Syntax['type']> = Extract<Syntax, { type: Type }>;

/**
 * Turns a formula into a tree of small functions. Its text is never run as code, and it can reach nothing but its
 * inputs and the tables of operators and functions.
 *
 * @throws Mistake
 */
export function compileFormula(text: string): Formula {
  const compiler = new Compiler(text);
  const whole = { start: text.length - text.trimStart().length, end: text.trimEnd().length };
  const evaluate = compiler.compile(parseFormula(text), whole);
  return {
    inputs: [...compiler.inputs],
    evaluate(inputs) {
      const value = evaluate(inputs);
      if (!isFormulaValue(value))
        throw new Mistake('the result is not a finite number, as when dividing by zero', whole);
      // Adding 0 turns −0 into 0.
      if (isVector(value)) return [value[0] + 0, value[1] + 0, value[2] + 0];
      return typeof value === 'number' ? value + 0 : value;
    },
  };
}

/** Gives a misfit its place, and the name of what refused the value. */
function placed<Args extends unknown[], Result>(
  what: string,
  span: Span,
  work: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => {
    try {
      return work(...args);
    } catch (error) {
      throw error instanceof Misfit ? new Mistake(`${what} ${error.message}`, span) : error;
    }
  };
}

class Compiler {
  readonly inputs = new Set<string>();

  constructor(private readonly text: string) {}

  /** `around` is the place of what holds this part, for a part that does not know its own. */
  compile(syntax: Syntax, around: Span): Evaluate {
    const span = syntax.span ?? around;
    switch (syntax.type) {
      case 'Literal': {
        const { value } = syntax;
        if (value === null) throw new Mistake('a formula has no "null"', span);
        return () => value;
      }
      case 'Identifier':
        return this.#name(syntax.name, span);
      case 'ArrayExpression':
        return this.#vector(syntax, span);
      case 'UnaryExpression': {
        const operand = this.compile(syntax.argument, span);
        const apply = placed(`"${syntax.operator}"`, span, unaryOperators[syntax.operator]);
        return (inputs) => apply(operand(inputs));
      }
      case 'BinaryExpression':
        return this.#binary(syntax, span);
      case 'ConditionalExpression': {
        const [test, yes, no] = [syntax.test, syntax.consequent, syntax.alternate].map((part) =>
          this.compile(part, span),
        );
        const holds = placed('the condition before "?"', syntax.test.span ?? span, asBoolean);
        return (inputs) => (holds(test(inputs)) ? yes(inputs) : no(inputs));
      }
      case 'CallExpression':
        return this.#call(syntax, span);
      case 'MemberExpression':
        return this.#member(syntax, span);
      case 'ThisExpression':
        throw new Mistake('a formula has no "this"', span);
    }
  }

  #name(name: string, span: Span): Evaluate {
    const constant = entryOf(formulaConstants, name);
    if (constant) return () => constant.value;
    this.inputs.add(name);
    return (inputs) => {
      const value = entryOf(inputs, name);
      if (isFormulaValue(value)) return value;
      throw new Mistake(`"${name}" must be a number, true or false, text or a vector`, span);
    };
  }

  #vector({ elements }: SyntaxOf<'ArrayExpression'>, span: Span): Evaluate {
    if (elements.length !== 3) throw new Mistake(`a vector has three numbers, not ${elements.length}`, span);
    const [x, y, z] = (elements as Syntax[]).map((element) => {
      const evaluate = this.compile(element, span);
      return placed('a part of a vector', element.span ?? span, (inputs: AnyProps) =>
        asNumber(evaluate(inputs)),
      );
    });
    return (inputs) => [x(inputs), y(inputs), z(inputs)];
  }

  #binary(syntax: SyntaxOf<'BinaryExpression'>, around: Span): Evaluate {
    const { operator } = syntax;
    const start = this.text.indexOf(operator, endOf(syntax.left));
    const span = { start, end: start + operator.length };
    if (operator === '**' && syntax.left.type === 'UnaryExpression' && !syntax.left.isBracketed)
      throw new Mistake('put brackets around either the sign or the power', span);
    const left = this.compile(syntax.left, around);
    const right = this.compile(syntax.right, around);
    // Every input has a value, so there is nothing to fall back from.
    if (operator === '??') return left;
    if (operator === '&&' || operator === '||') {
      const holds = placed(`"${operator}"`, span, asBoolean);
      return operator === '&&'
        ? (inputs) => holds(left(inputs)) && holds(right(inputs))
        : (inputs) => holds(left(inputs)) || holds(right(inputs));
    }
    const apply = placed(`"${operator}"`, span, binaryOperators[operator]);
    return (inputs) => apply(left(inputs), right(inputs));
  }

  #call({ callee, arguments: given, optional }: SyntaxOf<'CallExpression'>, span: Span): Evaluate {
    if (callee.type !== 'Identifier' || optional)
      throw new Mistake('only a function can be called, by its name', span);
    const { name } = callee;
    const known = entryOf(formulaFunctions, name);
    if (!known) {
      const hint = didYouMean(name, Object.keys(formulaFunctions));
      throw new Mistake(`there is no function "${name}"${hint && `.${hint}`}`, {
        start: span.start,
        end: span.start + name.length,
      });
    }
    const needed = known.takes.filter((each) => !/[?…]$/.test(each)).length;
    if (given.length < needed || (given.length > known.takes.length && !known.takes.includes('…')))
      throw new Mistake(`this is written as ${name}(${known.takes.join(', ')})`, span);
    const values = given.map((each) => this.compile(each, span));
    const call = placed(name, span, known.call);
    return (inputs) => call(...values.map((value) => value(inputs)));
  }

  #member({ object, property, computed, optional }: SyntaxOf<'MemberExpression'>, span: Span): Evaluate {
    const name = !computed && !optional && property.type === 'Identifier' ? property.name : '';
    const axis = ['x', 'y', 'z'].indexOf(name);
    if (axis < 0) throw new Mistake('only .x, .y and .z can be taken from a value', span);
    const evaluate = this.compile(object, span);
    const vector = placed(`".${name}"`, span, asVector);
    return (inputs) => vector(evaluate(inputs))[axis];
  }
}

/** An operation that stands in no brackets ends where its right side does. */
function endOf(syntax: Syntax): number {
  return syntax.span?.end ?? (syntax.type === 'BinaryExpression' ? endOf(syntax.right) : 0);
}
