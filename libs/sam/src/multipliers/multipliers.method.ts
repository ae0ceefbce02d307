import { indicatorOf } from '@trama/io-core';
import { columnSums } from '@trama/numerics';
import { defineMethod } from '@trama/plugin-sdk';
import { SAM } from '../matrix/kind';
import { positionsByKey } from '../matrix/sam';
import { cellOf } from '../matrix/submatrix';
import { mapCells, selectCells } from '../model/cells';
import { multipliersOf, openSamModel } from '../model/model';
import { accountRowOf, cellRowOf, SAMPLE_SAM } from '../model/model.types';
import { SamMultipliersInput, SamMultipliersResult } from './multipliers.types';

export const samMultipliersMethod = defineMethod({
  name: 'multipliers',
  description:
    'What each account of a social accounting matrix gains from a unit injected in any other, with fixed prices ' +
    'and fixed spending shares. Supply follows demand, except in the accounts named as constrained.',
  input: SamMultipliersInput,
  result: SamMultipliersResult,
  mainRows: 'cells',
  charts: [
    {
      title: 'Gain per unit injected',
      mark: 'BAR',
      rows: 'groups',
      x: 'columnName',
      y: ['value'],
      facets: ['group'],
    },
    { title: 'Multipliers', mark: 'HEATMAP', rows: 'cells', x: 'column', series: 'row', y: ['value'] },
  ],
  example: { dataset: SAMPLE_SAM, exogenous: ['gov', 's-i', 'row'] },
  async run(input, context) {
    const model = openSamModel(await context.dataset(SAM, input.dataset), input, context.progress);
    const { accounts, factors, totals, injections } = model;
    const selection = selectCells(model, input);
    return {
      unit: model.sam.unit,
      cells() {
        const multipliers = multipliersOf(model, context.progress);
        return mapCells(selection, (row, column) => ({
          ...cellRowOf(accounts[row], accounts[column]),
          value: cellOf(multipliers, row, column),
        }));
      },
      groups: () =>
        [...positionsByKey(accounts.map(({ group }) => group))].flatMap(([group, members]) => {
          const gains = factors.solveTransposed(indicatorOf(accounts.length, members));
          return selection.columns.map((at) => ({
            column: accounts[at].code,
            columnName: accounts[at].name,
            group,
            value: gains[at],
          }));
        }),
      accounts() {
        const [reproduced, spent] = [factors.solve(injections), columnSums(model.coefficients)];
        return accounts.map((account, at) => ({
          ...accountRowOf(account),
          baseline: totals[at],
          injection: injections[at],
          reproduced: reproduced[at],
          leakageShare: 1 - spent[at],
        }));
      },
      notes: model.notes,
    };
  },
});
