import { collectionOf, distinctNotes, openSeries, periodRowAt, type DatedTerm } from '@trama/econometrics';
import { dot } from '@trama/numerics';
import { defineMethod, periodRowOf, TIME_SERIES } from '@trama/plugin-sdk';
import { adjust } from '../seasonal/adjust';
import { SeasonalOptions } from '../seasonal/seasonal.input';
import { measureActivities } from './activities';
import { baseOf, chain } from './chain';
import { growthAt, sumAt } from './growth';
import { GdpIndicatorInput, GdpProxy, type GdpActivity } from './indicator.input';
import { GdpIndicatorResult } from './indicator.types';
import { benchmarkVolume, nominalGdp } from './levels';
import { RecipeReader } from './proxies';

function exampleActivity(code: string, shares: number[], proxies: Partial<GdpProxy>[]): GdpActivity {
  return {
    code,
    weights: shares.map((value, at) => ({ year: 2019 + at, value })),
    ...(proxies.length > 0
      ? { proxies: proxies.map((proxy) => ({ ...new GdpProxy(), ...proxy })) }
      : { elasticity: 1 }),
  };
}

export const gdpIndicatorMethod = defineMethod({
  name: 'gdpIndicator',
  description:
    'Builds quarterly GDP from a recipe: proxies for each activity, a chained Laspeyres index, benchmarking to the ' +
    'annual accounts, seasonal adjustment, nominal GDP and growth rates. GDP is taken to grow as value added does.',
  input: GdpIndicatorInput,
  result: GdpIndicatorResult,
  yields: TIME_SERIES,
  mainRows: 'observations',
  charts: [
    { title: 'GDP volume', mark: 'LINE', rows: 'observations', x: 'date', y: ['benchmarked', 'adjusted'] },
    {
      title: 'Growth, in percent',
      mark: 'LINE',
      rows: 'observations',
      x: 'date',
      y: ['yearOnYearPercent', 'fourQuartersPercent', 'quarterOnQuarterPercent'],
    },
    {
      title: 'The indicator against official growth',
      mark: 'LINE',
      rows: 'years',
      x: 'date',
      y: ['indicatorGrowthPercent', 'officialGrowthPercent'],
    },
    {
      title: 'Activities',
      mark: 'LINE',
      rows: 'activities',
      x: 'date',
      y: ['chained'],
      series: 'sectorName',
    },
  ],
  example: {
    dataset: 'sample-activity',
    annual: 'gdp',
    activities: [
      exampleActivity(
        'Industry',
        [30, 28, 31],
        [
          { term: 'industry', weight: 0.8 },
          { term: 'exports', weight: 0.2 },
        ],
      ),
      exampleActivity('Trade', [15, 16, 15], [{ term: 'retail' }]),
      exampleActivity('Services', [50, 51, 49], [{ term: 'services' }]),
      exampleActivity('Finance', [5, 5, 5], []),
    ],
  },
  async run(input, context) {
    const reader = new RecipeReader((await openSeries(input, context)).series, input);
    const { span, shares, relatives } = measureActivities(input.activities, reader);
    const laspeyres = relatives[0].map((_, t) =>
      dot(
        shares[baseOf(t, span)],
        relatives.map((own) => own[t]),
      ),
    );
    const chained: DatedTerm = {
      name: 'the chained index',
      frequency: 'QUARTERLY',
      ordinals: laspeyres.map((_, t) => 4 * span.firstYear + t),
      values: chain(laspeyres, span),
    };
    const { values, constraints, notes } = benchmarkVolume(chained, input, reader);
    const volume = { ...chained, name: 'the benchmarked index', values };
    const season = input.seasonallyAdjust
      ? adjust(volume, input.seasonal ?? new SeasonalOptions())
      : undefined;
    const nominal = nominalGdp(volume, input, reader);
    const isOfficial = (year: number): boolean =>
      constraints.some(({ ordinal }) => ordinal === span.firstYear + year);
    const unit = `${span.firstYear} = 100`;
    return {
      observations: Array.from(values, (benchmarked, t) => ({
        ...periodRowAt(volume, t),
        baseYear: span.firstYear + baseOf(t, span),
        movingBase: 100 * laspeyres[t],
        chained: chained.values[t],
        benchmarked,
        adjusted: season?.adjusted[t] ?? null,
        yearOnYearPercent: growthAt(values, t, 4),
        fourQuartersPercent: growthAt(values, t, 4, 4),
        yearToDatePercent: growthAt(values, t, 4, (t % 4) + 1),
        quarterOnQuarterPercent: season ? growthAt(season.adjusted, t, 1) : null,
        nominal: sumAt(nominal.values, t, 1),
        nominalFourQuarters: sumAt(nominal.values, t, 4),
        extrapolated: !isOfficial(Math.floor(t / 4)),
      })),
      years: Array.from({ length: Math.floor(span.size / 4) }, (_, year) => {
        const growth = growthAt(values, 4 * year + 3, 4, 4);
        return {
          ...periodRowOf({ frequency: 'ANNUAL', ordinal: span.firstYear + year }),
          indicatorGrowthPercent: growthAt(chained.values, 4 * year + 3, 4, 4),
          officialGrowthPercent: isOfficial(year) && isOfficial(year - 1) ? growth : null,
          growthPercent: growth,
          nominal: sumAt(nominal.values, 4 * year + 3, 4),
        };
      }),
      activities: input.activities.flatMap(({ code, name = code }, at) => {
        const index = chain(relatives[at], span);
        return Array.from(index, (level, t) => ({
          ...periodRowAt(volume, t),
          sectorCode: code,
          sectorName: name,
          weight: shares[baseOf(t, span)][at],
          chained: level,
          yearOnYearPercent: growthAt(index, t, 4),
        }));
      }),
      yielded: collectionOf(volume, {
        chained: ['GDP volume before benchmarking', unit, chained.values],
        volume: ['GDP volume', unit, values],
        'volume-adjusted': ['GDP volume, seasonally adjusted', unit, season?.adjusted],
        nominal: [
          'GDP at current prices',
          undefined,
          input.prices === undefined ? undefined : nominal.values,
        ],
      }),
      notes: distinctNotes([...reader.notes, ...notes, ...(season?.notes ?? []), ...nominal.notes]),
    };
  },
});
