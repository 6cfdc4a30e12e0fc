import { InputError } from '../../base/input-error';

/** A stretch of a formula's text, from the index of its first character to the index after its last. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Something wrong in a formula, with the place where it is. */
export class Mistake extends InputError {
  readonly span: Span;

  constructor(
    /** What is wrong, without the place. */
    readonly reason: string,
    { start, end }: Span,
  ) {
    super(`column ${start + 1}: ${reason}`);
    this.span = { start, end };
  }
}

/** A value that does not fit an operator or a function. Whoever knows the place makes a `Mistake` of it. */
export class Misfit extends Error {}
