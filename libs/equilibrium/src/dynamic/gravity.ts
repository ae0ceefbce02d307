// A stand-in for worker records. Its flows are symmetric, so the base year is a steady state and no trend is invented.
import { figure, note, TramaError, type Note } from '@trama/model';
import { multiplyVector, rowSums, sum, zeros } from '@trama/numerics';
import { blockOf, domesticRegionsOf, type Economy } from '../economy/economy';
import { forEachFlow, type Equilibrium } from '../solver/equilibrium';
import { labourMarketsOf, type Labour } from './labour';

export interface GravitySettings {
  mobilityRate: number;
  migrationRate: number;
  nonEmploymentShare: number;
}

/**
 * μ[a, b] = (1 − mobility) · [a = b] + moves[r, s] · L[b] / (N[r] N[s]), for markets a and b in regions r and s
 * of N people. Between regions, moves[r, s] ∝ N[r] N[s] √(T[r, s] T[s, r] / (T[r, r] T[s, s])), where T is trade.
 */
export function gravityLabour(
  economy: Economy,
  base: Equilibrium,
  settings: GravitySettings,
): { labour: Labour; notes: Note[] } {
  const { mobilityRate, migrationRate, nonEmploymentShare } = settings;
  const { regions, sectors, workers } = economy;
  const [domestic, width] = [domesticRegionsOf(economy), sectors.length + 1];
  const people = Float64Array.from(labourMarketsOf(economy), ({ region, market }) =>
    market === undefined
      ? (sum(blockOf(workers, region, sectors.length)) * nonEmploymentShare) / (1 - nonEmploymentShare)
      : workers[market],
  );
  const byRegion = (values: Float64Array): Float64Array =>
    Float64Array.from(domestic, (_, at) => sum(blockOf(values, at, width)));
  const population = byRegion(people);
  const trade = regions.map(() => new Float64Array(regions.length));
  forEachFlow(economy, base, (value, _route, origin, destination) => (trade[origin][destination] += value));

  const moves = zeros(domestic.length, domestic.length);
  domestic.forEach((from, r) =>
    domestic.forEach((to, s) => {
      const closeness = Math.sqrt((trade[from][to] * trade[to][from]) / (trade[from][from] * trade[to][to]));
      if (r !== s && Number.isFinite(closeness))
        moves.values[r * domestic.length + s] = population[r] * population[s] * closeness;
    }),
  );
  const scale = sum(moves.values) > 0 ? (migrationRate * sum(population)) / sum(moves.values) : 0;
  moves.values.forEach((value, at) => (moves.values[at] = value * scale));
  rowSums(moves).forEach((leaving, r) => {
    const { code } = regions[domestic[r]];
    if (leaving > mobilityRate * population[r]) {
      throw new TramaError(
        'BAD_INPUT',
        `migrationRate ${migrationRate} would take ${figure(leaving / population[r], 3)} of the people out of "${code}" each year, which is more than mobilityRate.`,
        { region: code },
      );
    }
    moves.values[r * (domestic.length + 1)] = mobilityRate * population[r] - leaving;
  });

  /** The mean of a figure by region over the regions that each one's movers go to, times mobility. */
  const reached = (totals: Float64Array): Float64Array =>
    multiplyVector(
      moves,
      totals.map((total, r) => total / population[r]),
    ).map((value, r) => value / population[r]);
  const transitions: Labour['transitions'] = {
    size: people.length,
    apply(vector) {
      const mean = reached(byRegion(vector.map((value, at) => value * people[at])));
      return vector.map((value, at) => (1 - mobilityRate) * value + mean[Math.floor(at / width)]);
    },
    applyTransposed(vector) {
      const mean = reached(byRegion(vector));
      return vector.map(
        (value, at) => (1 - mobilityRate) * value + people[at] * mean[Math.floor(at / width)],
      );
    },
  };
  const percent = (share: number): string => `${figure(100 * share, 4)}%`;
  const message =
    `Migration is a gravity-based stand-in, not worker records: ${percent(nonEmploymentShare)} of people are not employed, ` +
    `${percent(mobilityRate)} choose their market afresh each year, by its size, and ${percent(scale > 0 ? migrationRate : 0)} change ` +
    'region, most to those they trade most with. Employment and welfare rest on it; give migration to replace it.';
  return { labour: { people, transitions }, notes: [note('GRAVITY_STAND_IN', message)] };
}
