import { checkRange, counted, figure, note, OUTPUT, rowLabelOf, TramaError, type Note } from '@trama/model';
import { times, sum } from '@trama/numerics';
import { defineMethod, regionRowOf } from '@trama/plugin-sdk';
import { measureOf } from '../analysis/measure';
import { demandOf } from '../impact/impact';
import { economyOf } from '../leontief/closure';
import type { LeontiefSystem } from '../leontief/system';
import { IO_TABLE } from '../table/kind';
import { sumByRegion } from '../table/rows';
import { checkBounded, simulate, summarise } from './draws';
import {
  IoUncertaintyInput,
  IoUncertaintyResult,
  type SimulatedFigure,
  type SimulatedRow,
} from './uncertainty.types';

/** With fewer draws than this beyond a limit, the limit itself is mostly chance. */
const FEWEST_DRAWS_IN_TAIL = 10;

export const uncertaintyMethod = defineMethod({
  name: 'uncertainty',
  description:
    'How far multipliers and impacts could be off, given an assumed error in the input coefficients and the ' +
    'intensities: seeded Monte Carlo intervals.',
  input: IoUncertaintyInput,
  result: IoUncertaintyResult,
  charts: [
    {
      title: 'Multipliers and their intervals',
      mark: 'BAR',
      rows: 'rows',
      x: 'sectorName',
      y: ['estimate'],
      lower: 'lower',
      upper: 'upper',
      facets: ['regionName'],
    },
  ],
  example: {
    dataset: 'sample',
    variable: 'jobs',
    shocks: [{ region: 'COAST', sector: 'MAN', amount: 100 }],
    draws: 400,
  },
  async run(input, context) {
    checkRange('coefficientError', input.coefficientError, 0, 1);
    checkRange('intensityError', input.intensityError, 0, 1);
    checkRange('correlation', input.correlation, 0, 1);
    checkRange('level', input.level, 0.01, 0.9999);
    checkRange('draws', input.draws, 2, 1_000_000);
    const dataset = await context.dataset(IO_TABLE, input.dataset);
    const table = dataset.data;
    const measure = measureOf(table, input.variable);
    if (measure.code === OUTPUT && input.intensityError > 0) {
      throw new TramaError(
        'BAD_INPUT',
        'Output per unit of output is always 1, so intensityError needs another variable.',
      );
    }
    const shocks = input.shocks && demandOf(table, input.shocks);
    const economy = economyOf(dataset, input);

    // The multipliers, and then the impact by row, by region and in all.
    const size = table.output.length;
    const [impactsAt, regionsAt, totalAt] = [size, 2 * size, 2 * size + table.regions.length];
    const outcomeOf = (system: LeontiefSystem, intensity: Float64Array): Float64Array => {
      const multipliers = system.embodied(intensity);
      if (!shocks) return multipliers;
      const impacts = times(intensity, system.requiredOutput(shocks.demand));
      return Float64Array.from([...multipliers, ...impacts, ...sumByRegion(table, impacts), sum(impacts)]);
    };
    const simulation = simulate(economy, measure.intensity, input, outcomeOf, context.progress);
    checkBounded(simulation, input.level);
    const estimates = outcomeOf(economy.closed, measure.intensity);
    const figureAt = (at: number): SimulatedFigure => ({
      estimate: estimates[at],
      ...summarise(simulation, at, input.level),
    });
    const rowsFrom = (start: number) => (): SimulatedRow[] =>
      Array.from(table.output, (_, row) => ({ ...rowLabelOf(table, row), ...figureAt(start + row) }));

    return {
      variable: measure.code,
      unit: measure.unit,
      productiveDraws: simulation.outcomes.length,
      unproductiveDraws: simulation.unproductive,
      rows: rowsFrom(0),
      totals: shocks ? [figureAt(totalAt)] : [],
      regions: shocks
        ? table.regions.map((_, at) => ({ ...regionRowOf(table.regions[at]), ...figureAt(regionsAt + at) }))
        : [],
      impacts: shocks ? rowsFrom(impactsAt) : [],
      notes: [
        ...notesOn(input, simulation.unproductive),
        ...measure.notes,
        ...(shocks?.notes ?? []),
        ...economy.notes,
      ],
    };
  },
});

function notesOn(input: IoUncertaintyInput, unproductive: number): Note[] {
  const percent = (fraction: number): string => `${figure(100 * fraction)}%`;
  const assumed =
    `The errors are assumed, not measured: ${percent(input.coefficientError)} on input coefficients and ` +
    `${percent(input.intensityError)} on intensities, log-normal. Drawn tables are not rebalanced, and the intervals ` +
    'do not cover the assumptions of the model.';
  const notes = [note('ASSUMED_ERRORS', assumed)];
  if (input.correlation === 0 && input.coefficientError > 0) {
    const message =
      'Independent errors largely cancel, the more so in a larger table. correlation widens the intervals.';
    notes.push(note('INDEPENDENT_ERRORS', message));
  }
  if (unproductive > 0) {
    const message =
      `${counted(unproductive, 'draw')} of ${input.draws} gave an economy that uses up more than it makes. ` +
      'The figures come from the others, and so understate the upper end.';
    notes.push(note('UNPRODUCTIVE_DRAWS', message));
  }
  if (Math.round((input.draws * (1 - input.level)) / 2) < FEWEST_DRAWS_IN_TAIL) {
    notes.push(
      note('FEW_DRAWS', 'Few draws lie beyond each limit, so the limits move with the seed. Raise draws.'),
    );
  }
  return notes;
}
