export type NumericalErrorCode = 'NOT_CONVERGED' | 'NO_SOLUTION' | 'TOO_LARGE';
export type Axis = 'row' | 'column';

export interface NumericalErrorDetails {
  readonly axis?: Axis;
  readonly index?: number;
  readonly residual?: number;
}

/** A problem with the numbers, which callers restate with their own labels. Misuse is a RangeError instead. */
export class NumericalError extends Error {
  override readonly name = 'NumericalError';
  readonly code: NumericalErrorCode;
  readonly axis?: Axis;
  /** The row or column at fault, from 0. Messages count from 1. */
  readonly index?: number;
  readonly residual?: number;

  constructor(code: NumericalErrorCode, message: string, details: NumericalErrorDetails = {}) {
    super(message);
    this.code = code;
    this.axis = details.axis;
    this.index = details.index;
    this.residual = details.residual;
  }
}
