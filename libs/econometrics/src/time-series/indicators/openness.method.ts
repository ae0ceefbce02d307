import { note } from '@trama/model';
import { times, quantile } from '@trama/numerics';
import { defineMethod, periodRowOf, TIME_SERIES } from '@trama/plugin-sdk';
import { checkObservations, groupMeans, groupsOf, mean, standardDeviation, periodOfRow } from '../../common';
import { openSample } from '../input';
import { ordinalHolding } from '../transform/aggregate';
import { checkPositiveTerm, periodRowAt } from '../transform/read-terms';
import { OpennessInput, OpennessResult, type OpennessSummary } from './openness.types';
import { collectionOf } from './yielded';

export const opennessMethod = defineMethod({
  name: 'openness',
  description:
    'Exports plus imports as a percentage of GDP, and how much of its change is due to trade and how much to GDP.',
  input: OpennessInput,
  result: OpennessResult,
  yields: TIME_SERIES,
  charts: [
    {
      title: 'Trade in percent of GDP',
      mark: 'LINE',
      rows: 'rows',
      x: 'date',
      y: ['opennessPercent', 'exportsPercent', 'importsPercent'],
    },
  ],
  example: { dataset: 'sample-monthly', exports: 'exports', imports: 'imports', gdp: 'gdp' },
  async run(input, context) {
    const rate = input.exchangeRate === undefined ? [] : [input.exchangeRate];
    const sample = await openSample(input, context, [input.exports, input.imports, input.gdp, ...rate]);
    const { frequency, ordinals, terms } = sample;
    checkObservations(ordinals.length, 2, 'The change in openness');
    terms.forEach((term, at) => checkPositiveTerm(sample, term, at < 2));
    const gdp = terms[2].values;
    const [exports, imports] = terms
      .slice(0, 2)
      .map(({ values }) => values.map((value, t) => (100 * value * (terms.at(3)?.values[t] ?? 1)) / gdp[t]));
    const openness = exports.map((value, t) => value + imports[t]);
    checkPositiveTerm(sample, { name: `${input.exports} + ${input.imports}`, values: openness });

    const last = ordinals.length - 1;
    const changeOf = (values: Float64Array): number => 100 * Math.log(values[last] / values[0]);
    const years = groupsOf({
      values: ordinals.map((ordinal) => ordinalHolding({ frequency, ordinal }, 'ANNUAL')),
    });
    const yearly = [exports, imports, openness].map((values) => groupMeans(years, values));
    const notes = [
      ...sample.notes,
      note(
        'END_POINTS',
        `The changes compare ${periodOfRow(sample, 0)} with ${periodOfRow(sample, last)}, seasons included.`,
      ),
    ];
    if (mean(openness) > 500 || mean(openness) < 0.5) {
      notes.push(
        note(
          'CHECK_UNITS',
          'Openness is implausible for an economy. Check that trade and GDP are in one currency and multiple.',
        ),
      );
    }
    return {
      opennessChange: changeOf(openness),
      tradeChange: changeOf(times(openness, gdp)),
      gdpChange: changeOf(gdp),
      rows: Array.from(openness, (value, t) => ({
        ...periodRowAt(sample, t),
        exportsPercent: exports[t],
        importsPercent: imports[t],
        opennessPercent: value,
      })),
      years: years.codes.map((year, at) => ({
        ...periodRowOf({ frequency: 'ANNUAL', ordinal: Number(year) }),
        exportsPercent: yearly[0][at],
        importsPercent: yearly[1][at],
        opennessPercent: yearly[2][at],
        observations: years.sizes[at],
      })),
      summary: Object.entries({ exports, imports, openness }).map(([variable, values]) =>
        summaryOf(variable, values),
      ),
      yielded: collectionOf(sample, {
        openness: ['Exports plus imports', '% of GDP', openness],
        exportShare: ['Exports', '% of GDP', exports],
        importShare: ['Imports', '% of GDP', imports],
      }),
      notes,
    };
  },
});

function summaryOf(variable: string, values: Float64Array): OpennessSummary {
  const sorted = values.slice().sort();
  const [minimum, median, maximum] = [0, 0.5, 1].map((probability) => quantile(sorted, probability));
  return {
    variable,
    mean: mean(values),
    median,
    standardDeviation: standardDeviation(values),
    minimum,
    maximum,
  };
}
