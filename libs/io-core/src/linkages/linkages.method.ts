import { defineMethod } from '@trama/plugin-sdk';
import { tableGroupsOf } from '../concordance';
import { IO_TABLE } from '../table/kind';
import { cellsOf } from './linkages';
import { LinkagesInput, LinkagesResult } from './linkages.types';
import { tableLinkages } from './table-linkages';

export const linkagesMethod = defineMethod({
  name: 'linkages',
  description:
    'Which sectors pull the rest of the economy and which the rest depends on: Hirschman-Rasmussen indices for any ' +
    'variable, split into own and other sectors, with key sectors and a classification in 16 cells.',
  input: LinkagesInput,
  result: LinkagesResult,
  charts: [
    {
      title: 'Power and sensitivity of dispersion',
      mark: 'SCATTER',
      rows: 'rows',
      x: 'power',
      y: ['sensitivity'],
      series: 'class',
      label: 'sectorName',
      facets: ['regionName'],
    },
  ],
  example: { dataset: 'sample', variable: 'jobs' },
  async run(input, context) {
    const dataset = await context.dataset(IO_TABLE, input.dataset);
    const groups = await tableGroupsOf(dataset.data, input, context);
    const { labels, measure, grouping, linkages, notes } = tableLinkages(
      dataset,
      groups,
      input,
      context.progress,
    );
    return {
      variable: measure.code,
      unit: measure.unit,
      grouping,
      ...linkages,
      cells: () => cellsOf(labels, linkages.rows),
      notes: [...groups.notes, ...notes],
    };
  },
});
