// What reports add up: an equilibrium's real and nominal levels.
import { dot, sum } from '@trama/numerics';
import { blockOf, type Economy } from '../economy/economy';
import { forEachFlow, type Equilibrium } from '../solver/equilibrium';
import { originShareOf } from '../solver/policy';
import type { RevenueInstrument } from './report.types';

/** One side of a comparison. */
export interface Outcome {
  equilibrium: Equilibrium;
  /** By region, the non-employed included. Without it, people are the workers. */
  population?: Float64Array;
}

export interface Levels {
  /** By region: 1 / Pc, with Pc = 1 in the base year. */
  deflators: Float64Array;
  /** By market. Abroad, workers are counted in units of the base year's value added. */
  workers: Float64Array;
  valueAdded: Float64Array;
  wages: Float64Array;
  /** By region. */
  gdp: Float64Array;
  nominalGdp: Float64Array;
  revenue: Float64Array;
  nominalRevenue: Float64Array;
  income: Float64Array;
  population: Float64Array;
}

export function levelsOf(
  economy: Economy,
  base: Equilibrium,
  baseWorkers: Float64Array,
  { equilibrium, population }: Outcome,
): Levels {
  const width = economy.sectors.length;
  const regionOf = (market: number): number => Math.floor(market / width);
  const deflators = equilibrium.logConsumerPrices.map((price, at) =>
    Math.exp(base.logConsumerPrices[at] - price),
  );
  const real = (values: Float64Array): Float64Array => values.map((value, at) => value * deflators[at]);
  const workers = baseWorkers.map((number, at) =>
    economy.regions[regionOf(at)].domestic
      ? number * Math.exp(equilibrium.logLabour[at])
      : equilibrium.valueAdded[at] / Math.exp(equilibrium.logWages[at]),
  );
  const valueAdded = equilibrium.valueAdded.map((value, at) => value * deflators[regionOf(at)]);
  const nominalGdp = equilibrium.revenue.map(
    (revenue, at) => revenue + sum(blockOf(equilibrium.valueAdded, at, width)),
  );
  return {
    deflators,
    workers,
    valueAdded,
    wages: valueAdded.map((value, at) => value * (1 - economy.structureShares[regionOf(at)])),
    gdp: real(nominalGdp),
    nominalGdp,
    revenue: real(equilibrium.revenue),
    nominalRevenue: equilibrium.revenue,
    income: real(equilibrium.income),
    population: deflators.map((_, at) => population?.[at] || sum(blockOf(workers, at, width))),
  };
}

/** Nominal, by region. */
export function revenuesOf(
  economy: Economy,
  equilibrium: Equilibrium,
): Record<RevenueInstrument, Float64Array> {
  const { policy } = equilibrium.regime;
  const width = economy.sectors.length;
  const [tariffs, taxes] = [
    new Float64Array(economy.regions.length),
    new Float64Array(economy.regions.length),
  ];
  if (policy.rebated) {
    forEachFlow(economy, equilibrium, (value, route, origin, destination) => {
      const [tax, kept] = [value * policy.purchaseTaxes[route], originShareOf(economy, origin, destination)];
      tariffs[destination] += value * policy.tariffs[route];
      taxes[origin] += tax * kept;
      taxes[destination] += tax * (1 - kept);
    });
  }
  const levied = (rates: Float64Array, bases: Float64Array): Float64Array =>
    taxes.map((_, at) => dot(blockOf(rates, at, width), blockOf(bases, at, width)));
  return {
    TARIFF: tariffs,
    PURCHASE_TAX: taxes,
    INPUT_CREDIT: levied(policy.inputWedges, equilibrium.intermediate),
    FINAL_TAX: levied(policy.finalTaxes, equilibrium.final),
  };
}
