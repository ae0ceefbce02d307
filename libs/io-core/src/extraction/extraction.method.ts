import { checkRange, note, rowLabelOf, TramaError } from '@trama/model';
import { times, dot, sum } from '@trama/numerics';
import { defineMethod, percentOf, regionRowOf } from '@trama/plugin-sdk';
import { measureOf } from '../analysis/measure';
import { indicatorOf, ranksOf } from '../analysis/vectors';
import { openModel } from '../leontief/model';
import { IO_TABLE } from '../table/kind';
import { RowIndex, sumByRegion } from '../table/rows';
import { extractEach, extractGroup } from './extraction';
import {
  ExtractionInput,
  ExtractionResult,
  GroupExtractionInput,
  GroupExtractionResult,
  type ExtractionLoss,
} from './extraction.types';

const ASSUMPTION = note(
  'REPLACED_BY_IMPORTS',
  'Imports replace whatever is extracted, and nothing else adjusts. Losses overlap, so those of separate ' +
    'extractions, or of the two directions, must not be added.',
);

export const extractionMethod = defineMethod({
  name: 'extraction',
  description:
    "Hypothetical extraction of every sector in turn: what the economy would lose without the sector's purchases " +
    '(backward), without its sales (forward), or without the sector (total).',
  input: ExtractionInput,
  result: ExtractionResult,
  charts: [
    {
      title: 'Loss without each sector, percent',
      mark: 'BAR',
      rows: 'rows',
      x: 'sectorName',
      y: ['totalPercent'],
      facets: ['regionName'],
    },
  ],
  example: { dataset: 'sample', variable: 'valueAdded' },
  async run(input, context) {
    const dataset = await context.dataset(IO_TABLE, input.dataset);
    const measure = measureOf(dataset.data, input.variable);
    const { backward, forward, total, spillover } = extractEach(
      openModel(dataset),
      measure,
      context.progress,
    );
    const rows = Array.from(ranksOf(total), (rank, row) => ({
      ...rowLabelOf(dataset.data, row),
      ...lossOf([backward[row], forward[row], total[row], measure.total]),
      own: measure.levels[row],
      spillover: spillover[row],
      rank,
    }));
    return { variable: measure.code, unit: measure.unit, rows, notes: [ASSUMPTION, ...measure.notes] };
  },
});

export const groupExtractionMethod = defineMethod({
  name: 'groupExtraction',
  description:
    'Hypothetical extraction of a set of sectors or of whole regions together, in full or in part: what each ' +
    'region and sector would lose.',
  input: GroupExtractionInput,
  result: GroupExtractionResult,
  charts: [
    { title: 'Loss by region, percent', mark: 'MAP', rows: 'regions', x: 'regionCode', y: ['totalPercent'] },
  ],
  example: { dataset: 'sample', variable: 'jobs', regions: ['VALLEY'] },
  async run(input, context) {
    checkRange('share', input.share, 0, 1);
    const dataset = await context.dataset(IO_TABLE, input.dataset);
    const table = dataset.data;
    const rows = input.regions || input.sectors ? new RowIndex(table).select(input) : [];
    if (rows.length === 0) throw new TramaError('BAD_INPUT', 'Name the regions or the sectors to extract.');
    const { code, unit, intensity, levels, notes } = measureOf(table, input.variable);
    const { backward, forward, total } = extractGroup(openModel(dataset), { ...input, rows });
    const figures = [...[backward, forward, total].map((output) => times(intensity, output)), levels];

    const members = indicatorOf(levels.length, rows);
    const others = members.map((member) => 1 - member);
    const byRegion = figures.map((values) => sumByRegion(table, values));
    const internal =
      'The group keeps its final demand and its internal trade, so total cuts only trade with the rest.';
    return {
      variable: code,
      unit,
      totals: [
        { scope: 'economy', ...lossOf(figures.map((values) => sum(values))) },
        { scope: 'extracted', ...lossOf(figures.map((values) => dot(values, members))) },
        { scope: 'rest', ...lossOf(figures.map((values) => dot(values, others))) },
      ],
      regions: table.regions.map((_, at) => ({
        ...regionRowOf(table.regions[at]),
        ...lossOf(byRegion.map((values) => values[at])),
      })),
      rows: () =>
        Array.from(levels, (_, row) => ({
          ...rowLabelOf(table, row),
          ...lossOf(figures.map((values) => values[row])),
        })),
      notes: [ASSUMPTION, ...(input.keepInternal ? [note('INTERNAL_TRADE_KEPT', internal)] : []), ...notes],
    };
  },
});

function lossOf([backward, forward, total, baseline]: number[]): ExtractionLoss {
  return {
    backward,
    forward,
    total,
    baseline,
    backwardPercent: percentOf(backward, baseline),
    forwardPercent: percentOf(forward, baseline),
    totalPercent: percentOf(total, baseline),
  };
}
