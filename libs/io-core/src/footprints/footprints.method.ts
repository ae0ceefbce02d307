import { figure, note, rowLabelOf, type IoTable } from '@trama/model';
import { times, dot, sum } from '@trama/numerics';
import { defineMethod, percentOf, regionRowOf } from '@trama/plugin-sdk';
import { finalUserRowOf, listedFinalDemand } from '../analysis/final-users';
import { measureOf } from '../analysis/measure';
import { openModel } from '../leontief/model';
import { totalFinalDemand } from '../table/flows';
import { IO_TABLE } from '../table/kind';
import { regionOfRow, RowIndex, sumByRegion } from '../table/rows';
import { footprintsOf, type Destination } from './footprints';
import {
  FootprintsInput,
  FootprintsResult,
  type FootprintFlow,
  type RegionFootprint,
} from './footprints.types';

/** Without a dense matrix, each region costs a whole solve. */
const MOST_REGIONS_TRACED_BY_ITERATION = 30;

const NOT_TRACED = note(
  'FLOWS_NOT_COMPUTED',
  `In a table this large, flows into regions, local, inflow, outflow and consumption by sector are computed for up to ${MOST_REGIONS_TRACED_BY_ITERATION} regions at a time. Name them in regions.`,
);

const BOUNDARY = note(
  'TABLE_BOUNDARY',
  'Only production inside the table counts. What arises abroad to make imports, or among final users themselves ' +
    "(households' own fuel, say), is not included.",
);

export const footprintsMethod = defineMethod({
  name: 'footprints',
  description:
    'Emissions, jobs, value added or any other variable, counted where it is produced and for whom: production and ' +
    'consumption accounts, and what is embodied in trade between regions and in exports.',
  input: FootprintsInput,
  result: FootprintsResult,
  charts: [
    { title: 'Outflow less inflow', mark: 'MAP', rows: 'regions', x: 'regionCode', y: ['balance'] },
    {
      title: 'Whom production serves',
      mark: 'BAR',
      rows: 'regions',
      x: 'regionName',
      y: ['local', 'outflow', 'exports', 'unassigned'],
    },
    {
      title: 'Flows',
      mark: 'HEATMAP',
      rows: 'flows',
      x: 'destinationName',
      y: ['value'],
      series: 'regionName',
    },
  ],
  example: { dataset: 'sample', variable: 'co2' },
  async run(input, context) {
    const dataset = await context.dataset(IO_TABLE, input.dataset);
    const table = dataset.data;
    const { code, unit, intensity, levels, total, notes } = measureOf(table, input.variable);
    const index = new RowIndex(table);
    const regions = index.regions.select(input.regions);
    const system = openModel(dataset);
    const canTrace = system.isDense || regions.length <= MOST_REGIONS_TRACED_BY_ITERATION;
    if (!canTrace) notes.push(NOT_TRACED);
    const { multipliers, consumption, traced } = footprintsOf(
      system,
      intensity,
      canTrace ? regions : [],
      context.progress,
    );
    const production = sumByRegion(table, levels);

    const accountOf = (at: number): RegionFootprint => {
      const arisingFor = (to: Destination): number => traced.get(to)?.byOrigin[at] ?? 0;
      const [local, exports, unassigned] = [arisingFor(at), arisingFor('EXPORTS'), arisingFor('UNASSIGNED')];
      const forRegions = production[at] - exports - unassigned;
      const tradedOf = (whole: number): number | null =>
        table.regions.length === 1 ? 0 : canTrace ? whole - local : null;
      return {
        ...regionRowOf(table.regions[at]),
        production: production[at],
        consumption: consumption[at],
        local: canTrace ? local : null,
        inflow: tradedOf(consumption[at]),
        outflow: tradedOf(forRegions),
        balance: table.regions.length === 1 ? 0 : forRegions - consumption[at],
        exports,
        unassigned,
      };
    };
    const unassigned = sum(traced.get('UNASSIGNED')?.byOrigin ?? []);
    if (unassigned !== 0) {
      const message = `${figure(unassigned, 4)} ${unit} serves final demand that names no region, and is in no region's consumption.`;
      notes.push(note('DEMAND_WITHOUT_REGION', message));
    }
    return {
      variable: code,
      unit,
      total,
      regions: regions.map(accountOf),
      flows: () =>
        table.regions.flatMap((_, at) =>
          [...traced].map(([destination, { byOrigin }]) => ({
            ...regionRowOf(table.regions[at]),
            ...destinationOf(table, destination),
            value: byOrigin[at],
            percent: percentOf(byOrigin[at], production[at]),
          })),
        ),
      rows() {
        const finalSales = times(multipliers, totalFinalDemand(table));
        return index.select(input).map((row) => ({
          ...rowLabelOf(table, row),
          production: levels[row],
          finalSales: finalSales[row],
          consumption: traced.get(regionOfRow(table, row))?.byProduct[row % table.sectors.length] ?? null,
        }));
      },
      users: () =>
        listedFinalDemand(table).map((column) => {
          const value = dot(multipliers, column.values);
          return { ...finalUserRowOf(table, column), value, percent: percentOf(value, total) };
        }),
      notes: [BOUNDARY, ...notes],
    };
  },
});

function destinationOf(
  { regions }: IoTable,
  to: Destination,
): Pick<FootprintFlow, 'destinationKind' | 'destinationCode' | 'destinationName'> {
  if (typeof to === 'number') {
    return {
      destinationKind: 'REGION',
      destinationCode: regions[to].code,
      destinationName: regions[to].name,
    };
  }
  return {
    destinationKind: to,
    destinationCode: null,
    destinationName: to === 'EXPORTS' ? 'Exports' : 'No known region',
  };
}
