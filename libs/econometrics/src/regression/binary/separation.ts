import { listSome, TramaError } from '@trama/model';
import { maxAbs } from '@trama/numerics';
import { INTERCEPT, type Term } from '../../common';

/**
 * Whether moving the index by `change` makes no observation less likely, and some more. The likelihood then
 * rises for ever along that direction. `signs` are 1 for a success and -1 for a failure.
 */
export function separates(signs: Float64Array, change: Float64Array): boolean {
  const largest = maxAbs(change);
  return largest > 1e-3 && signs.every((sign, at) => sign * change[at] >= -1e-9 * largest);
}

/** Names a term that separates the outcomes alone, or else those that take part in the `direction`. */
export function separationError(
  response: string,
  signs: Float64Array,
  terms: readonly Term[],
  direction: Float64Array,
): TramaError {
  const parts = terms.map(({ values }, j) => Math.abs(direction[j]) * maxAbs(values));
  const involved = terms.filter(({ name }, j) => name !== INTERCEPT && parts[j] > 1e-6 * Math.max(...parts));
  const alone = involved.find(({ values }) => splitsOutcomes(signs, values));
  const culprit = alone
    ? `"${alone.name}"`
    : `A combination of ${listSome(involved.map(({ name }) => `"${name}"`))}`;
  return new TramaError(
    'SEPARATION',
    `${culprit} predicts "${response}" perfectly in some or all rows, so the estimates would be infinite. Drop the ` +
      'term, merge categories, or leave those rows out.',
  );
}

function splitsOutcomes(signs: Float64Array, values: Float64Array): boolean {
  const rangeOf = (sign: number): number[] => {
    const own = values.filter((_, at) => signs[at] === sign).sort();
    return [own[0], own[own.length - 1]];
  };
  const [[lowSuccess, highSuccess], [lowFailure, highFailure]] = [rangeOf(1), rangeOf(-1)];
  return highFailure <= lowSuccess || highSuccess <= lowFailure;
}
