import { IO_TABLE, RowIndex } from '@trama/io-core';
import { checkRange, figure, listSome, note, TramaError, type Note, type Table } from '@trama/model';
import { columnSums } from '@trama/numerics';
import { defineMethod, TABLE } from '@trama/plugin-sdk';
import { SAM } from '../matrix/kind';
import { Group } from '../matrix/sam';
import { cellOf } from '../matrix/submatrix';
import { accountRowOf } from '../model/model.types';
import { buildSam, type Comparison } from './build';
import { SamBuildInput, SamBuildResult } from './build.types';

export const samBuildMethod = defineMethod({
  name: 'build',
  description:
    'Builds a balanced social accounting matrix from an input-output table, the institutional accounts and a ' +
    'household survey by income class, and checks its savings against those that the accounts state.',
  input: SamBuildInput,
  result: SamBuildResult,
  yields: SAM,
  mainRows: 'accounts',
  example: {
    dataset: 'sample',
    institutions: 'sample-institutions',
    survey: 'sample-survey',
    consumption: 'sample-consumption',
  },
  async run(input, context) {
    checkRange('tolerancePercent', input.tolerancePercent, 0, 100);
    checkRange('surveyScale', input.surveyScale, 1e-15);
    if (input.consumption !== undefined && input.survey === undefined)
      throw new TramaError('BAD_INPUT', 'consumption needs a survey, which lists the classes.');
    const optional = async (reference?: string): Promise<Table | undefined> =>
      reference === undefined ? undefined : (await context.dataset(TABLE, reference)).data;
    const { data: table } = await context.dataset(IO_TABLE, input.dataset);
    const { financialDummy } = input;
    const sources = {
      table,
      institutions: (await context.dataset(TABLE, input.institutions)).data,
      survey: await optional(input.survey),
      consumption: await optional(input.consumption),
      dummy: financialDummy && {
        row: new RowIndex(table).rowOf(financialDummy),
        amount: financialDummy.amount,
      },
    };
    const { sam, comparisons, notes } = buildSam(sources, input);
    const agreement = checkAgreement(comparisons, input.tolerancePercent);
    const totals = columnSums(sam.flows);
    const investment = sam.accounts.findIndex(({ group }) => group === Group.INVESTMENT);
    return {
      yielded: sam,
      unit: sam.unit,
      accounts: sam.accounts.map((account, at) => ({
        ...accountRowOf(account),
        total: totals[at],
        saving: cellOf(sam.flows, investment, at),
      })),
      checks: comparisons.map(({ item, built, stated }) => ({ item, built, stated, gap: built - stated })),
      notes: [...notes, agreement],
    };
  },
});

function checkAgreement(comparisons: readonly Comparison[], tolerancePercent: number): Note {
  const percentOff = ({ built, stated, base }: Comparison): number =>
    built === stated ? 0 : 100 * Math.abs((built - stated) / base);
  const describe = ({ item, built, stated }: Comparison): string =>
    `${item} is ${figure(built, 10)} against ${figure(stated, 10)}`;
  const sorted = [...comparisons].sort((a, b) => percentOff(b) - percentOff(a));
  const failed = sorted.filter((comparison) => percentOff(comparison) > tolerancePercent + 1e-9);
  if (failed.length === 0)
    return note('CHECKED', `The largest gap from the institutional accounts: ${describe(sorted[0])}.`);
  throw new TramaError(
    'UNBALANCED',
    `The table and the institutional accounts disagree by more than ${tolerancePercent}% of income: ${listSome(failed.map(describe))}. ` +
      'Check that they are of the same year and unit, or raise tolerancePercent.',
  );
}
