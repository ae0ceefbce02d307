import type { ReactNode } from 'react';
import { IMPACT } from '../../api/levels';
import { methodQuery } from '../../api/methods';
import type { Note } from '../../api/rows';
import { useQuery } from '../../api/use-query';
import { Bars } from '../../charts/bars';
import { RegionMap } from '../../charts/region-map';
import type { ActionsProps } from '../../figures/actions';
import { Figure } from '../../figures/figure';
import { t } from '../../locale/language';
import { termOf, unitOf } from '../../locale/terms';
import { useAddress } from '../../shell/address';
import { Failure, Loaded } from '../../ui/states';
import { RoundsBars } from '../io/rounds';
import { VariablePicker, type IoTable } from '../io/table-page';
import { scenarioName, type Scenario } from './scenarios';
import { concentrationOf, Totals, type Effect } from './totals';

interface Impact {
  totals: Effect[];
  regions: (Effect & { regionCode: string; regionName: string })[];
  sectors: (Effect & { sectorName: string })[];
  notes: Note[];
}

interface Props {
  table: IoTable;
  scenarios: Scenario[];
}

const FIGURES = 'variable unit initial direct indirect induced total baseline percent';
const FIELDS = {
  totals: FIGURES,
  regions: `regionCode regionName ${FIGURES}`,
  sectors: `sectorCode sectorName ${FIGURES}`,
};
const QUERY = methodQuery(
  IMPACT,
  Object.entries({ ...FIELDS, notes: 'code message' })
    .map(([list, fields]) => `${list} { ${fields} }`)
    .join('\n'),
);

export function ImpactResults({ table, scenarios }: Props): ReactNode {
  const requests = scenarios.map((scenario) => ({
    query: QUERY,
    variables: { input: { ...scenario, dataset: table.dataset } },
  }));
  const first = useQuery<{ io: { impact: Impact } }>(requests.at(0));
  const second = useQuery<{ io: { impact: Impact } }>(requests.at(1));
  const answers = [first, second].flatMap(({ data }) => data?.io.impact ?? []);
  const state = {
    data: answers.length === scenarios.length ? answers : undefined,
    error: first.error ?? second.error,
  };
  return <Loaded state={state}>{(impacts) => <Figures {...{ table, scenarios, impacts }} />}</Loaded>;
}

function Figures({ table, scenarios, impacts }: Props & { impacts: Impact[] }): ReactNode {
  const variable = useAddress().get('variable') ?? 'output';
  const isPair = impacts.length === 2;
  const names = impacts.map((_, at) => scenarioName(at));

  const dataOf = (list: keyof typeof FIELDS, only?: string): Omit<ActionsProps, 'title'> => ({
    source: {
      query: methodQuery(IMPACT, `${list} { ${FIELDS[list]} }\nnotes { code message }`),
      variables: { input: { ...scenarios[0], dataset: table.dataset, variables: only && [only] } },
      rows: `io.impact.${list}`,
    },
    rows: impacts.flatMap((impact, at) =>
      impact[list]
        .filter((row) => !only || row.variable === only)
        .map((row) => (isPair ? { scenario: 'AB'[at], ...row } : row)),
    ),
    derived: isPair
      ? t('This is the query of scenario A alone.', 'Esta é a consulta só do cenário A.')
      : undefined,
  });
  const notes = impacts.flatMap((impact, at) =>
    impact.notes.map((note) => (isPair ? { ...note, message: `${names[at]}: ${note.message}` } : note)),
  );
  const chosen = <Row extends Effect>(rows: Row[]): Row[] => rows.filter((row) => row.variable === variable);
  const regions = impacts.map((impact) => chosen(impact.regions));
  const sectors = impacts.map((impact) => chosen(impact.sectors));
  const unit = unitOf(regions[0].at(0)?.unit ?? '');
  const compared = <Row extends Effect>(
    label: string,
    lists: Row[][],
    nameOf: (row: Row) => string,
  ): ReactNode => {
    const bars = lists[0].map((row, at) => ({
      label: nameOf(row),
      values: lists.map((list) => list[at].total),
    }));
    return <Bars {...{ label, bars, unit }} parts={names} sideBySide most={10} />;
  };
  const byRegion = `${termOf(variable)}: ${t('change by region', 'variação por região')}`;
  const bySector = `${termOf(variable)}: ${t('change by sector', 'variação por setor')}`;

  return (
    <>
      <Figure
        title={t('Effect on the whole economy', 'Efeito em toda a economia')}
        {...dataOf('totals')}
        notes={notes}
      >
        {impacts.map((impact, at) => (
          <Totals
            key={at}
            name={isPair ? names[at] : undefined}
            scenario={scenarios[at]}
            money={table.money}
            totals={impact.totals}
            against={at > 0 ? impacts[0].totals : undefined}
          />
        ))}
        <p className="caption">
          {t(
            'Prices and input proportions stay fixed, and capacity has no limit. Output counts inputs at every stage; value added does not.',
            'Preços e proporções de insumos ficam fixos, e a capacidade não tem limite. A produção conta os insumos a cada etapa; o valor adicionado, não.',
          )}
        </p>
      </Figure>
      <div className="controls">
        <VariablePicker table={table} value={variable} />
      </div>
      {regions[0].length === 0 && (
        <Failure message={t(`This table has no “${variable}”.`, `Esta matriz não tem “${variable}”.`)} />
      )}
      {regions[0].length > 1 && (
        <Figure
          title={byRegion}
          {...dataOf('regions', variable)}
          reading={!isPair && concentrationOf(regions[0])}
        >
          {isPair ? (
            compared(byRegion, regions, (row) => row.regionName)
          ) : (
            <RegionMap
              label={byRegion}
              unit={unit}
              regions={regions[0].map((row) => ({
                code: row.regionCode,
                name: row.regionName,
                value: row.total,
              }))}
            />
          )}
        </Figure>
      )}
      {sectors[0].length > 0 && (
        <Figure title={bySector} {...dataOf('sectors', variable)}>
          {isPair ? (
            compared(bySector, sectors, (row) => row.sectorName)
          ) : (
            <RoundsBars label={bySector} rows={sectors[0]} unit={unit} />
          )}
        </Figure>
      )}
    </>
  );
}
