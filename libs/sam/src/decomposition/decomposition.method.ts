import { defineMethod } from '@trama/plugin-sdk';
import { SAM } from '../matrix/kind';
import { mapCells, selectCells } from '../model/cells';
import { multipliersOf, openSamModel } from '../model/model';
import { cellRowOf, SAMPLE_SAM } from '../model/model.types';
import { cellReader } from './block-matrix';
import { openDecomposition } from './blocks';
import { loopTerms } from './decomposition';
import { SamDecompositionInput, SamDecompositionResult } from './decomposition.types';

export const samDecompositionMethod = defineMethod({
  name: 'decomposition',
  description:
    'How much of each accounting multiplier arises within a block of accounts, between blocks, and from full turns ' +
    'of the circular flow of income: as three factors, and as four terms.',
  input: SamDecompositionInput,
  result: SamDecompositionResult,
  mainRows: 'additive',
  charts: [
    {
      title: 'Parts of the multiplier',
      mark: 'BAR',
      rows: 'additive',
      x: 'rowName',
      y: ['injection', 'withinGroup', 'closedLoop', 'crossGroup'],
      facets: ['columnName'],
    },
  ],
  example: { dataset: SAMPLE_SAM, columns: ['hh_A'] },
  async run(input, context) {
    const model = openSamModel(await context.dataset(SAM, input.dataset), input, context.progress);
    const { accounts } = model;
    const selection = selectCells(model, input);
    const { decomposition, notes } = openDecomposition(model, input.blocks, context.progress);
    const { partition } = decomposition;
    const within = cellReader(decomposition.within, partition);
    return {
      additive() {
        const effects = loopTerms(decomposition, input.order, () => multipliersOf(model, context.progress));
        const [closed, cross] = [effects.closedLoop, effects.crossGroup].map((each) =>
          cellReader(each, partition),
        );
        return mapCells(selection, (row, column) => {
          const injection = Number(row === column);
          const [afterWithin, closedLoop, crossGroup] = [
            within(row, column),
            closed(row, column),
            cross(row, column),
          ];
          const total = afterWithin + closedLoop + crossGroup;
          const parts = { injection, withinGroup: afterWithin - injection, closedLoop, crossGroup, total };
          return { ...cellRowOf(accounts[row], accounts[column]), ...parts };
        });
      },
      multiplicative() {
        const [closed, spread] = [decomposition.closed, decomposition.spread].map((each) =>
          cellReader(each, partition),
        );
        return mapCells(selection, (row, column) => ({
          ...cellRowOf(accounts[row], accounts[column]),
          withinGroup: within(row, column),
          closedLoop: closed(row, column),
          crossGroup: Number(row === column) + spread(row, column),
        }));
      },
      notes: [...model.notes, ...notes],
    };
  },
});
