import { NumericalError } from '@trama/numerics';

/** The stable codes of `extensions.code`. A plugin may add codes of its own. */
export type ErrorCode =
  /** An argument or option is missing, out of range or of the wrong type. */
  | 'BAD_INPUT'
  /** A dataset, run, method, sheet or file does not exist. */
  | 'NOT_FOUND'
  /** A region, sector, variable, column or series is not in the dataset. */
  | 'UNKNOWN_CODE'
  /** The dataset is not of the kind that was needed. */
  | 'WRONG_KIND'
  /** The dataset lacks a part that the question needs. */
  | 'MISSING_DATA'
  /** The bytes are truncated, damaged or in a format that cannot be opened. */
  | 'UNREADABLE_FILE'
  /** The file opens, but its rows and columns are not laid out as expected. */
  | 'UNRECOGNISED_LAYOUT'
  /** The input has two readings; the message names the option that settles it. */
  | 'AMBIGUOUS'
  | 'BAD_CELL'
  | 'DUPLICATE_CODE'
  /** Totals that should agree do not. */
  | 'UNBALANCED'
  /** The model has no solution, or none that makes economic sense. */
  | 'NO_SOLUTION'
  | 'NOT_CONVERGED'
  /** A limit on size, cost or memory was passed. */
  | 'TOO_LARGE'
  | 'TIMED_OUT'
  /** The queue is full or requests come too fast. The same request may succeed later. */
  | 'BUSY'
  /** The key is missing, unknown or revoked. */
  | 'UNAUTHENTICATED'
  /** The key's role, or the page that sent the request, may not do this. */
  | 'FORBIDDEN'
  /** Something else depends on what was to be deleted or replaced. */
  | 'IN_USE'
  | 'CANCELLED'
  | 'INTERRUPTED'
  | 'STORE_ERROR'
  | 'PLUGIN_ERROR'
  | 'INTERNAL_ERROR'
  | (string & Record<never, never>);

/** Where a fault lies. */
export interface Place {
  file?: string;
  sheet?: string;
  /** A spreadsheet address such as `C7`. */
  cell?: string;
  /** Counted from 1. */
  line?: number;
  region?: string;
  sector?: string;
}

/** An error as plain data, as it crosses threads and is stored with a run. */
export interface ErrorReport {
  code: ErrorCode;
  message: string;
  place?: Place;
}

/** A fault that the user can act on. The message starts with the file, sheet and cell when they are given. */
export class TramaError extends Error {
  override readonly name = 'TramaError';

  constructor(
    readonly code: ErrorCode,
    cause: string,
    readonly place?: Place,
  ) {
    super(withLocation(cause, place));
  }

  static fromReport({ code, message, place }: ErrorReport): TramaError {
    const error = new TramaError(code, '', place);
    error.message = message;
    return error;
  }
}

function withLocation(cause: string, { file, sheet, cell, line }: Place = {}): string {
  const location = [file, sheet && `sheet "${sheet}"`, cell ? `cell ${cell}` : line && `line ${line}`].filter(
    Boolean,
  );
  return location.length > 0 ? `${location.join(', ')}: ${cause}` : cause;
}

/** By the system's code. Any write can meet these: an upload, a download, an export or a temporary file. */
const LACKS_OF_ROOM = new Map<unknown, string>([
  ['ENOSPC', 'The disk is full'],
  ['EDQUOT', 'The disk is full for this user'],
  ['EFBIG', 'The disk is full for a file of this size'],
]);

/** Describes anything thrown. An error that is not recognised here is a defect, and gets the `unexpected` code. */
export function reportOf(error: unknown, unexpected: ErrorCode = 'INTERNAL_ERROR'): ErrorReport {
  if (error instanceof TramaError) {
    return { code: error.code, message: error.message, ...(error.place && { place: error.place }) };
  }
  if (error instanceof NumericalError) return { code: error.code, message: error.message };
  const hasMessage = typeof error === 'object' && error !== null && 'message' in error;
  const message = String(hasMessage ? error.message : error);
  const lack = hasMessage && 'code' in error ? LACKS_OF_ROOM.get(error.code) : undefined;
  if (lack) return { code: 'STORE_ERROR', message: `${lack} (${message}). Make room and try again.` };
  return { code: unexpected, message };
}

/** Refuses an argument that lies outside its range, ends included, or is not a number. */
export function checkRange(name: string, value: number, least: number, most = Infinity): void {
  if (value >= least && value <= most) return;
  const range = most === Infinity ? `at least ${least}` : `from ${least} to ${most}`;
  throw new TramaError('BAD_INPUT', `${name} is ${value}, and must be ${range}.`);
}
