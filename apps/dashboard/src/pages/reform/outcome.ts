// A finished run, as the figures read it.
import { methodQuery } from '../../api/methods';
import type { Note } from '../../api/rows';
import { mapLoading, useQuery, type Loading } from '../../api/use-query';
import type { Line } from '../../charts/lines';
import type { ActionsProps } from '../../figures/actions';
import { t } from '../../locale/language';
import { formatPercent } from '../../locale/numbers';
import { REFORM_METHOD } from './reform';

const WORDS = {
  gdpPercent: ['Real GDP', 'PIB real'],
  employmentPercent: ['Employment', 'Emprego'],
  realWagePercent: ['Real wage', 'Salário real'],
  realIncomePercent: ['Real income', 'Renda real'],
  populationPercent: ['Population', 'População'],
  revenuePercent: ['Real revenue', 'Receita real'],
} satisfies Record<string, [english: string, portuguese: string]>;

export type Measure = keyof typeof WORDS;
export const MEASURES = Object.keys(WORDS) as Measure[];

export function wordFor(measure: Measure): string {
  const [english, portuguese] = WORDS[measure];
  return t(english, portuguese);
}

export type YearGaps = Record<Measure, number | null> & { year: number };
type Region = Record<'regionCode' | 'regionName', string>;

export interface Outcome {
  /** As the run was given it. */
  input: object;
  rate: number;
  transitionYears: number;
  baseYear: number;
  welfarePercent: number;
  totals: YearGaps[];
  regions: (YearGaps & Region)[];
  finalRegions: (YearGaps & Region)[];
  sectors: { year: number; sectorName: string; employmentPercent: number | null }[];
  regionWelfare: (Region & { welfarePercent: number })[];
  notes: Note[];
}

const GAPS = MEASURES.join(' ');
const LISTS = {
  totals: `year transitionShare ${GAPS}`,
  regions: `year regionCode regionName ${GAPS}`,
  finalRegions: `year regionCode regionName ${GAPS}`,
  sectors: 'year sectorCode sectorName employmentPercent',
  regionWelfare: 'regionCode regionName people welfarePercent',
};
type List = keyof typeof LISTS;

const SELECTION = Object.entries(LISTS).map(([list, fields]) => `${list} { ${fields} }`);
const QUERY = `query ($id: ID!) { run(id: $id) { input result { ... on TaxReformResult {
  rate transitionYears baseYear welfarePercent ${SELECTION.join(' ')} notes { code message }
} } } }`;

export function useOutcome(id: string): Loading<Outcome> {
  const state = useQuery<{ run: { input: object; result: Omit<Outcome, 'input'> } }>({
    query: QUERY,
    variables: { id },
  });
  return mapLoading(state, ({ run }) => ({ ...run.result, input: run.input }));
}

/** A figure's rows, and the query that gives them. With `year`, those of that year alone. */
export function dataOf(outcome: Outcome, title: string, list: List, year?: number): ActionsProps {
  const where = year === undefined ? '' : `(where: [{ field: "year", atLeast: ${year}, atMost: ${year} }])`;
  const query = methodQuery(REFORM_METHOD, `${list}${where} { ${LISTS[list]} }\nnotes { code message }`);
  const rows: readonly object[] = outcome[list];
  return {
    title,
    source: { query, variables: { input: outcome.input }, rows: `${REFORM_METHOD.name}.${list}` },
    rows: rows.filter((row) => year === undefined || ('year' in row && row.year === year)),
  };
}

export const lastYearOf = ({ totals }: Outcome): number => totals[totals.length - 1].year;

/** Data without a date count their years from the base year. */
export function inLastYear(outcome: Outcome): string {
  const year = lastYearOf(outcome);
  return outcome.baseYear === 0 ? t(`in year ${year}`, `no ano ${year}`) : t(`in ${year}`, `em ${year}`);
}

export function lineOf(
  { baseYear }: Outcome,
  name: string,
  rows: readonly YearGaps[],
  measure: Measure,
): Line {
  return {
    name,
    points: rows.map((row) => ({ x: baseYear === 0 ? row.year : String(row.year), y: row[measure] })),
  };
}

export const gapUnit = (): string => t('% against no reform', '% em relação a não reformar');

export const signedPercent = (value: number | null): string =>
  `${(value ?? 0) > 0 ? '+' : ''}${formatPercent(value)}`;
