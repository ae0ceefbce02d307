// Haddad, Gonçalves Júnior and Nascimento (2017). The step numbers are those of docs/interregional.md.
import {
  CodeIndex,
  figure,
  listSome,
  note,
  rowNameOf,
  TramaError,
  type FactoredFlows,
  type FinalDemand,
  type IoTable,
  type Note,
  type Sourcing,
} from '@trama/model';
import {
  checkDecay,
  denseTableOf,
  flowsOperator,
  kernelOf,
  rowsWhere,
  sourcingOperator,
} from '@trama/io-core';
import { addScaled, matrixColumn, matrixOf, transpose, type Matrix } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import { accountsOf } from './accounts';
import { byRegionAndGood, perUnitOf, supplyAndDemandOf, type SupplyAndDemand } from './demand';
import { nationOf, type Nation } from './nation';
import { regionsOf, type RegionalData, type Regions } from './regional-data';
import { notesOnSettings, settingsOf, type IioasOptions } from './settings';
import { tradeMatrices, type TradeMatrix } from './trade-matrices';

/** Up to this many rows, AUTO holds the table cell by cell, which then takes 50 MB. */
const MOST_ROWS_DENSE_BY_DEFAULT = 2500;

export interface IioasEstimate {
  table: IoTable;
  sourcing: Sourcing;
  markets: SupplyAndDemand;
  /** One for each sector. */
  trade: TradeMatrix[];
  /** At (d, i): the share of region d's demand for good i that comes from abroad. */
  importShares: Float64Array;
  /** The residual that closes each row. */
  inventories: Float64Array;
  notes: Note[];
}

/** Estimates an interregional table from a national one and the regions' output. */
export function iioas(
  national: IoTable,
  data: RegionalData,
  options: IioasOptions,
  progress?: Progress,
): IioasEstimate {
  const settings = settingsOf(national.sectors, options);
  if (data.regions.length === 0) throw new TramaError('BAD_INPUT', 'There are no regions.');
  new CodeIndex(data.regions, 'region');
  const decay = { impedance: data.impedance, exponent: settings.exponent };
  checkDecay(decay, data.regions);
  const nation = nationOf(national);
  const regions = regionsOf(nation, data, settings);
  const markets = supplyAndDemandOf(nation, regions, settings.mode);

  const width = national.sectors.length;
  const ofGood = (values: Float64Array, good: number): Float64Array =>
    matrixColumn({ rows: data.regions.length, columns: width, values }, good);
  const problems = national.sectors.map((sector, good) => ({
    sector,
    supply: ofGood(markets.supply, good),
    demand: ofGood(markets.domestic, good).map((demand) => demand * markets.scale[good]),
    ceiling: settings.ceilings[good],
  }));
  const trade = tradeMatrices(problems, kernelOf(decay), settings, progress);

  // Step 6. CONSISTENT first takes the scaling of step 3 back out, so that it leaves the import share alone.
  const byRow = (part: 'origin' | 'destination' | 'local'): Float64Array =>
    transpose(matrixOf(trade.map((matrix) => matrix[part]))).values;
  const sourcing = {
    ...decay,
    origin: byRow('origin'),
    destination: byRow('destination'),
    local: byRow('local'),
  };
  const importShares = markets.imported.map((imported, row) => {
    const scale = markets.scale[row % width];
    const abroad = settings.mode === 'CONSISTENT' ? scale * imported : imported;
    const home = scale * markets.domestic[row];
    if (home === 0) return 1;
    sourcing.destination[row] /= home + abroad;
    sourcing.local[row] /= home + abroad;
    return abroad / (home + abroad);
  });

  const { table, inventories, notes } = assemble(nation, regions, sourcing, importShares);
  const isDense =
    settings.form === 'AUTO' ? table.output.length <= MOST_ROWS_DENSE_BY_DEFAULT : settings.form === 'DENSE';
  return {
    table: isDense ? denseTableOf(table) : table,
    sourcing,
    markets,
    trade,
    importShares,
    inventories,
    notes: [...notesOnSettings(settings), ...nation.notes, ...regions.notes, ...markets.notes, ...notes],
  };
}

/** Steps 7 and 8: every buyer in a region sources a good alike, and inventories close the rows. */
function assemble(
  nation: Nation,
  regions: Regions,
  sourcing: Sourcing,
  importShares: Float64Array,
): Pick<IioasEstimate, 'table' | 'inventories' | 'notes'> {
  const { sectors, unit, year } = nation.table;
  const use: Matrix = { ...nation.domestic, values: plus(nation.domestic.values, nation.imported.values) };
  const technology = perUnitOf(use, nation.purchases);
  const flows: FactoredFlows = { form: 'factored', sourcing, technology, purchases: regions.purchases };
  const shares = sourcingOperator(sourcing);
  const finalDemand = nation.users.map(({ code, name, user, domestic, imported }, at): FinalDemand => {
    const demandByRegion = byRegionAndGood(regions.spendingShares[at], plus(domestic, imported));
    return { code, name, user, values: shares.apply(demandByRegion), demandByRegion };
  });
  finalDemand.push({ code: 'exports', name: 'Exports', user: 'exports', values: regions.exports });
  const { accounts, notes } = accountsOf(nation, regions, technology, importShares);
  const { output } = regions;
  const table: IoTable = {
    regions: regions.regions,
    sectors,
    unit,
    ...(year !== undefined && { year }),
    flows,
    output,
    finalDemand,
    accounts,
  };

  const inventories = output.slice();
  const ones = output.map(() => 1);
  addScaled(inventories, -1, flowsOperator(table).apply(ones));
  for (const { values } of finalDemand) addScaled(inventories, -1, values);
  finalDemand.push({
    code: 'inventories',
    name: 'Changes in inventories',
    user: 'inventories',
    values: inventories,
  });

  const inputs = flowsOperator(table).applyTransposed(ones);
  const heavy = rowsWhere(table, (row) => output[row] > 0 && inputs[row] >= output[row]);
  if (heavy.length > 0) {
    const cells = listSome(
      heavy.map((row) => `${rowNameOf(table, row)} (${figure(inputs[row] / output[row], 3)})`),
    );
    notes.push(note('INPUTS_ABOVE_OUTPUT', `Domestic inputs per unit of output are 1 or more in ${cells}.`));
  }
  return { table, inventories, notes };
}

function plus(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((value, at) => value + b[at]);
}
