import { note, type Note } from '@trama/model';
import { normalCdf } from '@trama/numerics';
import type { DeterministicTerms } from '../choices';
import { SURFACES } from './mackinnon-tables';

export interface Significance {
  pValue: number;
  critical1: number;
  critical5: number;
  critical10: number;
}

function polynomial(coefficients: readonly number[], x: number): number {
  return coefficients.reduceRight((total, coefficient) => total * x + coefficient, 0);
}

/** For a Dickey-Fuller τ: of one series, or of the residuals of a regression among several `variables`. */
export function tauSignificance(
  tau: number,
  deterministic: DeterministicTerms,
  observations: number,
  variables = 1,
): Significance {
  const { join, most, left, right, critical } = SURFACES[deterministic][variables - 1];
  // Past its vertex the parabola would rise again.
  const vertex = -left[1] / (2 * left[2]);
  const score = tau <= join ? polynomial(left, Math.max(tau, vertex)) : polynomial(right, tau);
  const [critical1, critical5, critical10] = critical.map((surface) => polynomial(surface, 1 / observations));
  return { pValue: tau > most ? 1 : normalCdf(score), critical1, critical5, critical10 };
}

/** For p-values that come from a fitted curve and not from the distribution itself. */
export function approximationNotes(source: string, pValues: readonly number[], observations: number): Note[] {
  const farTail = pValues.some((p) => p < 1e-4)
    ? ' Read one below 0.0001 as "below 0.0001": the curve was not fitted that far.'
    : '';
  const notes = [note('ASYMPTOTIC', `P-values are for large samples, by ${source}.${farTail}`)];
  if (observations < 50)
    notes.push(
      note(
        'SHORT_SAMPLE',
        `With ${observations} observations, large-sample p-values are only a rough guide.`,
      ),
    );
  return notes;
}

/** Kwiatkowski, Phillips, Schmidt and Shin (1992), Journal of Econometrics 54, table 1. */
const KPSS_CRITICAL = {
  CONSTANT: { critical1: 0.739, critical5: 0.463, critical10: 0.347 },
  TREND: { critical1: 0.216, critical5: 0.146, critical10: 0.119 },
};

/** The limit of KPSS is Σ χ²₁ / zₖ², over the zeros zₖ of a determinant. `interval` gives z₂ₖ₋₁ and z₂ₖ. */
const KPSS_LIMITS = {
  CONSTANT: {
    determinant: (z: number): number => Math.sin(z) / z,
    interval: (k: number): number[] => [(2 * k - 1) * Math.PI, 2 * k * Math.PI],
  },
  TREND: {
    determinant: (z: number): number =>
      (24 * Math.sin(z / 2) * (2 * Math.sin(z / 2) - z * Math.cos(z / 2))) / z ** 4,
    interval: (k: number): number[] => {
      // The kth solution of tan y = y.
      let y = k * Math.PI;
      for (let step = 0; step < 20; step++) y = k * Math.PI + Math.atan(y);
      return [2 * k * Math.PI, 2 * y];
    },
  },
};

const NODES = 400;
/** Below this the lower tail of either limit is under 1e-40. */
const CERTAIN_BELOW = 1e-3;

/**
 * Smirnov's formula, P(W > x) = (2/π) Σ (-1)ᵏ⁺¹ ∫ exp(-x z²/2) / (z √-D(z)) dz over each interval, which keeps
 * its relative accuracy in the far tail. Chebyshev's nodes absorb the poles at the ends.
 */
export function kpssSignificance(statistic: number, deterministic: 'CONSTANT' | 'TREND'): Significance {
  const { determinant, interval } = KPSS_LIMITS[deterministic];
  let pValue = statistic < CERTAIN_BELOW ? 1 : 0;
  for (let k = 1; statistic >= CERTAIN_BELOW; k++) {
    const [from, to] = interval(k);
    let term = 0;
    for (let node = 0.5; node < NODES; node++) {
      const angle = (Math.PI * node) / NODES;
      const z = (from + to - (to - from) * Math.cos(angle)) / 2;
      term +=
        ((to - from) * Math.sin(angle) * Math.exp((-statistic * z * z) / 2)) /
        (NODES * z * Math.sqrt(-determinant(z)));
    }
    pValue += k % 2 === 1 ? term : -term;
    if (term <= 1e-16 * pValue) break;
  }
  return { pValue: Math.min(1, pValue), ...KPSS_CRITICAL[deterministic] };
}
