import type { Matrix } from '@trama/numerics';
import type { Account, FinalUser } from './io-table';
import type { Labelled, RegionLabel } from './labels';

/** A product or sector of a supply and use table. */
export interface ClassifiedLabel extends Labelled {
  /** The code that holds it in a coarser classification, such as that of a benchmark table. */
  partOf?: string;
}

/** A column of final demand. */
export interface FinalUseLabel extends Labelled {
  user: FinalUser;
}

/** What takes each product from domestic output at basic prices to supply at purchasers' prices. */
export interface ProductSupply {
  imports: Float64Array;
  /** Taxes less subsidies on products, import duty included. */
  taxes: Float64Array;
  /** The part of `taxes` that falls on imports alone, where it is known. */
  importDuty?: Float64Array;
  /** Negative for the products that earn the margin, so that each margin adds up to zero. */
  tradeMargin: Float64Array;
  transportMargin: Float64Array;
}

/** The data of a `supply-use` dataset: the supply and use tables of one economy in one year. */
export interface SupplyUse {
  region: RegionLabel;
  /** The money unit, such as "R$ million". */
  unit: string;
  year?: number;
  products: ClassifiedLabel[];
  sectors: ClassifiedLabel[];
  finalUses: FinalUseLabel[];
  /** Output at basic prices, sectors × products. */
  make: Matrix;
  supply: ProductSupply;
  /** Domestic and imported use at purchasers' prices, products × (sectors, then final uses). */
  use: Matrix;
  /** One value for each sector: value added, and its parts, jobs and satellites where they are known. */
  accounts: Account[];
}
