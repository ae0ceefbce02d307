import type { Matrix } from '@trama/numerics';
import type { Labelled, RegionLabel, SectorLabel } from './labels';

/** Who a column of final demand stands for. Household closure spends income as `households` columns do. */
export type FinalUser =
  'households' | 'nonProfits' | 'government' | 'investment' | 'inventories' | 'exports' | 'other';

/** One column of final demand for domestic output, at basic prices. */
export interface FinalDemand extends Labelled {
  user: FinalUser;
  /** The region that buys. Absent when the column belongs to no one region, as exports often do. */
  regionCode?: string;
  /** One value for each row of the table. */
  values: Float64Array;
  /**
   * Only in a factored table, where one column stands for this user in every region and `values` is their sum.
   * At (region, sector): what the user in that region buys of that sector's good, from home and abroad.
   */
  demandByRegion?: Float64Array;
}

/** The codes of the accounts that methods know by name. Any other code is a satellite. */
export const OUTPUT = 'output';
export const VALUE_ADDED = 'valueAdded';
/** Compensation of employees: the part of value added that household closure spends again. */
export const INCOME = 'income';
export const JOBS = 'jobs';
export const IMPORTS = 'imports';
/** Taxes less subsidies on the products that a sector buys. */
export const PRODUCT_TAXES = 'productTaxes';

/** A quantity that goes with each sector's production: a primary input, jobs, emissions. */
export interface Account extends Labelled {
  unit: string;
  /** One value for each row of the table. */
  values: Float64Array;
}

/** Intermediate flows Z, held cell by cell: (i, j) is what row j buys from row i. */
export interface DenseFlows {
  form: 'dense';
  matrix: Matrix;
}

/** How hard it is to ship between regions: great-circle kilometres, or any measure, origins × destinations. */
export type Impedance =
  | { form: 'coordinates'; latitudes: Float64Array; longitudes: Float64Array }
  | { form: 'matrix'; matrix: Matrix };

/**
 * The share of region d's demand for good i that region s meets; what the regions leave is imported.
 *
 *     share[i, s, d] = origin[s, i] · impedance[s, d]^-exponent · destination[d, i]     share[i, d, d] = local[d, i]
 *
 * The three vectors have one value for each row of the table.
 */
export interface Sourcing {
  impedance: Impedance;
  exponent: number;
  origin: Float64Array;
  destination: Float64Array;
  local: Float64Array;
}

/** Flows that are never held cell by cell: Z[(s, i), (d, j)] = share[i, s, d] · technology[i, j] · purchases[d, j]. */
export interface FactoredFlows {
  form: 'factored';
  sourcing: Sourcing;
  /** Sectors × sectors: the use of good i, from home and abroad, for each unit of sector j's purchases. */
  technology: Matrix;
  /** Intermediate purchases, one value for each row of the table. */
  purchases: Float64Array;
}

export type Flows = DenseFlows | FactoredFlows;

/** The parts into which use at purchasers' prices splits. Each is products × (sectors, then final demand). */
export interface UseLayers {
  /** Domestic output at basic prices, with the margins in the rows of the trade and freight products. */
  domestic: Matrix;
  imports: Matrix;
  taxes: Matrix;
  tradeMargin: Matrix;
  transportMargin: Matrix;
}

/** The product-level tables behind a national table. They let it serve as a benchmark for other years. */
export interface ProductDetail {
  products: Labelled[];
  /** Output at basic prices, sectors × products. */
  make: Matrix;
  /** Use at purchasers' prices, in the shape of the layers. */
  use: Matrix;
  layers: UseLayers;
}

/**
 * The data of an `io-table` dataset: a symmetric table of domestic flows at basic prices. A national table has
 * one region. Rows run through the sectors of each region in turn: row = region * sectors.length + sector.
 */
export interface IoTable {
  regions: RegionLabel[];
  sectors: SectorLabel[];
  /** The money unit, such as "R$ million". */
  unit: string;
  year?: number;
  flows: Flows;
  output: Float64Array;
  finalDemand: FinalDemand[];
  /** Everything but output that can be a method's `variable`. */
  accounts: Account[];
  productDetail?: ProductDetail;
}

export function sizeOf(table: Pick<IoTable, 'regions' | 'sectors'>): number {
  return table.regions.length * table.sectors.length;
}

/** The codes and names that identify a row in a result. */
export interface RowLabel {
  regionCode: string;
  regionName: string;
  sectorCode: string;
  sectorName: string;
}

export function rowLabelOf(
  { regions, sectors }: Pick<IoTable, 'regions' | 'sectors'>,
  row: number,
): RowLabel {
  const region = regions[Math.floor(row / sectors.length)];
  const sector = sectors[row % sectors.length];
  return {
    regionCode: region.code,
    regionName: region.name,
    sectorCode: sector.code,
    sectorName: sector.name,
  };
}

/** Names a row in a message: `0191`, or `ES/0191` in an interregional table. */
export function rowNameOf(table: Pick<IoTable, 'regions' | 'sectors'>, row: number): string {
  const { regionCode, sectorCode } = rowLabelOf(table, row);
  return table.regions.length > 1 ? `${regionCode}/${sectorCode}` : sectorCode;
}
