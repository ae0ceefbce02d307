import { TramaError } from '@trama/model';
import { rootMeanSquare, addScaled, maxAbs, seededRandom, sum } from '@trama/numerics';
import { nearestMixture } from './nearest-mixture';
import { nelderMead, type Vertex } from './nelder-mead';

export interface StudyUnit {
  code: string;
  /** In every period, before the treatment and after. */
  outcomes: Float64Array;
  /** Each divided by its standard deviation across units. */
  predictors: Float64Array;
}

export interface StudyDesign {
  periodsBefore: number;
  /** V. Without it, V is searched for. */
  predictorWeights?: readonly number[];
  seed: number;
}

export interface SyntheticUnit {
  weights: number[];
  predictorWeights: number[];
  /** The unit's outcome less the synthetic one, in every period. */
  gaps: Float64Array;
  rmspeBefore: number;
  rmspeAfter: number;
  /** That of the donors' best mixture for the outcome alone, which no V can beat. */
  leastRmspe: number;
}

/** The search keeps each predictor's weight within this many powers of ten of the largest. */
const WEIGHT_DECADES = 6;
/** The outcome enters the predictors' problem at this scale (its square, as a weight), only to settle ties. */
const TIE_BREAK = 1e-5;
const TRIALS_PER_PREDICTOR = 150;
const TOLERANCE = 1e-8;
/** Each round starts afresh from the best of the last, since a simplex can collapse early. */
const ROUNDS = [
  { starts: 40, tolerance: 1e-3 },
  { starts: 10, tolerance: 1e-5 },
  { starts: 3, tolerance: TOLERANCE },
  { starts: 1, tolerance: TOLERANCE },
];

/** Abadie, Diamond and Hainmueller (2010). With no predictors, the outcomes before the treatment are matched directly. */
export function synthesise(
  unit: StudyUnit,
  donors: readonly StudyUnit[],
  design: StudyDesign,
): SyntheticUnit {
  const { periodsBefore } = design;
  const differences = donors.map(({ outcomes }) => unit.outcomes.map((value, t) => value - outcomes[t]));
  const before = differences.map((values) => values.subarray(0, periodsBefore));
  const rmspeOf = (weights: readonly number[]): number => rootMeanSquare(mixtureOf(before, weights));
  let weights = nearestMixture(before);
  const leastRmspe = rmspeOf(weights);

  const count = unit.predictors.length;
  const spread = Math.max(...before.map(maxAbs));
  const points = before.map((values) =>
    Float64Array.from([...unit.predictors, ...values.map((value) => (TIE_BREAK * value) / (spread || 1))]),
  );
  const weightsFor = (importance: readonly number[]): number[] => {
    const largest = Math.max(...importance);
    importance.forEach((share, k) => {
      const scale = Math.sqrt(share / largest);
      donors.forEach(({ predictors }, j) => (points[j][k] = scale * (unit.predictors[k] - predictors[k])));
    });
    return (weights = nearestMixture(points, weights));
  };
  const importance =
    count === 0
      ? []
      : (design.predictorWeights ??
        searchImportance(
          (trial) => rmspeOf(weightsFor(trial)),
          count,
          leastRmspe + TOLERANCE * spread,
          design.seed,
        ));
  if (count > 0) weightsFor(importance);

  const gaps = mixtureOf(differences, weights);
  // What is left of an exact fit is rounding, and would make any ratio.
  const errorOf = (part: Float64Array): number =>
    rootMeanSquare(part) <= 1e-12 * maxAbs(unit.outcomes) ? 0 : rootMeanSquare(part);
  return {
    weights,
    predictorWeights: importance.map((share) => share / sum(importance)),
    gaps,
    rmspeBefore: errorOf(gaps.subarray(0, periodsBefore)),
    rmspeAfter: errorOf(gaps.subarray(periodsBefore)),
    leastRmspe,
  };
}

function mixtureOf(vectors: readonly Float64Array[], weights: readonly number[]): Float64Array {
  const mixture = new Float64Array(vectors[0].length);
  weights.forEach((weight, j) => weight > 0 && addScaled(mixture, weight, vectors[j]));
  return mixture;
}

/** The loss is not convex in V. So many V are tried, on a log scale, and the best few are each taken to a local minimum. */
function searchImportance(
  loss: (importance: number[]) => number,
  count: number,
  unbeatable: number,
  seed: number,
): number[] {
  const importanceOf = (logs: number[]): number[] => {
    const largest = Math.max(...logs);
    return logs.map((log) => 10 ** Math.max(-WEIGHT_DECADES, log - largest));
  };
  const objective = (logs: number[]): number => Math.max(unbeatable, loss(importanceOf(logs)));
  const random = seededRandom(seed);
  const trials: Vertex[] = [];
  for (let trial = 0; trial < TRIALS_PER_PREDICTOR * count; trial++) {
    // The first trial weighs all alike, and the rest alternate between mild and wide differences.
    const decades = trial === 0 ? 0 : WEIGHT_DECADES / (1 + (trial % 3));
    const point = Array.from({ length: count }, () => decades * random.uniform());
    const value = objective(point);
    if (value === unbeatable || count === 1) return importanceOf(point);
    trials.push({ point, value });
  }
  const byValue = (a: Vertex, b: Vertex): number => a.value - b.value;
  let minima = trials;
  for (const { starts, tolerance } of ROUNDS) {
    minima = minima
      .sort(byValue)
      .slice(0, starts)
      .flatMap(({ point }) => nelderMead(objective, point, 1, tolerance) ?? []);
  }
  if (minima.length === 0) {
    throw new TramaError(
      'NOT_CONVERGED',
      'The search for the weights of the predictors did not settle. Use fewer, or give "predictorWeights".',
    );
  }
  return importanceOf(minima[0].point);
}
