import { collectionOf, openSeries, periodRowAt, transformSeries } from '@trama/econometrics';
import { defineMethod, TIME_SERIES } from '@trama/plugin-sdk';
import { growthAt } from '../indicator/growth';
import { adjust } from './adjust';
import { SeasonalAdjustmentInput } from './seasonal.input';
import { SeasonalAdjustmentResult } from './seasonal.types';

export const seasonalAdjustmentMethod = defineMethod({
  name: 'seasonalAdjustment',
  description:
    'Removes the season, and if asked working days and moving holidays, from a quarterly or monthly series, by ' +
    'X-11 or STL. Level shifts and outliers are those that you name.',
  input: SeasonalAdjustmentInput,
  result: SeasonalAdjustmentResult,
  yields: TIME_SERIES,
  mainRows: 'observations',
  charts: [
    {
      title: 'Original, adjusted and trend',
      mark: 'LINE',
      rows: 'observations',
      x: 'date',
      y: ['original', 'adjusted', 'trend'],
    },
    {
      title: 'Season, calendar and irregular',
      mark: 'LINE',
      rows: 'observations',
      x: 'date',
      y: ['seasonal', 'calendar', 'irregular'],
    },
  ],
  example: { dataset: 'es-gdp', variable: 'volume', levelShifts: ['2008-Q4'] },
  async run(input, context) {
    const { series, notes } = transformSeries(
      (await openSeries(input, context)).series,
      input.variable,
      input,
    );
    const made = adjust({ ...series, name: input.variable }, input);
    const factorUnit = input.additive ? series.unit : 'factor';
    return {
      observations: Array.from(series.values, (original, t) => ({
        ...periodRowAt(series, t),
        original,
        adjusted: made.adjusted[t],
        trend: made.trend[t],
        seasonal: made.seasonal[t],
        calendar: made.calendar[t],
        irregular: made.irregular[t],
        weight: made.weights[t],
        growthPercent: growthAt(made.adjusted, t, 1),
      })),
      coefficients: made.model?.effects ?? [],
      theta: made.model?.theta ?? null,
      seasonalTheta: made.model?.seasonalTheta ?? null,
      yielded: collectionOf(series, {
        adjusted: [`${series.name}, seasonally adjusted`, series.unit, made.adjusted],
        trend: [`${series.name}, trend`, series.unit, made.trend],
        seasonal: [`${series.name}, season`, factorUnit, made.seasonal],
        calendar: [`${series.name}, calendar effect`, factorUnit, made.calendar],
        irregular: [`${series.name}, irregular`, factorUnit, made.irregular],
      }),
      notes: [...notes, ...made.notes],
    };
  },
});
