// With B the within-group blocks of A, S = (I - B)^-1 (A - B) and k groups:
//
//     Mw = (I - B)^-1      Mc = (I - S^k)^-1      Mx = I + S + … + S^(k-1)      M = Mx Mc Mw = Mc Mx Mw
import { TramaError } from '@trama/model';
import { NumericalError, type Matrix } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import {
  add,
  inverseOfIdentityLess,
  isBlockDiagonal,
  join,
  product,
  split,
  type BlockMatrix,
  type Partition,
} from './block-matrix';

export type LoopOrder = 'CLOSED_LOOP_FIRST' | 'CROSS_GROUP_FIRST';

export interface Decomposition {
  partition: Partition;
  /** Mw */
  within: BlockMatrix;
  /** Mc */
  closed: BlockMatrix;
  /** Mx - I */
  spread: BlockMatrix;
}

export interface LoopEffects<Value> {
  closedLoop: Value;
  crossGroup: Value;
}

export function decompose(coefficients: Matrix, partition: Partition, progress?: Progress): Decomposition {
  const blocks = split(coefficients, partition);
  const keeping = (diagonal: boolean): BlockMatrix =>
    blocks.map((row, a) => row.map((block, b) => ((a === b) === diagonal ? block : undefined)));
  const within = inverseOr(keeping(true), partition, 'within-group');
  progress?.(0.3, 'Following income between groups');
  const { power, lower } = powersOf(product(within, keeping(false)), partition.length);
  progress?.(0.6, 'Closing the loop');
  return { partition, within, closed: inverseOr(power, partition, 'closed-loop'), spread: lower };
}

/** Stone's last two terms of M. Where Mc is full, what is left of M costs less than one more full product. */
export function loopTerms(
  decomposition: Decomposition,
  order: LoopOrder,
  multipliers: () => Matrix,
): LoopEffects<BlockMatrix> {
  const { partition, within, closed, spread } = decomposition;
  if (isBlockDiagonal(closed)) return loopEffects(decomposition, within, order);
  const whole = split(multipliers(), partition);
  if (order === 'CLOSED_LOOP_FIRST') {
    const afterClosed = product(closed, within);
    return { closedLoop: add(afterClosed, within, -1), crossGroup: add(whole, afterClosed, -1) };
  }
  const crossGroup = product(spread, within);
  return { closedLoop: add(whole, add(within, crossGroup), -1), crossGroup };
}

/** The same terms, for injections that have been through Mw. */
function loopEffects(
  { closed, spread }: Decomposition,
  afterWithin: BlockMatrix,
  order: LoopOrder,
): LoopEffects<BlockMatrix> {
  if (order === 'CLOSED_LOOP_FIRST') {
    const afterClosed = product(closed, afterWithin);
    return { closedLoop: add(afterClosed, afterWithin, -1), crossGroup: product(spread, afterClosed) };
  }
  const crossGroup = product(spread, afterWithin);
  const afterCross = add(afterWithin, crossGroup);
  return { closedLoop: add(product(closed, afterCross), afterCross, -1), crossGroup };
}

/** The three effects that, with the injection itself, add up to M dx. */
export function effectsOf(
  decomposition: Decomposition,
  injection: Float64Array,
  order: LoopOrder,
): LoopEffects<Float64Array> & { withinGroup: Float64Array } {
  const { partition, within } = decomposition;
  const vectorOf = (blocks: BlockMatrix): Float64Array => join(blocks, partition, [[0]]).values;
  const given = split({ rows: injection.length, columns: 1, values: injection }, partition, [[0]]);
  const afterWithin = product(within, given);
  const { closedLoop, crossGroup } = loopEffects(decomposition, afterWithin, order);
  return {
    withinGroup: vectorOf(add(afterWithin, given, -1)),
    closedLoop: vectorOf(closedLoop),
    crossGroup: vectorOf(crossGroup),
  };
}

/** S^k, and S + … + S^(k-1), by doubling. */
function powersOf(step: BlockMatrix, exponent: number): { power: BlockMatrix; lower: BlockMatrix } {
  if (exponent === 1) return { power: step, lower: step.map((row) => row.map(() => undefined)) };
  if (exponent % 2 === 1) {
    const { power, lower } = powersOf(step, exponent - 1);
    return { power: product(power, step), lower: add(lower, power) };
  }
  const { power, lower } = powersOf(step, exponent / 2);
  return { power: product(power, power), lower: add(add(lower, power), product(power, lower)) };
}

function inverseOr(blocks: BlockMatrix, partition: Partition, effect: string): BlockMatrix {
  try {
    return inverseOfIdentityLess(blocks, partition);
  } catch (error) {
    if (!(error instanceof NumericalError && error.code === 'NO_SOLUTION')) throw error;
    throw new TramaError(
      'NO_SOLUTION',
      `The ${effect} multipliers are infinite with these blocks of accounts. Choose other blocks.`,
    );
  }
}
