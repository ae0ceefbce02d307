import { caveat, parsePeriod, type SeriesCollection } from '@trama/model';
import { seededRandom } from '@trama/numerics';
import { TIME_SERIES, type Draft, type Sample } from '@trama/plugin-sdk';
import { collectionOf } from './indicators/yielded';

const MONTHS = 240;

/** High interest and volatility slow output a month later, and electricity use follows output in the long run. */
function inventedMonths(): Draft<SeriesCollection> {
  const random = seededRandom(2005);
  const walk = (start: number, next: (last: number, noise: number, t: number) => number): Float64Array => {
    let last = start;
    return new Float64Array(MONTHS).map((_, t) =>
      t === 0 ? start : (last = next(last, random.normal(), t)),
    );
  };
  const volatility = walk(1.5, (last, noise) => 1.5 * (last / 1.5) ** 0.6 * Math.exp(0.25 * noise));
  const interest = walk(10, (last, noise) => 1 + 0.9 * last + 0.5 * noise);
  const output = walk(
    100,
    (last, noise, t) =>
      last *
      Math.exp(0.003 - 0.003 * (interest[t - 1] - 10) - 0.002 * (volatility[t - 1] - 1.5) + 0.01 * noise),
  );
  const following = (scale: number, elasticity: number, spread: number): Float64Array =>
    walk(0, (last, noise) => 0.6 * last + spread * noise).map(
      (gap, t) => scale * (output[t] / 100) ** elasticity * Math.exp(gap),
    );
  const first = parsePeriod('2005-01').ordinal;
  const data = collectionOf(
    { frequency: 'MONTHLY', ordinals: output.map((_, t) => first + t) },
    {
      output: ['Industrial output', '2005-01 = 100', output],
      hours: ['Hours paid', '2005-01 = 100', following(100, 0.4, 0.005)],
      electricity: ['Industrial electricity use', '2005-01 = 100', following(100, 0.9, 0.01)],
      interest: ['Interest rate', '% a year', interest],
      stocks: [
        'Stock index',
        '2005-01 = 100',
        walk(100, (last, noise, t) => last * Math.exp(0.005 + 0.03 * volatility[t] * noise)),
      ],
      volatility: ['Volatility of daily stock returns', '%', volatility],
      gdp: ['GDP at current prices', '$ million', following(5000, 1.5, 0.01)],
      exports: ['Exports of goods', '$ million', following(1100, 1.9, 0.05)],
      imports: ['Imports of goods', '$ million', following(900, 1.7, 0.05)],
    },
  );
  return {
    kind: TIME_SERIES,
    data,
    notes: [caveat('INVENTED', 'All the figures are invented, for trying methods. Do not cite them.')],
  };
}

export const monthlySample: Sample = { name: 'sample-monthly', make: inventedMonths };
