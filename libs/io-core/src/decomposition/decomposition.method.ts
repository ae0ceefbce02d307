import { note, rowLabelOf, TramaError, type IoTable, type Note } from '@trama/model';
import { sum } from '@trama/numerics';
import { defineMethod, percentOf, regionRowOf } from '@trama/plugin-sdk';
import { priceChangesOf, type PriceChange } from '../analysis/inputs';
import { matchRows, notesOnPair, notesOnUnits } from '../analysis/matching';
import { measureOf, namesOfRows, type Measure } from '../analysis/measure';
import { openModel } from '../leontief/model';
import { IO_TABLE } from '../table/kind';
import { rowsWhere, sumByRegion } from '../table/rows';
import { ALL_ORDERS, decompose, POLAR_ORDERS, type Effects } from './decomposition';
import {
  StructuralDecompositionInput,
  StructuralDecompositionResult,
  type DecomposedChange,
  type DecomposedRow,
} from './decomposition.types';
import { yearOf } from './years';

const FACTORS = ['intensity', 'technology', 'demandMix', 'demandLevel'] as const;

const CURRENT_PRICES = note(
  'CURRENT_PRICES',
  'The tables are compared at their own prices, so inflation counts as growth in demandLevel, and as a fall in the ' +
    'intensity of jobs and other physical accounts. Give inflation to remove it.',
);

export const structuralDecompositionMethod = defineMethod({
  name: 'structuralDecomposition',
  description:
    'Why a variable changed between two tables: the parts due to its intensity, to technology, and to the mix and ' +
    'the level of final demand. They add up exactly. The tables are joined by code.',
  input: StructuralDecompositionInput,
  result: StructuralDecompositionResult,
  charts: [
    { title: 'The whole change', mark: 'BAR', rows: 'factors', x: 'factor', y: ['effect'] },
    {
      title: 'By sector',
      mark: 'BAR',
      rows: 'rows',
      x: 'sectorName',
      y: [...FACTORS],
      facets: ['regionName'],
    },
  ],
  example: { dataset: 'sample', base: 'sample', variable: 'jobs', inflation: [{ percent: 5 }] },
  async run(input, context) {
    const [base, later] = [
      await context.dataset(IO_TABLE, input.base),
      await context.dataset(IO_TABLE, input.dataset),
    ];
    const table = later.data;
    const baseRows = matchRows(table, base.data);
    const [baseMeasure, measure] = [measureOf(base.data, input.variable), measureOf(table, input.variable)];
    const years = [
      yearOf(openModel(base), baseMeasure, { rows: baseRows }),
      yearOf(openModel(later), measure, { prices: input.inflation && pricesOf(table, input.inflation) }),
    ] as const;
    if (years.some(({ demand }) => !(sum(demand) > 0))) {
      throw new TramaError('NO_SOLUTION', 'Final demand must add up to more than zero in both tables.');
    }
    const result = decompose(years, input.average === 'POLAR' ? POLAR_ORDERS : ALL_ORDERS);

    const [baseTotal, total] = [sum(result.before), sum(result.after)];
    const rowsOf = (effects: Effects) => (): DecomposedRow[] =>
      Array.from(table.output, (_, row) => ({
        ...rowLabelOf(table, row),
        ...changeOf(FACTORS.map((factor) => effects[factor][row])),
      }));
    const byRegion = FACTORS.map((factor) => sumByRegion(table, result.effects[factor]));
    return {
      variable: measure.code,
      unit: baseMeasure.unit,
      baseTotal,
      total,
      change: total - baseTotal,
      factors: FACTORS.map((factor) => {
        const effect = sum(result.effects[factor]);
        return { factor, effect, percent: percentOf(effect, baseTotal) };
      }),
      ranges: Object.entries(result.forms).map(([factor, forms]) => ({
        factor,
        lower: Math.min(...forms),
        upper: Math.max(...forms),
      })),
      users: [...result.byUser].map(([user, effect]) => ({ user, effect })),
      regions: table.regions.map((_, at) => ({
        ...regionRowOf(table.regions[at]),
        ...changeOf(byRegion.map((values) => values[at])),
      })),
      rows: rowsOf(result.effects),
      causes: rowsOf(result.causes),
      notes: [
        input.inflation ? deflationNote(measure) : CURRENT_PRICES,
        ...notesOnUnits([table.unit, base.data.unit], [measure.unit, baseMeasure.unit]),
        ...notesOnPair(
          { year: table.year, notes: measure.notes },
          { year: base.data.year, notes: baseMeasure.notes },
        ),
        ...notesOnEntry(table, base.data, baseRows),
      ],
    };
  },
});

function changeOf([intensity, technology, demandMix, demandLevel]: number[]): DecomposedChange {
  return {
    change: intensity + technology + demandMix + demandLevel,
    intensity,
    technology,
    demandMix,
    demandLevel,
  };
}

function pricesOf(table: IoTable, inflation: readonly PriceChange[]): Float64Array {
  const changes = priceChangesOf(table, inflation);
  const missing = rowsWhere(table, (row) => !changes.has(row));
  if (missing.length === 0) return table.output.map((_, row) => 1 + (changes.get(row) ?? 0));
  throw new TramaError(
    'MISSING_DATA',
    `inflation has no figure for ${namesOfRows(table, missing)}. Start it with a change that names no sectors.`,
  );
}

function deflationNote({ code, unit, isMoney }: Measure): Note {
  const treatment = isMoney
    ? 'is divided by the same price'
    : `is in ${unit}, not the table's money, and is left as it is`;
  return note(
    'DEFLATED',
    `Each sector's sales are divided by its price, to reach the prices of base. ${code} ${treatment}.`,
  );
}

function notesOnEntry(table: IoTable, base: IoTable, baseRows: Int32Array): Note[] {
  const rows = rowsWhere(table, (row) => (table.output[row] === 0) !== (base.output[baseRows[row]] === 0));
  const message =
    `Only one of the tables has output in ${namesOfRows(table, rows)}. The other has no coefficients there, ` +
    'so part of the change shows as intensity and technology.';
  return rows.length > 0 ? [note('ZERO_OUTPUT', message)] : [];
}
