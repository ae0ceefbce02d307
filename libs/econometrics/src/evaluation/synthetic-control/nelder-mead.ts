export interface Vertex {
  point: number[];
  value: number;
}

const ITERATIONS_PER_DIMENSION = 2000;

/**
 * A local minimum of a function with kinks, by Nelder and Mead's simplex. It ends when the values agree to the
 * relative `tolerance`, and gives undefined if they never do.
 */
export function nelderMead(
  objective: (point: number[]) => number,
  start: number[],
  step: number,
  tolerance: number,
): Vertex | undefined {
  const size = start.length;
  const vertexAt = (point: number[]): Vertex => ({ point, value: objective(point) });
  const between = (from: number[], to: number[], share: number): Vertex =>
    vertexAt(from.map((value, i) => value + share * (to[i] - value)));
  let simplex = [
    vertexAt(start),
    ...start.map((_, j) => vertexAt(start.map((value, i) => (i === j ? value + step : value)))),
  ];
  for (let iteration = 0; iteration < ITERATIONS_PER_DIMENSION * size; iteration++) {
    simplex.sort((a, b) => a.value - b.value);
    const [best, worst] = [simplex[0], simplex[size]];
    const isPoint = worst.point.every((value, i) => Math.abs(value - best.point[i]) <= tolerance * step);
    if (isPoint || worst.value - best.value <= tolerance * best.value) return best;
    const centre = start.map(
      (_, i) => (simplex.reduce((total, { point }) => total + point[i], 0) - worst.point[i]) / size,
    );
    const reflected = between(centre, worst.point, -1);
    if (reflected.value < best.value) {
      const expanded = between(centre, worst.point, -2);
      simplex[size] = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < simplex[size - 1].value) {
      simplex[size] = reflected;
    } else {
      const contracted = between(centre, worst.point, reflected.value < worst.value ? -0.5 : 0.5);
      if (contracted.value < Math.min(reflected.value, worst.value)) simplex[size] = contracted;
      else
        simplex = simplex.map((vertex) => (vertex === best ? best : between(best.point, vertex.point, 0.5)));
    }
  }
  return undefined;
}
