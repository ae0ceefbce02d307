import { times, dot, sum } from '@trama/numerics';
import { groupSums, type Groups } from '../../common';

export interface Theil {
  theilL: number;
  theilT: number;
}

/** With p the shares of population and s those of income: L = Σ p ln(p/s) and T = Σ s ln(s/p). */
export function theilOf(perCapita: Float64Array, population: Float64Array): Theil {
  const people = sum(population);
  const average = dot(perCapita, population) / people;
  // Each term is written so that it is never negative, with parts that add up to zero over all regions.
  const excess = perCapita.map((value) => value / average - 1);
  return {
    theilL:
      dot(
        population,
        excess.map((gap, at) => gap - Math.log(perCapita[at] / average)),
      ) / people,
    theilT:
      dot(
        population,
        excess.map((gap, at) => (gap + 1) * Math.log(perCapita[at] / average) - gap),
      ) / people,
  };
}

/** The indices if everyone in a group had the group's mean income. */
export function theilBetween(perCapita: Float64Array, population: Float64Array, groups: Groups): Theil {
  const people = groupSums(groups, population);
  return theilOf(
    groupSums(groups, times(perCapita, population)).map((income, at) => income / people[at]),
    people,
  );
}

/** One less twice the area under the Lorenz curve. */
export function giniOf(perCapita: Float64Array, population: Float64Array): number {
  let [income, area] = [0, 0];
  for (const at of [...perCapita.keys()].sort((a, b) => perCapita[a] - perCapita[b])) {
    const own = perCapita[at] * population[at];
    area += population[at] * (2 * income + own);
    income += own;
  }
  return 1 - area / (income * sum(population));
}
