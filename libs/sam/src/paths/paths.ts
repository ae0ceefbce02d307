// Defourny and Thorbecke's analysis. A path visits no account twice, and the loops that touch it amplify it by the
// determinant of M over its accounts. The total influences of all paths add up to M[destination, origin].
import { counted, TramaError } from '@trama/model';
import { invert, type Matrix } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import { cellOf, identityLess, magnitudesOf, submatrix } from '../matrix/submatrix';
import { instabilityOf } from '../model/stability';

export interface ElementaryPath {
  /** From the origin to the destination. */
  rows: number[];
  /** The product of the spending shares along it. */
  direct: number;
  pathMultiplier: number;
  total: number;
}

export interface PathRequest {
  origin: number;
  destination: number;
  /** The least magnitude of total influence that is listed. */
  cutoff: number;
  maxDepth: number;
  progress?: Progress;
}

const MOST_PATHS = 100_000;
const MOST_STEPS = 2_000_000;

/**
 * Every path of up to `maxDepth` links that reaches the cutoff, the largest first. All the paths that begin with P and
 * go on to v carry at most |direct| · det M̄[P, P] · M̄[destination, v], where M̄ is made from |A|, so none is missed.
 */
export function elementaryPaths(
  coefficients: Matrix,
  multipliers: Matrix,
  request: PathRequest,
): ElementaryPath[] {
  const { origin, destination, cutoff, maxDepth, progress } = request;
  const bounds = unsignedMultipliers(coefficients, multipliers);
  const paths: ElementaryPath[] = [];
  const chain = [origin];
  let steps = 0;

  const follow = (direct: number): void => {
    if (++steps > MOST_STEPS || paths.length > MOST_PATHS) throw tooMany();
    if (steps % 1000 === 0) progress?.(steps / MOST_STEPS, 'Following paths');
    const payer = chain[chain.length - 1];
    if (payer === destination) {
      const pathMultiplier = determinant(submatrix(multipliers, chain, chain));
      const total = direct * pathMultiplier;
      if (Math.abs(total) >= cutoff) paths.push({ rows: [...chain], direct, pathMultiplier, total });
      return;
    }
    const reach = bounds ? Math.abs(direct) * determinant(submatrix(bounds, chain, chain)) : Infinity;
    for (let payee = 0; payee < coefficients.rows; payee++) {
      const share = cellOf(coefficients, payee, payer);
      if (share === 0 || (chain.length === maxDepth && payee !== destination)) continue;
      if (bounds && reach * Math.abs(share) * cellOf(bounds, destination, payee) < cutoff) continue;
      if (chain.includes(payee)) continue;
      chain.push(payee);
      follow(direct * share);
      chain.pop();
    }
  };
  follow(1);
  return paths.sort((a, b) => Math.abs(b.total) - Math.abs(a.total));
}

/** Undefined if negative cells are so large that there is no bound, and every path must be tried. */
function unsignedMultipliers(coefficients: Matrix, multipliers: Matrix): Matrix | undefined {
  if (!coefficients.values.some((value) => value < 0)) return multipliers;
  const magnitudes = magnitudesOf(coefficients);
  return instabilityOf(magnitudes) ? undefined : invert(identityLess(magnitudes));
}

/** Of a matrix of a few rows, which it overwrites. */
function determinant({ rows: size, values }: Matrix): number {
  let product = 1;
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++)
      if (Math.abs(values[i * size + k]) > Math.abs(values[best * size + k])) best = i;
    for (let j = k; best !== k && j < size; j++)
      [values[k * size + j], values[best * size + j]] = [values[best * size + j], values[k * size + j]];
    const pivot = values[k * size + k];
    if (pivot === 0) return 0;
    product *= best === k ? pivot : -pivot;
    for (let i = k + 1; i < size; i++) {
      const factor = values[i * size + k] / pivot;
      for (let j = k + 1; j < size; j++) values[i * size + j] -= factor * values[k * size + j];
    }
  }
  return product;
}

function tooMany(): TramaError {
  const limits = `${counted(MOST_PATHS, 'path')} or ${counted(MOST_STEPS, 'step')}`;
  return new TramaError(
    'TOO_LARGE',
    `The search passed ${limits}. Raise thresholdPercent, or lower maxDepth.`,
  );
}
