import { TramaError, type Note } from '@trama/model';
import { sum } from '@trama/numerics';
import { checkWhole, defineMethod, ratioOf } from '@trama/plugin-sdk';
import { Frame, membersOf, pick } from '../../common';
import { openSource } from '../../regression/open-frame';
import { distinctNotes } from '../../time-series/transform/read-terms';
import { DescriptivesInput, DescriptivesResult } from './descriptives.types';
import { histogramOf, isBeyondFence, summarise } from './summary';

export const descriptivesMethod = defineMethod({
  name: 'descriptives',
  description:
    'The centre, spread and shape of variables, with histograms and outliers, in all and by group. Each variable uses all its own values.',
  input: DescriptivesInput,
  result: DescriptivesResult,
  charts: [
    {
      title: 'Histogram',
      mark: 'BAR',
      rows: 'histogram',
      x: 'lower',
      y: ['observations'],
      facets: ['variable', 'group'],
    },
  ],
  example: {
    dataset: 'es-municipalities',
    variables: ['gdpPerCapita2007', 'growth'],
    groupColumn: 'macroregion',
  },
  async run(input, context) {
    const { variables, groupColumn, bins } = input;
    if (variables.length === 0) throw new TramaError('BAD_INPUT', 'Name at least one variable.');
    if (bins !== undefined) checkWhole('bins', bins, 1, 1000);
    const opened = await openSource(context, input, [...variables, groupColumn]);
    const notes: Note[] = [...opened.notes];
    const parts = variables.flatMap((term, done) => {
      context.progress(done / variables.length);
      const frame = new Frame(opened.source, [term, groupColumn], input);
      notes.push(...frame.notes);
      const { name: variable, values } = frame.numbers(term);
      const groups = groupColumn === undefined ? undefined : frame.groups(groupColumn);
      const total = sum(values);
      const samples = [
        { group: null, rows: [...values.keys()] },
        ...(groups ? membersOf(groups).map((rows, at) => ({ group: groups.codes[at], rows })) : []),
      ];
      return samples.map(({ group, rows }) => {
        const sorted = pick(values, rows).sort();
        const summary = summarise(sorted);
        const label = { variable, group };
        return {
          row: { ...label, ...summary, share: ratioOf(summary.total, total) },
          histogram: () => histogramOf(sorted, bins).map((bin) => ({ ...label, ...bin })),
          outliers: () =>
            rows
              .filter((at) => isBeyondFence(summary, values[at], 1.5))
              .map((at) => ({
                ...label,
                place: frame.placeOf(at),
                value: values[at],
                extreme: isBeyondFence(summary, values[at], 3),
              })),
        };
      });
    });
    return {
      rows: parts.map(({ row }) => row),
      histogram: () => parts.flatMap((part) => part.histogram()),
      outliers: () => parts.flatMap((part) => part.outliers()),
      notes: distinctNotes(notes),
    };
  },
});
