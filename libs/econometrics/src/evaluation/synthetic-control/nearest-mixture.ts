import { TramaError } from '@trama/model';
import { dot, triangularFactor } from '@trama/numerics';

/** A point improves the mixture if it lies nearer than the mixture's plane by this share of their lengths. */
const IMPROVEMENT = 1e-13;

/**
 * The weights, not negative and adding to 1, whose mixture of the points is nearest the origin: Wolfe (1976).
 * It is exact after finitely many steps. `start` is an earlier answer for nearly the same points.
 */
export function nearestMixture(points: readonly Float64Array[], start?: readonly number[]): number[] {
  let weights = start ? [...start] : points.map((_, j) => Number(j === 0));
  let active = [...weights.keys()].filter((j) => weights[j] > 0);
  const lengths = points.map((point) => Math.sqrt(dot(point, point)));
  const mixture = new Float64Array(points[0].length);
  let best = { weights, squares: Infinity };
  for (let step = 0; step < 100 * (points.length + mixture.length); step++) {
    const target = affineMinimum(points, active);
    if (!target) return best.squares < Infinity ? best.weights : nearestMixture(points);

    // Walk towards the plane's nearest point, and drop the first point whose weight runs out on the way.
    let [reach, leaving] = [Infinity, -1];
    active.forEach((j, at) => {
      const limit = target[at] < 0 ? weights[j] / (weights[j] - target[at]) : Infinity;
      if (limit < reach) [reach, leaving] = [limit, j];
    });
    weights = [...weights];
    active.forEach(
      (j, at) =>
        (weights[j] = leaving < 0 ? target[at] : Math.max(0, weights[j] + reach * (target[at] - weights[j]))),
    );
    if (leaving >= 0) {
      weights[leaving] = 0;
      active = active.filter((j) => j !== leaving);
      continue;
    }

    mixture.fill(0);
    for (const j of active) for (let i = 0; i < mixture.length; i++) mixture[i] += weights[j] * points[j][i];
    const squares = dot(mixture, mixture);
    // In exact arithmetic every round gains, so one that does not has reached the rounding.
    if (squares >= best.squares) return best.weights;
    best = { weights, squares };
    const gains = points.map((point, j) =>
      active.includes(j) ? 0 : squares - dot(mixture, point) - IMPROVEMENT * Math.sqrt(squares) * lengths[j],
    );
    const entering = gains.indexOf(Math.max(...gains));
    if (gains[entering] <= 0) return weights;
    active.push(entering);
  }
  throw new TramaError('NOT_CONVERGED', 'The weights of the donors did not settle.');
}

/** The same problem with weights of any sign. Undefined if the points are not affinely independent. */
function affineMinimum(points: readonly Float64Array[], active: readonly number[]): number[] | undefined {
  if (active.length === 1) return [1];
  const base = points[active[0]];
  const edges = active.slice(1).map((j) => base.map((value, i) => value - points[j][i]));
  const { values, columns } = triangularFactor([...edges, base]);
  const weights = active.map((_, at) => Number(at === 0));
  for (let i = edges.length - 1; i >= 0; i--) {
    const pivot = values[i * columns + i];
    if (pivot <= IMPROVEMENT * Math.sqrt(dot(edges[i], edges[i]))) return undefined;
    let rest = values[i * columns + edges.length];
    for (let j = i + 1; j < edges.length; j++) rest -= values[i * columns + j] * weights[j + 1];
    weights[0] -= weights[i + 1] = rest / pivot;
  }
  return weights;
}
