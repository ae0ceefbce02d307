// Every figure here is invented. They are chosen to look like a middle-income economy, and describe no real place.

export interface InventedSector {
  code: string;
  name: string;
  /** What it buys from each sector, in the order of this list, per 100 of its output. Imports are included. */
  inputs: number[];
  /** The share of the product's use that is imported. */
  imported: number;
  /** The share of its domestic use that is bought without regard to where the buyer is, but for distance. */
  traded: number;
  /** Compensation as a share of value added. */
  labourShare: number;
  /** For each million of output: jobs, terajoules, and tonnes of CO2. */
  jobs: number;
  energy: number;
  co2: number;
  /** The product's percentage of what households, government and investors buy, and of exports. */
  demand: [households: number, government: number, investment: number, exports: number];
}

type Figures = [imported: number, traded: number, labour: number, jobs: number, energy: number, co2: number];

function sector(
  code: string,
  name: string,
  inputs: number[],
  [imported, traded, labourShare, jobs, energy, co2]: Figures,
  demand: InventedSector['demand'],
): InventedSector {
  return { code, name, inputs, imported, traded, labourShare, jobs, energy, co2, demand };
}

export const SECTORS: readonly InventedSector[] = [
  sector('AGR', 'Farming', [6, 0, 5, 17, 2, 0, 5, 2, 3, 0], [0.04, 0.7, 0.3, 26, 1, 45], [4, 0, 2, 22]),
  sector('MIN', 'Mining', [0, 5, 0, 14, 3, 1, 3, 9, 13, 0], [0.2, 0.95, 0.25, 1.2, 2.4, 110], [0, 0, 1, 24]),
  sector('FOOD', 'Food', [32, 0, 13, 8, 2, 0, 9, 6, 7, 0], [0.05, 0.75, 0.6, 3.5, 1.6, 25], [14, 0, 0, 16]),
  sector(
    'MAN',
    'Manufacturing',
    [2, 8, 1, 33, 3, 0, 8, 5, 9, 0],
    [0.22, 0.9, 0.62, 4, 2.2, 130],
    [14, 1, 30, 28],
  ),
  sector('UTIL', 'Utilities', [0, 4, 0, 9, 26, 2, 2, 2, 8, 0], [0.02, 0.4, 0.3, 2, 4.5, 260], [4, 0, 0, 0]),
  sector(
    'CONS',
    'Construction',
    [0, 1, 0, 29, 0, 9, 6, 1, 6, 0],
    [0, 0.05, 0.45, 13, 0.3, 15],
    [0, 0, 52, 0],
  ),
  sector('TRADE', 'Trade', [1, 0, 1, 6, 2, 0, 3, 5, 18, 0], [0.01, 0.25, 0.5, 17, 0.2, 8], [14, 1, 6, 2]),
  sector(
    'TRANS',
    'Transport',
    [0, 0, 0, 23, 1, 0, 5, 11, 12, 0],
    [0.04, 0.4, 0.56, 9, 6.5, 400],
    [4, 0, 0, 3],
  ),
  sector('SERV', 'Services', [0, 0, 2, 5, 1, 1, 2, 1, 20, 1], [0.05, 0.25, 0.42, 11, 0.15, 4], [45, 4, 9, 5]),
  sector('GOV', 'Public services', [0, 0, 1, 2, 2, 1, 1, 1, 17, 0], [0, 0, 0.88, 9, 0.15, 4], [1, 94, 0, 0]),
];

export interface InventedRegion {
  code: string;
  name: string;
  /** Its share of the spending of households, government and investors. */
  size: number;
  /** How much it supplies of each traded product, beside the other regions. */
  supply: number[];
  /** Jobs per unit of output, as a multiple of the sector's. */
  labourIntensity: number;
  /** Where it lies, in hundreds of kilometres. */
  position: [number, number];
}

export const REGIONS: readonly InventedRegion[] = [
  {
    code: 'COAST',
    name: 'Coast',
    size: 0.46,
    supply: [10, 15, 30, 62, 30, 46, 52, 52, 62, 46],
    labourIntensity: 0.85,
    position: [0, 0],
  },
  {
    code: 'VALLEY',
    name: 'Valley',
    size: 0.27,
    supply: [42, 5, 50, 22, 20, 27, 28, 25, 23, 27],
    labourIntensity: 1,
    position: [2, 1],
  },
  {
    code: 'HIGHLAND',
    name: 'Highland',
    size: 0.17,
    supply: [13, 65, 8, 13, 38, 17, 13, 16, 11, 17],
    labourIntensity: 1.15,
    position: [3, -2],
  },
  {
    code: 'FRONTIER',
    name: 'Frontier',
    size: 0.1,
    supply: [35, 15, 12, 3, 12, 10, 7, 7, 4, 10],
    labourIntensity: 1.35,
    position: [7, 1],
  },
];

/** National totals, in millions. */
export const SPENDING = { households: 52_000, government: 19_000, investment: 18_000, exports: 15_000 };

/** Taxes on the products that sectors buy, as a share of their value. */
export const INPUT_TAX_RATE = 0.08;
