// The equilibrium of one year, in changes from the data. Wages, prices and spending are iterated together.
import { figure, TramaError } from '@trama/model';
import { sum } from '@trama/numerics';
import { blockOf, forEachRoute, type Economy } from '../economy/economy';
import { anderson, type Converged, type Stopping } from './anderson';
import { Markets } from './markets';
import type { Regime } from './policy';

const { exp, log } = Math;

const KEPT = [
  'valueAdded',
  'output',
  'logPrices',
  'logCosts',
  'appeal',
  'demand',
  'intermediate',
  'final',
  'income',
  'revenue',
] as const;

export interface Equilibrium extends Converged, Pick<Markets, (typeof KEPT)[number]> {
  regime: Regime;
  /** By market: ln L̂. Abroad, where workers change sector freely, it is a result. */
  logLabour: Float64Array;
  /** By market: ln ŵ. */
  logWages: Float64Array;
  /** By region: ln P̂c. */
  logConsumerPrices: Float64Array;
}

export interface SolveOptions extends Stopping {
  /** By market: ln L̂ in the domestic regions. */
  logLabour?: Float64Array;
  /** The `point` of a nearby equilibrium. */
  start?: Float64Array;
  onIteration?: () => void;
}

/** In log points. */
const LONGEST_STEP = 0.5;
/** The least share of the trade elasticity that a step allows for, since rivals' costs move too. */
const LEAST_EXPOSURE = 0.3;

/**
 * The unknowns lie in four runs: by market, ln V̂ at home and Y' over its scale abroad, less 1; by market, ln P̂;
 * by region, ln ŵ abroad; and by region, origin revenue over value added.
 */
export class EquilibriumSolver {
  private readonly markets: Markets;
  private readonly logWages: Float64Array;
  private readonly regionValueAdded: Float64Array;
  private readonly outputScales: Float64Array;
  /** By market: about how much excess demand falls when ln V̂ rises by 1. */
  private readonly slopes: Float64Array;

  constructor(readonly economy: Economy) {
    const { regions, sectors, valueAdded, valueAddedShares } = economy;
    this.markets = new Markets(economy);
    this.logWages = new Float64Array(valueAdded.length);
    this.regionValueAdded = Float64Array.from(regions, (_, at) =>
      sum(blockOf(valueAdded, at, sectors.length)),
    );
    this.outputScales = valueAdded.map((value, at) =>
      Math.max(
        value > 0 ? value / valueAddedShares[at] : 0,
        1e-3 * this.regionValueAdded[Math.floor(at / sectors.length)],
      ),
    );
    this.slopes = slopesOf(economy);
  }

  solve(regime: Regime, options: SolveOptions): Equilibrium {
    const { regions, sectors, valueAdded, valueAddedShares, finalShares } = this.economy;
    const logLabour = options.logLabour?.slice() ?? new Float64Array(valueAdded.length);
    const converged = anderson(
      (point) => {
        options.onIteration?.();
        return this.update(point, regime, logLabour);
      },
      options.start ?? new Float64Array(2 * (valueAdded.length + regions.length)),
      { ...options, subject: 'The equilibrium of wages and prices', longestStep: LONGEST_STEP },
    );
    const kept = Object.fromEntries(KEPT.map((name) => [name, this.markets[name].slice()])) as Pick<
      Markets,
      (typeof KEPT)[number]
    >;
    const logConsumerPrices = new Float64Array(regions.length);
    regions.forEach(({ code, domestic }, region) => {
      if (!(kept.income[region] > 0)) {
        throw new TramaError(
          'NO_SOLUTION',
          `The income of "${code}" would be ${figure(kept.income[region])}: what it owes the other regions exceeds what it earns.`,
          { region: code },
        );
      }
      for (let at = region * sectors.length; at < (region + 1) * sectors.length; at++) {
        logConsumerPrices[region] +=
          finalShares[at] * (kept.logPrices[at] + log(1 + regime.policy.finalTaxes[at]));
        if (domestic) continue;
        kept.valueAdded[at] = valueAddedShares[at] * kept.output[at];
        if (valueAdded[at] > 0)
          logLabour[at] = log(Math.max(0, kept.valueAdded[at]) / valueAdded[at]) - this.logWages[at];
      }
    });
    return { ...converged, ...kept, regime, logLabour, logWages: this.logWages.slice(), logConsumerPrices };
  }

  private update(point: Float64Array, regime: Regime, logLabour: Float64Array): Float64Array {
    const { markets, slopes, outputScales, regionValueAdded } = this;
    const { regions, sectors, valueAdded, valueAddedShares } = this.economy;
    const size = valueAdded.length;
    const excess = this.setGuess(point, regime, logLabour);
    markets.updatePrices(regime);
    markets.updateSales(regime);
    const step = new Float64Array(point.length);
    for (let region = 0, at = 0; region < regions.length; region++) {
      const { domestic } = regions[region];
      let demanded = 0;
      let slope = 0;
      let received = 0;
      for (let sector = 0; sector < sectors.length; sector++, at++) {
        const product = sector * regions.length + region;
        const sales = markets.sales[product];
        step[size + at] = markets.logPrices[at] - point[size + at];
        received += markets.originReceipts[product] * markets.appeal[product];
        if (!domestic) {
          step[at] = (sales - markets.output[at]) / outputScales[at];
          demanded += valueAddedShares[at] * sales;
          slope += (slopes[at] * valueAdded[at]) / regionValueAdded[region];
        } else if (valueAdded[at] > 0) {
          step[at] = log(sales / markets.output[at]) / slopes[at] - excess;
        }
      }
      const [wage, origin] = [2 * size + region, 2 * size + regions.length + region];
      if (!domestic)
        step[wage] = (log(demanded / regionValueAdded[region]) - point[wage] + excess) / slope - excess;
      step[origin] = (regime.originWeights ? received / regionValueAdded[region] : 0) - point[origin];
    }
    return step;
  }

  /** Equation 1, with value added scaled to the numeraire. Returns ln of the factor by which the point exceeds it. */
  private setGuess(point: Float64Array, { policy }: Regime, logLabour: Float64Array): number {
    const { markets, logWages, outputScales, regionValueAdded } = this;
    const { regions, sectors, valueAdded, valueAddedShares, structureShares } = this.economy;
    const size = valueAdded.length;
    for (let region = 0, at = 0; region < regions.length; region++) {
      for (let sector = 0; sector < sectors.length; sector++, at++) {
        logWages[at] = point[regions[region].domestic ? at : 2 * size + region];
        markets.valueAdded[at] = valueAdded[at] * exp(logWages[at]);
      }
    }
    const scale = sum(regionValueAdded) / sum(markets.valueAdded);
    const excess = -log(scale);
    markets.logPrices.set(point.subarray(size, 2 * size));
    for (let region = 0, at = 0; region < regions.length; region++) {
      const { domestic } = regions[region];
      markets.originRevenue[region] = point[2 * size + regions.length + region] * regionValueAdded[region];
      for (let sector = 0; sector < sectors.length; sector++, at++) {
        const labour = domestic ? logLabour[at] : 0;
        markets.valueAdded[at] *= scale;
        logWages[at] -= excess + labour;
        markets.logFactorCosts[at] =
          logWages[at] +
          structureShares[region] * labour -
          (policy.productivity ? log(policy.productivity[at]) : 0);
        if (domestic)
          markets.output[at] = valueAdded[at] > 0 ? markets.valueAdded[at] / valueAddedShares[at] : 0;
        else
          markets.output[at] =
            point[at] * outputScales[at] + (valueAdded[at] > 0 ? valueAdded[at] / valueAddedShares[at] : 0);
      }
    }
    return excess;
  }
}

/** 1 + θ g e, where e is the share of its buyers' spending that a seller's rivals hold. It only paces the steps. */
function slopesOf(economy: Economy): Float64Array {
  const { regions, sectors, valueAdded, valueAddedShares, tradeShares, tradeElasticities } = economy;
  const sizes = regions.map((_, at) => sum(blockOf(valueAdded, at, sectors.length)));
  const [sales, held] = [new Float64Array(valueAdded.length), new Float64Array(valueAdded.length)];
  forEachRoute(economy, (route, origin, destination, sector) => {
    sales[origin * sectors.length + sector] += tradeShares[route] * sizes[destination];
    held[origin * sectors.length + sector] += tradeShares[route] ** 2 * sizes[destination];
  });
  return sales.map((sold, at) => {
    const exposure = Math.max(LEAST_EXPOSURE, sold > 0 ? 1 - held[at] / sold : 0);
    return 1 + tradeElasticities[at % sectors.length] * valueAddedShares[at] * exposure;
  });
}

/** Visits every route with what the seller receives on it. */
export function forEachFlow(
  economy: Economy,
  { regime, appeal, demand }: Equilibrium,
  visit: (value: number, route: number, origin: number, destination: number, sector: number) => void,
): void {
  const size = economy.regions.length;
  forEachRoute(economy, (route, origin, destination, sector) => {
    const value =
      regime.netWeights[route] * appeal[sector * size + origin] * demand[sector * size + destination];
    visit(value, route, origin, destination, sector);
  });
}
