import {
  alignSeries,
  checkList,
  collectionOf,
  periodRowAt,
  pick,
  positionsWithin,
  type DatedTerm,
} from '@trama/econometrics';
import { note, TramaError, type Note } from '@trama/model';
import { defineMethod, periodRowOf, TIME_SERIES, type MethodContext } from '@trama/plugin-sdk';
import { benchmark, isRegression, type BenchmarkProblem } from './benchmark';
import { BenchmarkInput } from './benchmark.input';
import { BenchmarkResult } from './benchmark.types';
import { periodsWithin, totalOf } from './constraints';

export const benchmarkMethod = defineMethod({
  name: 'benchmark',
  description:
    'Makes a quarterly or monthly series that follows an indicator and agrees with annual or quarterly figures, ' +
    'and carries it beyond them: Denton, pro rata, Chow-Lin, Fernández or Litterman.',
  input: BenchmarkInput,
  result: BenchmarkResult,
  yields: TIME_SERIES,
  mainRows: 'observations',
  charts: [
    { title: 'The benchmarked series', mark: 'LINE', rows: 'observations', x: 'date', y: ['value'] },
    { title: 'Its ratio to the indicator', mark: 'LINE', rows: 'observations', x: 'date', y: ['ratio'] },
  ],
  example: { indicator: 'es-gdp/volume', annual: 'es-gdp/nominal-annual', conversion: 'SUM' },
  async run(input, context) {
    const { conversion } = input;
    const annual = await context.series(input.annual);
    const kept = positionsWithin(annual, input).filter((at) => !Number.isNaN(annual.values[at]));
    if (kept.length === 0)
      throw new TramaError('MISSING_DATA', `"${input.annual}" has no value in the sample.`);
    const benchmarks = {
      name: input.annual,
      frequency: annual.frequency,
      ordinals: pick(annual.ordinals, kept),
      values: pick(annual.values, kept),
    };
    const { indicator, regressors, notes } = await openIndicators(input, benchmarks, context);
    const made = benchmark({ indicator, regressors, benchmarks, conversion }, input, (fraction) =>
      context.progress(fraction),
    );

    const beside = (
      value: number,
      given: number,
    ): { value: number; indicator: number | null; ratio: number | null } =>
      regressors.length === 0
        ? { value, indicator: null, ratio: null }
        : { value, indicator: given, ratio: given === 0 ? null : value / given };
    const length = periodsWithin(annual.frequency, indicator.frequency);
    const met = new Set(made.constraints.map(({ ordinal }) => ordinal));
    return {
      observations: Array.from(made.values, (value, t) => ({
        ...periodRowAt(indicator, t),
        ...beside(value, indicator.values[t]),
        extrapolated: !met.has(Math.floor(indicator.ordinals[t] / length)),
      })),
      benchmarks: made.constraints.map((constraint) => ({
        ...periodRowOf({ frequency: annual.frequency, ordinal: constraint.ordinal }),
        ...beside(constraint.value, totalOf(constraint, indicator.values)),
      })),
      coefficients: made.regression?.coefficients ?? [],
      rho: made.regression?.rho ?? null,
      logLikelihood: made.regression?.logLikelihood ?? null,
      yielded: collectionOf(indicator, {
        benchmarked: [`${annual.name}, benchmarked`, annual.unit, made.values],
      }),
      notes: [
        note(
          'CONVERSION',
          `Each benchmark is taken as the ${conversion.toLowerCase()} of its ${length} periods.`,
        ),
        ...notes,
        ...made.notes,
      ],
    };
  },
});

async function openIndicators(
  input: BenchmarkInput,
  benchmarks: DatedTerm,
  context: MethodContext,
): Promise<Pick<BenchmarkProblem, 'indicator' | 'regressors'> & { notes: Note[] }> {
  const further = input.regressors ?? [];
  if (further.length > 0 && (!isRegression(input) || input.indicator === undefined))
    throw new TramaError(
      'BAD_INPUT',
      '"regressors" needs an "indicator", and CHOW_LIN, FERNANDEZ or LITTERMAN.',
    );
  if (input.indicator === undefined) {
    const notes = [
      note(
        'NO_INDICATOR',
        'Without an indicator the result is only a smooth path: it has no season and no news.',
      ),
    ];
    return { indicator: flatIndicator(input, benchmarks), regressors: [], notes };
  }
  const references = [input.indicator, ...further];
  checkList('regressors', references);
  const series = await Promise.all(references.map(async (key) => ({ ...(await context.series(key)), key })));
  const { frequency, ordinals, columns, notes } = alignSeries(series, input);
  if ((input.frequency ?? frequency) !== frequency)
    throw new TramaError(
      'BAD_INPUT',
      `"frequency" is ${input.frequency}, but the indicator is ${frequency.toLowerCase()}.`,
    );
  return { indicator: { ...columns[0], frequency, ordinals }, regressors: columns, notes };
}

function flatIndicator(
  { frequency, anchored, differences }: BenchmarkInput,
  benchmarks: DatedTerm,
): DatedTerm {
  if (!frequency) throw new TramaError('BAD_INPUT', 'Give an "indicator", or the "frequency" of the result.');
  if (anchored || differences === 0)
    throw new TramaError(
      'BAD_INPUT',
      '"anchored" and "differences: 0" need an indicator on the scale of the benchmarks.',
    );
  const length = periodsWithin(benchmarks.frequency, frequency);
  const [first, last] = [benchmarks.ordinals[0], benchmarks.ordinals[benchmarks.ordinals.length - 1]];
  const values = new Float64Array((last - first + 1) * length).fill(1);
  return { name: 'a constant', frequency, ordinals: values.map((_, t) => first * length + t), values };
}
