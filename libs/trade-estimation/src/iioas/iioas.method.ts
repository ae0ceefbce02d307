import { CodeIndex, counted, TramaError, type Table } from '@trama/model';
import {
  checkProductive,
  IO_TABLE,
  openModel,
  sumByRegion,
  sumBySector,
  weightBetween,
} from '@trama/io-core';
import { maxAbs, sum } from '@trama/numerics';
import { defineMethod, stageOf, TABLE } from '@trama/plugin-sdk';
import { iioas, type IioasEstimate } from './iioas';
import { IioasInput, IioasResult, type IioasCell, type IioasRegion, type IioasSector } from './iioas.types';
import { regionalDataOf } from './read-regions';

const MOST_CELLS = 1_000_000;

export const iioasMethod = defineMethod({
  name: 'iioas',
  description:
    "Estimates an interregional input-output table from a national one, each region's output and the distances " +
    'between regions (Haddad, Gonçalves Júnior and Nascimento, 2017). All regions share the national technology.',
  input: IioasInput,
  result: IioasResult,
  yields: IO_TABLE,
  mainRows: 'sectors',
  charts: [
    {
      title: 'Supply that stays in its region',
      mark: 'BAR',
      rows: 'sectors',
      x: 'sectorName',
      y: ['localShare'],
    },
  ],
  example: {
    dataset: 'sample-nation',
    production: 'sample-production',
    regionData: 'sample-regions',
    goods: ['FARM', 'MILL'],
  },
  async run(input, context) {
    const open = async (reference?: string): Promise<Table | undefined> =>
      reference === undefined ? undefined : (await context.dataset(TABLE, reference)).data;
    const national = (await context.dataset(IO_TABLE, input.dataset)).data;
    const { data, notes } = regionalDataOf(national, {
      production: (await context.dataset(TABLE, input.production)).data,
      regionData: await open(input.regionData),
      impedances: await open(input.impedances),
    });
    const listed = new CodeIndex(national.sectors, 'sector').select(input.cellSectors ?? []);
    const cellCount = listed.length * data.regions.length * (data.regions.length + 1);
    if (cellCount > MOST_CELLS) {
      const cause = `cellSectors asks for ${counted(cellCount, 'cell')}, and a result can list ${counted(MOST_CELLS, 'cell')}.`;
      throw new TramaError('TOO_LARGE', cause);
    }

    const estimate = iioas(national, data, input, stageOf(context.progress, 0, 0.8));
    const { table, inventories } = estimate;
    checkProductive(openModel({ data: table }));
    return {
      form: table.flows.form === 'dense' ? ('DENSE' as const) : ('FACTORED' as const),
      largestInventoryShare: maxAbs(table.output.map((output, row) => output && inventories[row] / output)),
      sectors: sectorRowsOf(estimate),
      regions: () => regionRowsOf(estimate),
      cells: () => listed.flatMap((good) => cellsOf(estimate, good)),
      yielded: table,
      notes: [...estimate.notes, ...notes],
    };
  },
});

function sectorRowsOf({ table, markets, trade }: IioasEstimate): IioasSector[] {
  const [supply, demand] = [sumBySector(table, markets.supply), sumBySector(table, markets.domestic)];
  return table.sectors.map(({ code, name }, good) => ({
    sectorCode: code,
    sectorName: name,
    supply: supply[good],
    demand: demand[good],
    scale: demand[good] === 0 ? null : markets.scale[good],
    localShare: demand[good] === 0 ? null : sum(trade[good].local) / supply[good],
    iterations: trade[good].iterations,
    residual: trade[good].residual,
  }));
}

function regionRowsOf({ table, markets, inventories }: IioasEstimate): IioasRegion[] {
  const [output, supply, demand, imports, residual] = [
    table.output,
    markets.supply,
    markets.domestic,
    markets.imported,
    inventories,
  ].map((values) => sumByRegion(table, values));
  return table.regions.map(({ code, name }, at) => ({
    regionCode: code,
    regionName: name,
    output: output[at],
    supply: supply[at],
    demand: demand[at],
    imports: imports[at],
    inventories: residual[at],
  }));
}

function cellsOf(
  { table, sourcing, markets, trade, importShares }: IioasEstimate,
  good: number,
): IioasCell[] {
  const { regions, sectors } = table;
  const { origin, destination, local } = trade[good];
  const weight = weightBetween(sourcing);
  return regions.flatMap((buyer, to) => {
    const row = to * sectors.length + good;
    const labels = {
      sectorCode: sectors[good].code,
      sectorName: sectors[good].name,
      destinationCode: buyer.code,
      destinationName: buyer.name,
    };
    const domestic = regions.map((seller, from): IioasCell => {
      const pull = origin[from] * weight(from, to);
      const [value, share] =
        from === to
          ? [local[to], sourcing.local[row]]
          : [pull * destination[to], pull * sourcing.destination[row]];
      return { ...labels, originCode: seller.code, originName: seller.name, value, share };
    });
    const value = markets.imported[row];
    return [
      ...domestic,
      { ...labels, originCode: null, originName: null, value, share: value && importShares[row] },
    ];
  });
}
