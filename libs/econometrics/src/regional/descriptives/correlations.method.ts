import { note, TramaError } from '@trama/model';
import { studentT } from '@trama/numerics';
import { defineMethod } from '@trama/plugin-sdk';
import { checkObservations, checkVaries, correlation, Frame } from '../../common';
import { openSource } from '../../regression/open-frame';
import { distinctNotes } from '../../time-series/transform/read-terms';
import { CorrelationsInput, CorrelationsResult } from './descriptives.types';
import { averageRanks } from './summary';

/** Two-sided, from t = r √((n - 2) / (1 - r²)). */
export function correlationPValue(coefficient: number, observations: number): number {
  const statistic = Math.abs(coefficient) * Math.sqrt((observations - 2) / (1 - coefficient ** 2));
  return 2 * studentT(observations - 2).upperTail(statistic);
}

export const correlationsMethod = defineMethod({
  name: 'correlations',
  description:
    "Pearson's and Spearman's correlation for each pair of variables, over the observations that both have.",
  input: CorrelationsInput,
  result: CorrelationsResult,
  charts: [
    { title: 'Correlations', mark: 'HEATMAP', rows: 'rows', x: 'first', series: 'second', y: ['pearson'] },
  ],
  example: { dataset: 'es-municipalities', variables: ['gdpPerCapita1999', 'gdpPerCapita2007', 'growth'] },
  async run(input, context) {
    const { variables } = input;
    if (variables.length < 2) throw new TramaError('BAD_INPUT', 'Name at least two variables.');
    const { source, notes } = await openSource(context, input, variables);
    const pairs = variables.flatMap((first, at) => variables.slice(at + 1).map((second) => [first, second]));
    const rows = pairs.map((pair, done) => {
      context.progress(done / pairs.length);
      const frame = new Frame(source, pair, input);
      notes.push(...frame.notes);
      const [first, second] = pair.map((term) => frame.numbers(term));
      const observations = frame.size;
      checkObservations(observations, 3, `The correlation of "${first.name}" and "${second.name}"`);
      for (const { name, values } of [first, second]) checkVaries(name, values);
      const pearson = correlation(first.values, second.values);
      const spearman = correlation(averageRanks(first.values), averageRanks(second.values));
      return {
        first: first.name,
        second: second.name,
        observations,
        pearson,
        pearsonPValue: correlationPValue(pearson, observations),
        spearman,
        spearmanPValue: correlationPValue(spearman, observations),
      };
    });
    if (rows.some(({ observations }) => observations !== rows[0].observations)) {
      notes.push(
        note(
          'PAIRWISE',
          'The pairs rest on different observations, so together they may not form a correlation matrix.',
        ),
      );
    }
    return { rows, notes: distinctNotes(notes) };
  },
});
