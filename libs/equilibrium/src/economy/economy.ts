import type { Labelled, RegionLabel, SectorLabel } from '@trama/model';

export interface EconomyRegion extends RegionLabel {
  /** A domestic region has a wage for each sector, and workers who move. One abroad has one wage and fixed labour. */
  domestic: boolean;
}

/** Tariffs that a counterfactual may put in the place of today's. */
export interface TariffSchedule extends Labelled {
  rates: Float64Array;
}

/**
 * The data of an `economy` dataset. A market is at `region * sectors.length + sector`, and a route at `routeOf`.
 * Rates are tax-exclusive fractions.
 */
export interface Economy {
  regions: EconomyRegion[];
  sectors: SectorLabel[];
  unit: string;
  year?: number;
  /** By route: the origin's share of what the destination spends on the product, taxes and tariffs included (π). */
  tradeShares: Float64Array;
  /** By route. */
  tariffs: Float64Array;
  /** By route: the tax on every purchase, which adds to the tariff to make τ. */
  purchaseTaxes: Float64Array;
  tariffSchedules: TariffSchedule[];
  /** The share of the purchase tax between two domestic regions that the origin keeps (o). */
  originShare: number;
  /** By market (V). */
  valueAdded: Float64Array;
  /** By market. Only those of domestic regions count. */
  workers: Float64Array;
  /** By market: value added over output (g). */
  valueAddedShares: Float64Array;
  /** At `market * sectors.length + input`: the input, at users' prices, over output (G). */
  inputShares: Float64Array;
  /** By market: the wedge on the region's intermediate use of the product, negative for a credit (m). */
  inputWedges: Float64Array;
  /** By market: the product's share of the region's final spending (α). */
  finalShares: Float64Array;
  /** By region: structures' share of value added (ξ). */
  structureShares: Float64Array;
  /** By region: its share of the world's rents (ι). */
  rentShares: Float64Array;
  /** By region: fixed receipts from the others (D). */
  transfers: Float64Array;
  /** By sector (θ). */
  tradeElasticities: Float64Array;
}

export type Geography = Pick<Economy, 'regions' | 'sectors'>;

/** The origins of one destination's purchases of one product lie side by side. */
export function routeOf({ regions }: Geography, origin: number, destination: number, sector: number): number {
  return (sector * regions.length + destination) * regions.length + origin;
}

export function forEachRoute(
  { regions, sectors }: Geography,
  visit: (route: number, origin: number, destination: number, sector: number) => void,
): void {
  let route = 0;
  for (let sector = 0; sector < sectors.length; sector++) {
    for (let destination = 0; destination < regions.length; destination++) {
      for (let origin = 0; origin < regions.length; origin++) visit(route++, origin, destination, sector);
    }
  }
}

/** The `at`-th run of `width` values, such as one region's markets. It shares their memory. */
export function blockOf(values: Float64Array, at: number, width: number): Float64Array {
  return values.subarray(at * width, (at + 1) * width);
}

export function domesticRegionsOf({ regions }: Geography): number[] {
  return regions.flatMap(({ domestic }, at) => (domestic ? [at] : []));
}

/** An economy of zeros, for a reader or a calibration to fill. */
export function blankEconomy(regions: EconomyRegion[], sectors: SectorLabel[], unit: string): Economy {
  const markets = regions.length * sectors.length;
  const routes = markets * regions.length;
  return {
    regions,
    sectors,
    unit,
    tradeShares: new Float64Array(routes),
    tariffs: new Float64Array(routes),
    purchaseTaxes: new Float64Array(routes),
    tariffSchedules: [],
    originShare: 0,
    valueAdded: new Float64Array(markets),
    workers: new Float64Array(markets),
    valueAddedShares: new Float64Array(markets),
    inputShares: new Float64Array(markets * sectors.length),
    inputWedges: new Float64Array(markets),
    finalShares: new Float64Array(markets),
    structureShares: new Float64Array(regions.length),
    rentShares: new Float64Array(regions.length),
    transfers: new Float64Array(regions.length),
    tradeElasticities: new Float64Array(sectors.length),
  };
}
