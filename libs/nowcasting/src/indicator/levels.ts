// Ties the chained index to the annual accounts, in volume and at current prices.
import { checkPositiveTerm, pick, type DatedTerm } from '@trama/econometrics';
import { note, TramaError, type Note } from '@trama/model';
import { checkPositive } from '@trama/plugin-sdk';
import { benchmark, type Benchmarked } from '../benchmark/benchmark';
import { BenchmarkOptions } from '../benchmark/benchmark.input';
import { constraintsOf, totalOf } from '../benchmark/constraints';
import type { GdpIndicatorInput } from './indicator.input';
import { valueAt, type RecipeReader } from './proxies';

export function benchmarkVolume(
  chained: DatedTerm,
  input: GdpIndicatorInput,
  reader: RecipeReader,
): Benchmarked {
  const official = officialVolume(chained, input, reader);
  if (!official) {
    if (input.benchmarking)
      throw new TramaError('BAD_INPUT', '"benchmarking" needs "annual" or "annualGrowth".');
    const notes = [
      note(
        'NOT_BENCHMARKED',
        'Without "annual" or "annualGrowth", nothing ties the index to the official accounts.',
      ),
    ];
    return { values: chained.values, constraints: [], notes };
  }
  checkPositiveTerm(official, official);
  // The accounts give growth alone: their first year takes the level of the chained index.
  const [first] = constraintsOf(chained, official, 'MEAN').constraints;
  const scale = totalOf(first, chained.values) / first.value;
  const benchmarks = { ...official, values: official.values.map((value) => value * scale) };
  const made = benchmark(
    { indicator: chained, regressors: [chained], benchmarks, conversion: 'MEAN' },
    input.benchmarking ?? new BenchmarkOptions(),
  );
  return { ...made, notes: labelled('Volume', made.notes) };
}

function officialVolume(
  chained: DatedTerm,
  { annual, annualGrowth }: GdpIndicatorInput,
  reader: RecipeReader,
): DatedTerm | undefined {
  if (annual !== undefined && annualGrowth !== undefined)
    throw new TramaError('BAD_INPUT', 'Give "annual" or "annualGrowth", not both.');
  if (annual !== undefined) return reader.read(annual, ['ANNUAL']);
  if (annualGrowth === undefined) return undefined;
  const rates = reader.read(annualGrowth, ['ANNUAL']);
  const years = rates.ordinals.filter((year) => 4 * year > chained.ordinals[0]);
  if (years.length === 0)
    throw new TramaError('MISSING_DATA', `"${annualGrowth}" has no rate after the index's first year.`);
  let level = 100;
  return {
    ...rates,
    ordinals: Float64Array.of(years[0] - 1, ...years),
    values: Float64Array.of(level, ...years.map((year) => (level *= 1 + valueAt(rates, year) / 100))),
  };
}

/** Volume times prices, benchmarked to the annual sums. NaN in the quarters without prices. */
export function nominalGdp(
  volume: DatedTerm,
  { prices, annualNominal, marketPriceRatio }: GdpIndicatorInput,
  reader: RecipeReader,
): { values: Float64Array; notes: Note[] } {
  const values = volume.values.map(() => NaN);
  if (prices === undefined && annualNominal === undefined && marketPriceRatio === 1)
    return { values, notes: [] };
  if (prices === undefined || annualNominal === undefined)
    throw new TramaError('BAD_INPUT', 'Nominal GDP needs both "prices" and "annualNominal".');
  checkPositive('marketPriceRatio', marketPriceRatio);
  const index = reader.quarters(prices);
  checkPositiveTerm(index, index);
  const products = volume.values.map((value, t) => value * valueAt(index, volume.ordinals[t]));
  const priced = [...products.keys()].filter((t) => !Number.isNaN(products[t]));
  if (priced.length === 0)
    throw new TramaError('MISSING_DATA', `"${prices}" covers none of the indicator's quarters.`);
  const indicator = { ...volume, ordinals: pick(volume.ordinals, priced), values: pick(products, priced) };
  const benchmarks = reader.read(annualNominal, ['ANNUAL']);
  const made = benchmark(
    { indicator, regressors: [], benchmarks, conversion: 'SUM' },
    new BenchmarkOptions(),
  );
  values.set(
    made.values.map((value) => value * marketPriceRatio),
    priced[0],
  );
  if (priced.length < values.length)
    made.notes.push(note('NO_PRICES', `It is null in the quarters that "${prices}" does not cover.`));
  return { values, notes: labelled('Nominal GDP', made.notes) };
}

function labelled(subject: string, notes: readonly Note[]): Note[] {
  return notes.map(({ code, message }) => note(code, `${subject}: ${message}`));
}
