import { useLabels } from './catalogue';
import { methodQuery } from './methods';
import { groupBy, sumOf, type RowSource } from './rows';
import { mapLoading, useQuery, type Loading } from './use-query';

export const IMPACT = { name: 'io.impact', inputType: 'ImpactInput' };

export interface Level {
  variable: string;
  unit: string;
  baseline: number;
}

/** An input-output table's own levels, which are the baselines of an impact of zero. */
export function useLevels<Row>(
  dataset: string | undefined,
  list: { name: 'regions' | 'rows'; fields: string; region?: string; variable?: string },
): Loading<{ rows: (Row & Level)[]; source: RowSource }> {
  const [regions, sectors] = [useLabels('regions', dataset), useLabels('sectors', dataset)];
  const shock = { region: regions.data?.at(0)?.code, sector: sectors.data?.at(0)?.code ?? '', amount: 0 };
  // One run serves every question about regions. The rows are many, so they are made for one variable at a time.
  const variables = list.name === 'rows' && list.variable ? [list.variable] : undefined;
  const filters = Object.entries({ regionCode: list.region, variable: list.variable }).flatMap(
    ([field, value]) =>
      value === undefined ? [] : [`{ field: "${field}", in: [${JSON.stringify(value)}] }`],
  );
  const source = {
    query: methodQuery(
      IMPACT,
      `${list.name}(where: [${filters.join(', ')}]) { ${list.fields} variable unit baseline }`,
    ),
    variables: { input: { dataset, shocks: [shock], variables } },
    rows: `io.impact.${list.name}`,
  };
  const state = useQuery<{ io: { impact: Record<string, (Row & Level)[]> } }>(
    regions.data && sectors.data && source,
  );
  const error = regions.error ?? sectors.error;
  return error ? { error } : mapLoading(state, ({ io }) => ({ rows: io.impact[list.name], source }));
}

/** The main variables that a table has, output first, with their units and totals. */
export function useVariables(dataset: string | undefined): Loading<Level[]> {
  return mapLoading(useLevels(dataset, { name: 'regions', fields: '' }), ({ rows }) =>
    [...groupBy(rows, ({ variable }) => variable).values()].map((own) => ({
      ...own[0],
      baseline: sumOf(own.map(({ baseline }) => baseline)),
    })),
  );
}
