import { factorLu, sum, zeros } from '@trama/numerics';

/** Cumulative shares from (0, 0) to (1, 1), with the classes in rising order of income per family. */
export interface LorenzCurve {
  /** The class that ends at each point after the first. */
  order: number[];
  families: number[];
  income: number[];
}

export function lorenzCurve(incomes: readonly number[], families: readonly number[]): LorenzCurve {
  const order = [...incomes.keys()].sort((a, b) => incomes[a] / families[a] - incomes[b] / families[b]);
  const cumulative = (values: readonly number[]): number[] => {
    let running = 0;
    const sums = order.map((at) => (running += values[at]));
    return [0, ...sums.map((value) => value / running)];
  };
  return { order, families: cumulative(families), income: cumulative(incomes) };
}

/** With straight lines between the points, as if all families of a class had the same income: a lower bound. */
export function linearGini({ order, families, income }: LorenzCurve): number {
  return 1 - sum(order.map((_, at) => (families[at + 1] - families[at]) * (income[at + 1] + income[at])));
}

/** With a not-a-knot cubic spline through four points or more. */
export function splineGini(curve: LorenzCurve): { gini: number; isConvex: boolean } {
  const { order, families, income } = curve;
  const widths = order.map((_, at) => families[at + 1] - families[at]);
  const slopes = order.map((_, at) => (income[at + 1] - income[at]) / widths[at]);
  const size = families.length;
  const [system, bends] = [zeros(size, size), new Float64Array(size)];
  for (let i = 1; i < size - 1; i++) {
    system.values.set([widths[i - 1], 2 * (widths[i - 1] + widths[i]), widths[i]], i * size + i - 1);
    bends[i] = 6 * (slopes[i] - slopes[i - 1]);
  }
  // The third derivative does not jump at the second point, nor at the last but one.
  const smooth = (left: number, right: number): number[] => [right, -left - right, left];
  system.values.set(smooth(widths[0], widths[1]), 0);
  system.values.set(smooth(widths[size - 3], widths[size - 2]), size * size - 3);
  const curvature = factorLu(system).solve(bends);
  // On each piece the area is the trapezium's, less h³ (y''₀ + y''₁) / 24.
  const sag = sum(widths.map((width, at) => (width ** 3 * (curvature[at] + curvature[at + 1])) / 24));
  return { gini: linearGini(curve) + 2 * sag, isConvex: curvature.every((value) => value > -1e-9) };
}

/** Σ s ln(s / f), where s and f are a class's shares of income and of families. */
export function theilIndex({ order, families, income }: LorenzCurve): number {
  return sum(
    order.map((_, at) => {
      const share = income[at + 1] - income[at];
      return share === 0 ? 0 : share * Math.log(share / (families[at + 1] - families[at]));
    }),
  );
}
