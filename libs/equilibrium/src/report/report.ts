// An equilibrium beside its baseline, as rows. Levels are added up before any ratio is taken.
import { rowLabelOf } from '@trama/model';
import { domesticRegionsOf, type Economy } from '../economy/economy';
import { forEachFlow, type Equilibrium } from '../solver/equilibrium';
import { levelsOf, revenuesOf, type Levels, type Outcome } from './levels';
import type {
  EconomyGap,
  InstrumentRevenue,
  MarketGap,
  ProductionGap,
  RegionGap,
  RevenueInstrument,
  SectorGap,
  TradeGap,
} from './report.types';

function gapOf(value: number, baseline: number): number | null {
  const gap = 100 * (value / baseline - 1);
  return Number.isFinite(gap) && Number.isFinite(baseline) ? gap : null;
}

const over = (values: Float64Array, positions: readonly number[]): number =>
  positions.reduce((total, at) => total + values[at], 0);

export class Report {
  private readonly sides: Levels[];
  /** The regions that totals cover. */
  private readonly home: number[];

  /** @param workers By market, in the base year. */
  constructor(
    private readonly economy: Economy,
    base: Equilibrium,
    workers: Float64Array,
    private readonly outcomes: readonly [changed: Outcome, baseline: Outcome],
  ) {
    this.sides = outcomes.map((outcome) => levelsOf(economy, base, workers, outcome));
    const domestic = domesticRegionsOf(economy);
    this.home = domestic.length > 0 ? domestic : economy.regions.map((_, at) => at);
  }

  total(): EconomyGap {
    return this.economyGap(this.home);
  }

  regions(): RegionGap[] {
    return this.economy.regions.map(({ code, name, domestic }, at) => ({
      regionCode: code,
      regionName: name,
      domestic,
      ...this.economyGap([at]),
    }));
  }

  macroregions(): RegionGap[] {
    const { regions } = this.economy;
    const parents = new Set(regions.flatMap(({ parentCode }) => parentCode ?? []));
    return [...parents].map((code) => {
      const members = regions.flatMap(({ parentCode }, at) => (parentCode === code ? [at] : []));
      return {
        regionCode: code,
        regionName: code,
        domestic: members.every((at) => regions[at].domestic),
        ...this.economyGap(members),
      };
    });
  }

  sectors(): SectorGap[] {
    const { sectors } = this.economy;
    return sectors.map(({ code, name }, at) => ({
      sectorCode: code,
      sectorName: name,
      ...this.productionGap(this.home.map((region) => region * sectors.length + at)),
    }));
  }

  rows(): MarketGap[] {
    const [changed, baseline] = this.outcomes.map(({ equilibrium }) => equilibrium);
    const volume = ({ output, logCosts }: Equilibrium, at: number): number =>
      output[at] / Math.exp(logCosts[at]);
    return Array.from(changed.output, (_, at) => ({
      ...rowLabelOf(this.economy, at),
      ...this.productionGap([at]),
      pricePercent: 100 * Math.expm1(changed.logPrices[at] - baseline.logPrices[at]),
      outputPercent: gapOf(volume(changed, at), volume(baseline, at)),
    }));
  }

  revenues(): InstrumentRevenue[] {
    const [changed, baseline] = this.outcomes.map(({ equilibrium }) => revenuesOf(this.economy, equilibrium));
    const [now, before] = this.sides;
    return this.economy.regions.flatMap(({ code, name }, at) =>
      (Object.keys(changed) as RevenueInstrument[]).map((instrument) => ({
        regionCode: code,
        regionName: name,
        instrument,
        revenue: changed[instrument][at] * now.deflators[at],
        baselineRevenue: baseline[instrument][at] * before.deflators[at],
        revenueShare: changed[instrument][at] / now.nominalGdp[at],
        baselineRevenueShare: baseline[instrument][at] / before.nominalGdp[at],
      })),
    );
  }

  trade(): TradeGap[] {
    const { regions } = this.economy;
    const [changed, baseline] = this.outcomes.map(({ equilibrium }) => {
      const flows = regions.map(() => new Float64Array(regions.length));
      forEachFlow(
        this.economy,
        equilibrium,
        (value, _route, origin, destination) => (flows[origin][destination] += value),
      );
      return flows;
    });
    return regions.flatMap((origin, from) =>
      regions.map((destination, to) => ({
        originCode: origin.code,
        originName: origin.name,
        destinationCode: destination.code,
        destinationName: destination.name,
        value: changed[from][to],
        baselineValue: baseline[from][to],
        valuePercent: gapOf(changed[from][to], baseline[from][to]),
      })),
    );
  }

  private gap(measure: (levels: Levels) => number): number | null {
    return gapOf(measure(this.sides[0]), measure(this.sides[1]));
  }

  private productionGap(markets: number[]): ProductionGap {
    return {
      valueAddedPercent: this.gap(({ valueAdded }) => over(valueAdded, markets)),
      employmentPercent: this.gap(({ workers }) => over(workers, markets)),
      productivityPercent: this.gap(
        ({ valueAdded, workers }) => over(valueAdded, markets) / over(workers, markets),
      ),
      realWagePercent: this.gap(({ wages, workers }) => over(wages, markets) / over(workers, markets)),
    };
  }

  private economyGap(regions: number[]): EconomyGap {
    const { sectors } = this.economy;
    const markets = regions.flatMap((region) => sectors.map((_, at) => region * sectors.length + at));
    const [now, before] = this.sides;
    const revenueShare = ({ nominalRevenue, nominalGdp }: Levels): number =>
      over(nominalRevenue, regions) / over(nominalGdp, regions);
    return {
      ...this.productionGap(markets),
      gdpPercent: this.gap(({ gdp }) => over(gdp, regions)),
      productivityPercent: this.gap(({ gdp, workers }) => over(gdp, regions) / over(workers, markets)),
      realIncomePercent: this.gap(({ income }) => over(income, regions)),
      consumerPricePercent: this.gap(({ nominalGdp, gdp }) => over(nominalGdp, regions) / over(gdp, regions)),
      populationPercent: this.gap(({ population }) => over(population, regions)),
      // A baseline with no taxes still holds the rounding of 1 − Σ π.
      revenuePercent:
        Math.abs(revenueShare(before)) > 1e-12 ? this.gap(({ revenue }) => over(revenue, regions)) : null,
      revenueShare: revenueShare(now),
      baselineRevenueShare: revenueShare(before),
      gdp: over(now.gdp, regions),
      baselineGdp: over(before.gdp, regions),
    };
  }
}
