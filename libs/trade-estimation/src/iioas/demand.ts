// Steps 1 to 3: what each region demands and supplies of each good.
import { figure, listSome, note, TramaError, type Note } from '@trama/model';
import { sumBySector } from '@trama/io-core';
import { addScaled, multiply, scaleColumns, type Matrix } from '@trama/numerics';
import type { Nation } from './nation';
import { refuseRows, type Regions } from './regional-data';

/** PAPER measures a sector's size by its output in step 1; CONSISTENT by its purchases, as step 7 does. */
export type Mode = 'PAPER' | 'CONSISTENT';

/** All but `scale` have a value for each (region, good). */
export interface SupplyAndDemand {
  /** Output less exports. */
  supply: Float64Array;
  domestic: Float64Array;
  imported: Float64Array;
  /** k: each good's supply over its domestic demand, in the whole nation. Zero where there is no such demand. */
  scale: Float64Array;
  notes: Note[];
}

export function supplyAndDemandOf(nation: Nation, regions: Regions, mode: Mode): SupplyAndDemand {
  const [national, regional] =
    mode === 'PAPER' ? [nation.table.output, regions.output] : [nation.purchases, regions.purchases];
  const sizes = { rows: regions.regions.length, columns: national.length, values: regional };
  const demandFor = (source: 'domestic' | 'imported'): Float64Array => {
    const { values } = multiply(sizes, perUnitOf(nation[source], national), { transposeRight: true });
    nation.users.forEach((user, at) =>
      addScaled(values, 1, byRegionAndGood(regions.spendingShares[at], user[source])),
    );
    // Uses of opposite signs may cancel but for rounding.
    const gross = sumBySector(regions, values.map(Math.abs));
    const demand = values.map((value, row) =>
      Math.abs(value) < 1e-15 * gross[row % gross.length] ? 0 : value,
    );
    refuseRows(regions, `Demand for the ${source} good is negative`, (row) => demand[row] < 0);
    return demand;
  };
  const [domestic, imported] = [demandFor('domestic'), demandFor('imported')];
  const supply = regions.output.map((output, row) => homeSupplyOf(output, regions.exports[row]));
  const [supplied, demanded] = [sumBySector(regions, supply), sumBySector(regions, domestic)];

  const unwanted: string[] = [];
  regions.sectors.forEach(({ code }, good) => {
    if (supplied[good] > 0 && demanded[good] === 0) unwanted.push(code);
    if (supplied[good] > 0 || demanded[good] === 0) return;
    const cause = `The regions need ${figure(demanded[good])} of sector ${code}'s domestic output, and exports leave none of it.`;
    throw new TramaError('NO_SOLUTION', cause, { sector: code });
  });
  const message = `No region demands the output of ${listSome(unwanted)}. What is not exported goes to inventories.`;
  return {
    supply,
    domestic,
    imported,
    scale: supplied.map((total, good) => (demanded[good] === 0 ? 0 : total / demanded[good])),
    notes: unwanted.length > 0 ? [note('NO_HOME_DEMAND', message)] : [],
  };
}

/** What exports leave of output, and nothing where only rounding is left. */
function homeSupplyOf(output: number, exports: number): number {
  return output - exports <= 1e-12 * output ? 0 : output - exports;
}

/** Each column over its total. A column whose total is zero stays zero. */
export function perUnitOf(use: Matrix, totals: Float64Array): Matrix {
  return scaleColumns(
    use,
    totals.map((total) => (total === 0 ? 0 : 1 / total)),
  );
}

/** Every region spends its share of a national basket. */
export function byRegionAndGood(shares: Float64Array, basket: Float64Array): Float64Array {
  const width = basket.length;
  return new Float64Array(shares.length * width).map(
    (_, row) => shares[Math.floor(row / width)] * basket[row % width],
  );
}
