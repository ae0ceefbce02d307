import { counted, note } from '@trama/model';
import { sum } from '@trama/numerics';
import { checkProperFraction, defineMethod } from '@trama/plugin-sdk';
import { seasonalTerms } from '../choices';
import { checkList, openSample } from '../input';
import { approximationNotes } from '../unit-roots/null-distributions';
import { rankSignificance } from './doornik';
import { johansen } from './johansen';
import { JohansenInput, JohansenResult } from './johansen.types';

export const johansenMethod = defineMethod({
  name: 'johansen',
  description:
    "How many long-run relations tie series with unit roots together, by Johansen's trace and maximum-eigenvalue tests.",
  input: JohansenInput,
  result: JohansenResult,
  example: { dataset: 'sample-monthly', variables: ['log(electricity)', 'log(output)', 'log(stocks)'] },
  async run(input, context) {
    checkList('variables', input.variables, 2);
    checkProperFraction('significance', input.significance);
    const sample = await openSample(input, context, input.variables);
    const dummies = input.seasonalDummies ? seasonalTerms(sample) : [];
    const { relations, terms, observations } = await johansen(
      sample.terms,
      input.lags,
      input.deterministic,
      dummies,
    );
    const count = relations.length;
    const tests = (['TRACE', 'MAX_EIGENVALUE'] as const).flatMap((test) =>
      relations.map(({ eigenvalue }, rank) => {
        const statistic = sum(
          relations.slice(rank, test === 'TRACE' ? count : rank + 1).map((each) => each.statistic),
        );
        const hypothesis = `The series have at most ${counted(rank, 'long-run relation')}.`;
        return {
          test,
          hypothesis,
          rank,
          eigenvalue,
          statistic,
          ...rankSignificance(test, statistic, input.deterministic, count - rank),
        };
      }),
    );
    const rank = tests.slice(0, count).find(({ pValue }) => pValue >= input.significance)?.rank ?? count;
    const notes = [
      ...sample.notes,
      ...approximationNotes(
        'the gamma approximation of Doornik (1998)',
        tests.map(({ pValue }) => pValue),
        observations,
      ),
    ];
    if (rank === count)
      notes.push(
        note('FULL_RANK', 'Every rank is rejected: the series look stationary, and not cointegrated.'),
      );
    return {
      rank,
      observations,
      tests,
      coefficients: relations.flatMap(({ coefficients, adjustments }, at) =>
        terms.map((term, j) => ({
          relation: at + 1,
          term,
          estimate: coefficients[j],
          adjustment: adjustments.at(j) ?? null,
        })),
      ),
      notes,
    };
  },
});
