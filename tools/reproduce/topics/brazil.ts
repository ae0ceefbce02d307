import { STATES } from '@trama/brazil';
import { IO_TABLE } from '@trama/io-core';
import type { IoTable } from '@trama/model';
import { sum } from '@trama/numerics';
import { inShared } from '../../paths';
import { sharedRecords } from '../published';
import type { Check, Topic } from '../topic';
import { correlation, meanError, measuresOf } from './brazil-measures';

const CODES = STATES.map(({ code }) => code);

/** Each fit as a separate implementation of the recipe, in numpy, printed it: from IBGE alone, and with jobs. */
const FITS = {
  'output against NEREUS, absolute errors, % of total': ['23.2', '14.2'],
  'trade shares against NEREUS, correlation': ['0.844', '0.912'],
  'the same between different states': ['0.677', '0.841'],
  "in-state share against Haddad's Table 2, mean error": ['2.9', '1.7'],
  "São Paulo's in-state share": ['83.8', '82.7'],
  "origin of demand against Haddad's Table 3, correlation": ['0.991', '0.993'],
  'the same, mean error of the own share': ['4.7', '2.7'],
  'goods balances against CONFAZ, correlation': ['0.33', '0.37'],
  'the same, % with the same sign': ['79', '78'],
} as const;

async function fitsOf(table: IoTable): Promise<Record<keyof typeof FITS, number> & { lead: number }> {
  const ours = measuresOf(table, (sector) => sector <= '3180');
  const cellsOf = async (
    path: string,
    columns = CODES,
  ): Promise<{ row: Record<string, string>; column: string }[]> =>
    (await sharedRecords(...path.split('/'))).flatMap((row) => columns.map((column) => ({ row, column })));
  const correlationOf = (pairs: { theirs: number; ours: number }[]): number =>
    correlation(
      pairs.map((pair) => pair.theirs),
      pairs.map((pair) => pair.ours),
    );

  const output = await cellsOf('data/nereus/iioas_2019_output_by_state.csv');
  const shares = (await cellsOf('data/nereus/iioas_2019_trade_shares.csv')).map(({ row, column }) => ({
    theirs: Number(row[column]),
    ours: ours.tradeShare(row.code === '4580' ? ['4500', '4680'] : [row.code], row.origin, column),
    isLocal: row.origin === column,
  }));
  const table2 = await sharedRecords('published', 'haddad-2017', 'table2-multiplier-shares.csv');
  const inState = new Map(table2.map(({ state }) => [state, ours.selfSufficiency(state)]));
  const table3 = (
    await cellsOf('published/haddad-2017/table3-output-by-demand-origin.csv', [...CODES, 'ROW'])
  ).map(({ row, column }) => ({
    theirs: Number(row[column]),
    ours: ours.demandShare(row.producing_state, column),
    isOwn: row.producing_state === column,
  }));
  const own = table3.filter(({ isOwn }) => isOwn);
  const balances = (await cellsOf('data/confaz/balanca_interestadual_2017.csv'))
    .filter(({ row, column }) => row.from !== column)
    .map(({ row, column }) => ({
      theirs: Number(row[column].replaceAll('.', '')),
      ours: ours.balance(row.from, column),
    }));
  const saoPaulo = inState.get('SP') ?? NaN;
  return {
    'output against NEREUS, absolute errors, % of total':
      (100 *
        sum(output.map(({ row, column }) => Math.abs(Number(row[column]) - ours.output(column, row.code))))) /
      sum(table.output),
    'trade shares against NEREUS, correlation': correlationOf(shares),
    'the same between different states': correlationOf(shares.filter(({ isLocal }) => !isLocal)),
    "in-state share against Haddad's Table 2, mean error": meanError(
      [...inState.values()],
      table2.map((row) => Number(row.total_intra_pct)),
    ),
    "São Paulo's in-state share": saoPaulo,
    "origin of demand against Haddad's Table 3, correlation": correlationOf(table3),
    'the same, mean error of the own share': meanError(
      own.map((pair) => pair.theirs),
      own.map((pair) => pair.ours),
    ),
    'goods balances against CONFAZ, correlation': correlationOf(balances),
    'the same, % with the same sign':
      (100 * balances.filter((pair) => pair.theirs * pair.ours > 0).length) / balances.length,
    lead: saoPaulo - Math.max(...[...inState].filter(([state]) => state !== 'SP').map(([, share]) => share)),
  };
}

export const brazilTopic: Topic = {
  source: 'the 27 states in 2019, against NEREUS, Haddad et al. (2017) and CONFAZ; expected fits from numpy',
  async *checks(product) {
    const jobs = inShared('data', 'employment', 'Emprego_UF_2015.xlsx');
    for (const [at, name] of ['ibge', 'jobs'].entries()) {
      await product.load(
        name,
        'brazil',
        { year: '2019' },
        { from: inShared('data'), ...(name === 'jobs' && { jobs }) },
      );
      const fits = await fitsOf(await product.data(IO_TABLE, name));
      for (const [fit, printed] of Object.entries(FITS)) {
        // One unit of the last digit printed.
        const tolerance = 10 ** -(printed[at].split('.').at(1)?.length ?? 0);
        yield {
          label: `${name}: ${fit}`,
          expected: Number(printed[at]),
          ours: fits[fit as keyof typeof FITS],
          tolerance,
        };
      }
      yield bound(`${name}: São Paulo's lead in in-state share`, fits.lead, 'at least', 0);
      if (name !== 'jobs') continue;
      yield bound(
        'jobs: trade shares, target',
        fits['trade shares against NEREUS, correlation'],
        'at least',
        0.9,
      );
      yield bound(
        'jobs: Table 2, target',
        fits["in-state share against Haddad's Table 2, mean error"],
        'at most',
        1.8,
      );
    }
    const { multipliers } = await product.query<{ multipliers: unknown[] }>(
      '{ multipliers(dataset: "ibge") { total } }',
    );
    yield { label: 'multipliers', expected: 27 * 68, ours: multipliers.length, tolerance: 0 };
  },
};

function bound(label: string, ours: number, tolerance: 'at least' | 'at most', expected: number): Check {
  return { label, expected, ours, tolerance };
}
