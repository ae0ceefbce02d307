import { note, TramaError } from '@trama/model';
import { checkProperFraction, checkWhole, defineMethod } from '@trama/plugin-sdk';
import {
  checkObservations,
  checkVaries,
  layOutSeries,
  pick,
  positionsWithin,
  standardDeviation,
  periodOfRow,
} from '../../common';
import { checkList, openSeries } from '../input';
import { hodrickPrescottCycle, smoothingFor } from '../transform/hodrick-prescott';
import { periodRowAt, readEach } from '../transform/read-terms';
import { crossCorrelations, overlap, pairOf, persistenceOf, statisticsOf, type Cycle } from './comovement';
import { CyclesInput, type CycleSubperiod } from './cycles.input';
import { CyclesResult, type CycleSubperiodRow } from './cycles.types';
import { durationsOf, phasesOf, spellsOf } from './phases';

const FEWEST_PERIODS = 4;

export const cyclesMethod = defineMethod({
  name: 'cycles',
  description:
    'Splits series into trend and cycle, and describes the cycles: volatility, persistence, leads and lags against a ' +
    'reference, phases, their durations, and how far they coincide.',
  input: CyclesInput,
  result: CyclesResult,
  charts: [
    { title: 'Cycles', mark: 'LINE', rows: 'rows', x: 'date', y: ['cycle'], series: 'variable' },
    {
      title: 'Series and trends',
      mark: 'LINE',
      rows: 'rows',
      x: 'date',
      y: ['value', 'trend'],
      facets: ['variable'],
    },
    {
      title: 'Correlations',
      mark: 'HEATMAP',
      rows: 'pairs',
      x: 'other',
      y: ['correlation'],
      series: 'variable',
    },
  ],
  example: { dataset: 'es-gdp', variables: ['log(volume-adjusted)', 'log(openness)'] },
  async run(input, context) {
    const { maxShift, acyclicalBelow } = input;
    checkList('variables', input.variables);
    checkWhole('maxShift', maxShift, 0);
    checkProperFraction('acyclicalBelow', acyclicalBelow);
    const { samples, notes } = readEach((await openSeries(input, context)).series, input.variables, input);
    const { frequency } = layOutSeries(samples.map((each) => ({ ...each, key: each.name })));
    const lambda = input.cycleFilter === 'NONE' ? undefined : smoothingFor(frequency, input.lambda);
    if (lambda) {
      if (notes.some(({ code }) => code === 'HP_FILTER')) {
        throw new TramaError(
          'BAD_INPUT',
          'A term with cycle() or trend() would be filtered twice. Set "cycleFilter" to NONE, or give the series itself.',
        );
      }
      notes.push(
        note(
          'HP_FILTER',
          `The cycles are Hodrick-Prescott, with lambda ${lambda}. The last few will move as periods are added.`,
        ),
      );
    }
    const cycles = samples.map((series): Cycle => {
      const values = lambda ? hodrickPrescottCycle(series.values, lambda) : series.values;
      checkVaries(lambda ? `cycle(${series.name})` : series.name, values);
      return { ...series, values, phases: phasesOf(values, input.phaseRule) };
    });
    const compared = cycles.map((cycle) => overlap(cycles[0], cycle, FEWEST_PERIODS + maxShift));
    return {
      statistics: compared.map(([reference, cycle]) =>
        statisticsOf(reference, cycle, maxShift, acyclicalBelow),
      ),
      rows: () =>
        cycles.flatMap((cycle, j) =>
          Array.from(samples[j].values, (value, at) => ({
            variable: cycle.name,
            ...periodRowAt(cycle, at),
            value,
            trend: value - cycle.values[at],
            cycle: cycle.values[at],
            phase: cycle.phases[at],
          })),
        ),
      crossCorrelations: compared.flatMap(([reference, { name, values }]) =>
        crossCorrelations(reference.values, values, maxShift).map((row) => ({ variable: name, ...row })),
      ),
      pairs: () =>
        cycles.flatMap((first) =>
          cycles.flatMap((second) =>
            first === second ? [] : [pairOf(...overlap(first, second, FEWEST_PERIODS))],
          ),
        ),
      spells: () =>
        cycles.flatMap((cycle) =>
          spellsOf(cycle.phases).map(({ phase, start, length }) => ({
            variable: cycle.name,
            phase,
            from: periodOfRow(cycle, start),
            to: periodOfRow(cycle, start + length - 1),
            periods: length,
          })),
        ),
      durations: cycles.flatMap(({ name, phases }) =>
        durationsOf(spellsOf(phases)).map((row) => ({ variable: name, ...row })),
      ),
      subperiods: cycles.flatMap((cycle) =>
        (input.subperiods ?? []).map((range) => subperiodRow(cycle, range)),
      ),
      notes,
    };
  },
});

function subperiodRow(cycle: Cycle, range: CycleSubperiod): CycleSubperiodRow {
  const positions = positionsWithin(cycle, range);
  checkObservations(positions.length, FEWEST_PERIODS, `"${cycle.name}" from ${range.from} to ${range.to}`);
  const values = pick(cycle.values, positions);
  return {
    variable: cycle.name,
    from: periodOfRow(cycle, positions[0]),
    to: periodOfRow(cycle, positions[positions.length - 1]),
    observations: values.length,
    standardDeviation: standardDeviation(values),
    persistence: persistenceOf(values),
  };
}
