// One pass through the equations of a year, from a guess at value added and prices to the sales that it implies.
import { sum } from '@trama/numerics';
import { blockOf, type Economy } from '../economy/economy';
import { blockProducts, transposedBlockProducts } from './kernels';
import type { Regime } from './policy';

const { exp, log } = Math;

/** Working arrays. Those "by product" are at `sector * regions + region`, the order in which routes lie. */
export class Markets {
  /** The guess, by market: V', Y', ln P̂, and ln of the cost of labour and structures over productivity. */
  readonly valueAdded: Float64Array;
  readonly output: Float64Array;
  readonly logPrices: Float64Array;
  readonly logFactorCosts: Float64Array;
  /** The guess, by region: tax collected in other regions on its sales. */
  readonly originRevenue: Float64Array;

  /** By market: ln ĉ, net of productivity. */
  readonly logCosts: Float64Array;
  /** By product: ĉ^−θ of the seller; and P̂^−θ and X' / P̂^−θ of the buyer. */
  readonly appeal: Float64Array;
  readonly access: Float64Array;
  readonly demand: Float64Array;
  /** By product: the output that buyers pay for, and the origin's revenue from it over its appeal. */
  readonly sales: Float64Array;
  readonly originReceipts: Float64Array;
  /** By market: Q' and F'. */
  readonly intermediate: Float64Array;
  readonly final: Float64Array;
  readonly income: Float64Array;
  readonly revenue: Float64Array;

  private readonly scratch: Float64Array;
  private readonly netAccess: Float64Array;
  private readonly originAccess: Float64Array;

  constructor(private readonly economy: Economy) {
    const byMarket = (): Float64Array => new Float64Array(economy.valueAdded.length);
    const byRegion = (): Float64Array => new Float64Array(economy.regions.length);
    this.valueAdded = byMarket();
    this.output = byMarket();
    this.logPrices = byMarket();
    this.logFactorCosts = byMarket();
    this.originRevenue = byRegion();
    this.logCosts = byMarket();
    this.appeal = byMarket();
    this.access = byMarket();
    this.demand = byMarket();
    this.sales = byMarket();
    this.originReceipts = byMarket();
    this.intermediate = byMarket();
    this.final = byMarket();
    this.income = byRegion();
    this.revenue = byRegion();
    this.scratch = byMarket();
    this.netAccess = byMarket();
    this.originAccess = byMarket();
  }

  /** Equations 2 and 4. It replaces `logPrices` with those that the guess implies. */
  updatePrices({ weights, logWedgeChanges }: Regime): void {
    const { inputShares, valueAddedShares, tradeElasticities } = this.economy;
    const { scratch, logPrices, logCosts, logFactorCosts, appeal, access } = this;
    const [regions, sectors] = [this.income.length, tradeElasticities.length];
    for (let at = 0; at < scratch.length; at++) scratch[at] = logPrices[at] + logWedgeChanges[at];
    blockProducts(logCosts, inputShares, scratch, sectors);
    for (let region = 0, at = 0; region < regions; region++) {
      for (let sector = 0; sector < sectors; sector++, at++) {
        logCosts[at] += valueAddedShares[at] * logFactorCosts[at];
        appeal[sector * regions + region] = exp(-tradeElasticities[sector] * logCosts[at]);
      }
    }
    blockProducts(access, weights, appeal, regions);
    for (let region = 0, at = 0; region < regions; region++) {
      for (let sector = 0; sector < sectors; sector++, at++) {
        logPrices[at] = -log(access[sector * regions + region]) / tradeElasticities[sector];
      }
    }
  }

  /** Equations 5 to 8. Income and the revenue on what it buys are solved together, region by region. */
  updateSales({ policy, netWeights, originWeights }: Regime): void {
    const { inputShares, finalShares, structureShares, rentShares, transfers } = this.economy;
    const { intermediate, final, access, netAccess, originAccess, appeal, demand, sales, scratch } = this;
    const { inputWedges, finalTaxes } = policy;
    const [regions, sectors] = [this.income.length, this.economy.sectors.length];
    transposedBlockProducts(intermediate, inputShares, this.output, sectors);
    blockProducts(netAccess, netWeights, appeal, regions);
    if (originWeights) blockProducts(originAccess, originWeights, appeal, regions);
    const earned = this.income.map((_, region) => sum(blockOf(this.valueAdded, region, sectors)));
    const rents = sum(earned.map((value, region) => value * structureShares[region]));
    for (let region = 0; region < regions; region++) {
      let collected = this.originRevenue[region];
      let returning = 0;
      for (let sector = 0, at = region * sectors; sector < sectors; sector++, at++) {
        const product = sector * regions + region;
        const taxed = 1 - (netAccess[product] + originAccess[product]) / access[product];
        intermediate[at] /= 1 + inputWedges[at];
        scratch[at] = finalShares[at] / (1 + finalTaxes[at]);
        collected += intermediate[at] * (taxed + inputWedges[at]);
        returning += scratch[at] * (taxed + finalTaxes[at]);
      }
      const other =
        (1 - structureShares[region]) * earned[region] + rentShares[region] * rents + transfers[region];
      const income = (other + collected) / (1 - returning);
      this.income[region] = income;
      this.revenue[region] = collected + returning * income;
      for (let sector = 0, at = region * sectors; sector < sectors; sector++, at++) {
        final[at] = scratch[at] * income;
        demand[sector * regions + region] =
          (intermediate[at] + final[at]) / access[sector * regions + region];
      }
    }
    transposedBlockProducts(sales, netWeights, demand, regions);
    for (let at = 0; at < sales.length; at++) sales[at] *= appeal[at];
    if (originWeights) transposedBlockProducts(this.originReceipts, originWeights, demand, regions);
  }
}
