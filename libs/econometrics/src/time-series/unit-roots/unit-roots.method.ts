import { TramaError } from '@trama/model';
import { defineMethod } from '@trama/plugin-sdk';
import type { Term } from '../../common';
import { checkList, openSeries } from '../input';
import { readEach } from '../transform/read-terms';
import { approximationNotes, kpssSignificance, tauSignificance } from './null-distributions';
import { augmentedDickeyFuller, kpss, phillipsPerron } from './unit-roots';
import { UnitRootsInput, UnitRootsResult, type UnitRootRow, type UnitRootTest } from './unit-roots.types';

export const unitRootsMethod = defineMethod({
  name: 'unitRoots',
  description:
    'Whether series are stationary, by the ADF, Phillips-Perron and KPSS tests. None allows for a break.',
  input: UnitRootsInput,
  result: UnitRootsResult,
  example: {
    dataset: 'sample-monthly',
    variables: ['log(output)', 'diff(log(output))'],
    deterministic: 'TREND',
  },
  async run(input, context) {
    checkList('variables', input.variables);
    const withKpss: UnitRootTest[] = input.deterministic === 'NONE' ? [] : ['KPSS'];
    const wanted = input.tests ?? ['ADF', 'PHILLIPS_PERRON', ...withKpss];
    checkList('tests', wanted);
    const { samples, notes } = readEach((await openSeries(input, context)).series, input.variables, input);
    const tests = samples.flatMap((series) => wanted.map((test) => rowOf(test, series, input)));
    const approximated = tests.filter(({ test }) => test !== 'KPSS').flatMap(({ pValue }) => pValue ?? []);
    const fewest = Math.min(...tests.map(({ observations }) => observations));
    const source = 'the curves of MacKinnon (1994) for ADF and Phillips-Perron, and the exact limit for KPSS';
    return { tests, notes: [...notes, ...approximationNotes(source, approximated, fewest)] };
  },
});

function rowOf(test: UnitRootTest, series: Term, input: UnitRootsInput): UnitRootRow {
  const { deterministic, bandwidth } = input;
  const label = { variable: series.name, test };
  if (test === 'KPSS') {
    if (deterministic === 'NONE')
      throw new TramaError('BAD_INPUT', 'KPSS needs "deterministic" to be CONSTANT or TREND.');
    const found = kpss(series, deterministic, bandwidth);
    const hypothesis = `The series is stationary about a ${deterministic.toLowerCase()}.`;
    return { ...label, hypothesis, ...found, ...kpssSignificance(found.statistic, deterministic) };
  }
  const found =
    test === 'ADF'
      ? augmentedDickeyFuller(series, deterministic, input)
      : phillipsPerron(series, deterministic, bandwidth);
  return {
    ...label,
    hypothesis: 'The series has a unit root.',
    ...found,
    ...tauSignificance(found.statistic, deterministic, found.observations),
  };
}
