import { useLabels } from './catalogue';
import { methodQuery } from './methods';
import type { RowSource } from './rows';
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
  list: { name: string; fields: string; region?: string; variable?: string },
): Loading<{ rows: (Row & Level)[]; source: RowSource }> {
  const [regions, sectors] = [useLabels('regions', dataset), useLabels('sectors', dataset)];
  const shock = { region: regions.data?.at(0)?.code, sector: sectors.data?.at(0)?.code ?? '', amount: 0 };
  const input = { dataset, shocks: [shock], variables: list.variable ? [list.variable] : undefined };
  const where = list.region ? `(where: [{ field: "regionCode", in: [${JSON.stringify(list.region)}] }])` : '';
  const source = {
    query: methodQuery(IMPACT, `${list.name}${where} { ${list.fields} variable unit baseline }`),
    variables: { input },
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
  return mapLoading(useLevels(dataset, { name: 'totals', fields: '' }), ({ rows }) => rows);
}
