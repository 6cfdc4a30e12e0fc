import * as jsepModule from 'jsep';
import { Mistake, type Span } from './mistake';

export const longestFormula = 2000;
export const deepestNesting = 50;

/** A part of a parsed formula. A part that is one token, or stands in brackets, knows its place. */
export type Syntax = { span?: Span; isBracketed?: boolean } & (
  | { readonly type: 'Literal'; readonly value: number | boolean | string | null }
  | { readonly type: 'Identifier'; readonly name: string }
  | { readonly type: 'ArrayExpression'; readonly elements: readonly (Syntax | null)[] }
  | { readonly type: 'UnaryExpression'; readonly operator: string; readonly argument: Syntax }
  | {
      readonly type: 'BinaryExpression';
      readonly operator: string;
      readonly left: Syntax;
      readonly right: Syntax;
    }
  | {
      readonly type: 'ConditionalExpression';
      readonly test: Syntax;
      readonly consequent: Syntax;
      readonly alternate: Syntax;
    }
  | {
      readonly type: 'CallExpression';
      readonly callee: Syntax;
      readonly arguments: readonly Syntax[];
      readonly optional?: boolean;
    }
  | {
      readonly type: 'MemberExpression';
      readonly object: Syntax;
      readonly property: Syntax;
      readonly computed: boolean;
      readonly optional?: boolean;
    }
  | { readonly type: 'ThisExpression' }
);

/** The parser class of jsep, which its own types leave out. */
interface JsepParser {
  readonly expr: string;
  readonly char: string;
  index: number;
  gobbleSpaces(): void;
  gobbleExpression(): Syntax | false;
  gobbleToken(): Syntax | false;
  gobbleGroup(): Syntax | false;
  gobbleArguments(closingCode: number): Syntax[];
  throwError(message: string): never;
}

const { Jsep } = jsepModule as unknown as { Jsep: new (text: string) => JsepParser };

/** Adds to jsep the place of each part and a limit on nesting. It is also stricter about commas and brackets. */
class Parser extends Jsep {
  #depth = 0;

  whole(): Syntax {
    const syntax = this.#required();
    if (this.index < this.expr.length) this.#unexpected();
    return syntax;
  }

  override gobbleToken(): Syntax | false {
    this.gobbleSpaces();
    const start = this.index;
    const syntax = this.#nested(() => super.gobbleToken());
    if (syntax) syntax.span = { start, end: start + this.expr.slice(start, this.index).trimEnd().length };
    return syntax;
  }

  override gobbleGroup(): Syntax {
    const opening = this.index++;
    const syntax = this.#required();
    this.#close(')', opening);
    return { ...syntax, isBracketed: true };
  }

  override gobbleArguments(closingCode: number): Syntax[] {
    const closing = String.fromCharCode(closingCode);
    const opening = this.index - 1;
    const list: Syntax[] = [];
    this.gobbleSpaces();
    while (this.char !== closing && this.char !== '') {
      list.push(this.#required());
      if (this.char !== ',') break;
      this.index++;
      this.gobbleSpaces();
    }
    this.#close(closing, opening);
    return list;
  }

  override throwError(message: string): never {
    const plain = plainMessages.find(([pattern]) => pattern.test(message));
    throw new Mistake(plain ? message.replace(plain[0], plain[1]) : 'this cannot be read', this.#here());
  }

  #nested(parse: () => Syntax | false): Syntax | false {
    if (++this.#depth > deepestNesting)
      throw new Mistake(`this is nested more than ${deepestNesting} deep`, this.#here());
    const syntax = parse();
    this.#depth--;
    return syntax;
  }

  #required(): Syntax {
    return this.gobbleExpression() || this.#unexpected();
  }

  #close(closing: string, opening: number): void {
    if (this.char === '')
      throw new Mistake(`this "${this.expr[opening]}" is never closed`, { start: opening, end: opening + 1 });
    if (this.char !== closing) this.#unexpected();
    this.index++;
  }

  #unexpected(): never {
    const hint = this.char === '=' ? '; to compare, write "=="' : '';
    throw new Mistake(
      this.char === '' ? 'a value is missing' : `"${this.char}" does not belong here${hint}`,
      this.#here(),
    );
  }

  #here(): Span {
    const start = Math.min(this.index, this.expr.length);
    return { start, end: start + 1 };
  }
}

/** jsep's messages, and ours for them. */
const plainMessages: readonly (readonly [RegExp, string])[] = [
  [/^Expected expression after (.*)$/, 'a value is missing after "$1"'],
  [/^(missing unaryOp argument|Expected expression)$/, 'a value is missing'],
  [/^Expected :$/, 'a "?" needs a ":" and a second value'],
  [/^Unclosed quote[^]*$/, 'the text has no closing quote'],
  [/^Variable names cannot start.*$/, 'a name cannot start with a digit; to multiply, write "*"'],
  [/^(Expected exponent|Unexpected period).*$/, 'this is not a number'],
];

/** @throws Mistake */
export function parseFormula(text: string): Syntax {
  if (text.length > longestFormula)
    throw new Mistake(`a formula can be at most ${longestFormula} characters long`, {
      start: longestFormula,
      end: text.length,
    });
  return new Parser(text).whole();
}
