import { wholeFlowsOf } from '@trama/io-core';
import {
  IMPORTS,
  listSome,
  note,
  VALUE_ADDED,
  type FinalDemand,
  type IoTable,
  type Note,
  type RegionLabel,
} from '@trama/model';
import { columnSums, rowSums, scaleColumns, sum, type Matrix } from '@trama/numerics';
import { exportsOf } from '../analysis/interregional';
import type { LocalShares } from './quotients';

/** A region with the nation's technology and tastes, before anything is known of where it buys. */
export interface ScaledEconomy {
  national: IoTable;
  /** The region's share of each sector. */
  shares: Float64Array;
  output: Float64Array;
  /** Its purchases of domestic output, from anywhere in the nation. */
  intermediate: Matrix;
  users: FinalDemand[];
  /** Exports, inventories and discrepancies, which follow output. */
  outlets: FinalDemand[];
  nationalExports: Float64Array;
}

export function scaledEconomy(national: IoTable, shares: Float64Array): ScaledEconomy {
  const byShare = (values: Float64Array): Float64Array =>
    values.map((value, sector) => value * shares[sector]);
  const size = national.accounts.find(({ code }) => code === VALUE_ADDED)?.values ?? national.output;
  const spendingShare = sum(byShare(size)) / sum(size);
  const isOutlet = ({ user, values }: FinalDemand): boolean =>
    user === 'exports' || user === 'inventories' || (user === 'other' && values.some((value) => value < 0));
  const scaled = (
    { code, name, user, values }: FinalDemand,
    scale: (values: Float64Array) => Float64Array,
  ): FinalDemand => ({ code, name, user, values: scale(values) });
  return {
    national,
    shares,
    output: byShare(national.output),
    intermediate: scaleColumns(wholeFlowsOf(national), shares),
    users: national.finalDemand
      .filter((column) => !isOutlet(column))
      .map((column) => scaled(column, (values) => values.map((value) => value * spendingShare))),
    outlets: national.finalDemand.filter(isOutlet).map((column) => scaled(column, byShare)),
    nationalExports: exportsOf(national),
  };
}

export function totalOf(columns: readonly FinalDemand[], good: number): number {
  return sum(columns.map(({ values }) => values[good]));
}

export interface RegionalTable {
  table: IoTable;
  /** For each good: what the region buys from itself, and what it sells to the rest of the nation. */
  local: Float64Array;
  outflow: Float64Array;
  notes: Note[];
}

/** Applies the local shares. Sales to the rest of the nation close each row. */
export function regionalTable(
  economy: ScaledEconomy,
  region: RegionLabel,
  local: LocalShares,
): RegionalTable {
  const { national, shares, output, intermediate, users, outlets } = economy;
  const { sectors, unit, year } = national;
  const notes: Note[] = [];
  const noteSectors = (
    code: string,
    test: (sector: number) => boolean,
    say: (names: string) => string,
  ): void => {
    const codes = sectors.filter((_, sector) => test(sector)).map((sector) => sector.code);
    if (codes.length > 0) notes.push(note(code, say(listSome(codes))));
  };
  const accounts = national.accounts.map((account) => ({
    ...account,
    values: account.values.map((value, sector) => value * shares[sector]),
  }));
  const imports = accounts.find(({ code }) => code === IMPORTS);

  const values = intermediate.values.map(
    (value, cell) => value * local.intermediate(Math.floor(cell / sectors.length), cell % sectors.length),
  );
  const [domestic, wanted] = [intermediate, { ...intermediate, values }].map(columnSums);
  const cuts = wanted.map((bought, sector) => {
    const most = domestic[sector] + Math.max(0, imports?.values[sector] ?? 0);
    return bought > most * (1 + 1e-12) && most > 0 ? most / bought : 1;
  });
  noteSectors(
    'PURCHASES_CAPPED',
    (sector) => cuts[sector] < 1,
    (names) =>
      `The quotients had ${names} buy more locally than in all. Their purchases were scaled down to that total.`,
  );
  const matrix = scaleColumns({ ...intermediate, values }, cuts);

  const sales = rowSums(matrix);
  const room = output.map((made, good) => made - sales[good] - totalOf(outlets, good));
  const finalShares = room.map((left, good) => {
    const demand = totalOf(users, good);
    return demand > 0 ? Math.min(local.final(good), Math.max(0, left) / demand) : local.final(good);
  });
  const bought = users.map((column) => ({
    ...column,
    regionCode: region.code,
    values: column.values.map((value, good) => value * finalShares[good]),
  }));
  const outflow = room.map((left, good) => left - totalOf(bought, good));
  noteSectors(
    'FINAL_DEMAND_CAPPED',
    (good) => finalShares[good] < local.final(good) - 1e-9,
    (names) => `Local final demand for ${names} was cut to the output that is left for it.`,
  );
  noteSectors(
    'NEGATIVE_OUTFLOW',
    (good) => outflow[good] < -1e-9 * output[good],
    (names) =>
      `The quotients use more of ${names} than the region makes, so its sales to the rest of the nation are negative and multipliers are overstated. CHARM respects supply.`,
  );

  const localInputs = columnSums(matrix);
  const inflow = domestic.map((value, sector) => value - localInputs[sector]);
  if (imports) {
    imports.name = 'Inputs from abroad and from the rest of the nation';
    imports.values = imports.values.map((value, sector) => value + inflow[sector]);
  }
  const table: IoTable = {
    regions: [region],
    sectors,
    unit,
    ...(year !== undefined && { year }),
    flows: { form: 'dense', matrix },
    output,
    finalDemand: [
      ...bought,
      ...outlets,
      {
        code: `outflow-${region.code}`,
        name: 'Sales to the rest of the nation',
        user: 'exports',
        values: outflow,
      },
    ],
    accounts: [
      ...accounts.filter(({ code }) => code !== 'inflow'),
      { code: 'inflow', name: 'Inputs from the rest of the nation', unit, values: inflow },
    ],
  };
  return { table, local: sales.map((value, good) => value + totalOf(bought, good)), outflow, notes };
}
