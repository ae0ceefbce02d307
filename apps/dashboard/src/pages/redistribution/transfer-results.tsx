import type { ReactNode } from 'react';
import { methodQuery } from '../../api/methods';
import { groupBy, type Note } from '../../api/rows';
import { useQuery } from '../../api/use-query';
import { Bars } from '../../charts/bars';
import { Lines } from '../../charts/lines';
import type { ActionsProps } from '../../figures/actions';
import { Figure } from '../../figures/figure';
import { t } from '../../locale/language';
import { formatNumber, formatPercent } from '../../locale/numbers';
import { quantity, unitOf } from '../../locale/terms';
import { Loaded } from '../../ui/states';
import { Stats } from '../../ui/stats';
import { inputOf, type Sam, type Transfer } from './transfer';

interface Change {
  group: string;
  injection: number;
  total: number;
  percent: number | null;
}

interface Result {
  groups: Change[];
  rows: (Change & { accountName: string })[];
  inequality: { stage: string; gini: number | null }[];
  lorenz: { stage: string; familyShare: number; incomeShare: number }[];
  notes: Note[];
}

const METHOD = { name: 'sam.redistribution', inputType: 'SamRedistributionInput' };
const CHANGE = 'group baseline injection withinGroup closedLoop crossGroup total scenario percent';
const FIELDS = {
  groups: CHANGE,
  rows: `accountCode accountName ${CHANGE}`,
  inequality: 'stage gini theilT',
  lorenz: 'stage accountCode familyShare incomeShare',
  notes: 'code message',
};
const QUERY = methodQuery(
  METHOD,
  Object.entries(FIELDS)
    .map(([list, fields]) => `${list} { ${fields} }`)
    .join('\n'),
);

const WORDS = new Map<string, [english: string, portuguese: string]>([
  ['activity', ['Output', 'Produção']],
  ['commodity', ['Supply of products', 'Oferta de produtos']],
  ['margin', ['Margins', 'Margens']],
  ['factor', ['Factor income', 'Renda dos fatores']],
  ['enterprise', ['Income of firms', 'Renda das empresas']],
  ['household', ['Household income', 'Renda das famílias']],
  ['BASELINE', ['Before', 'Antes']],
  ['INJECTION', ['With the transfer alone', 'Só com a transferência']],
  ['SCENARIO', ['After it is spent', 'Depois de gasta']],
]);

const wordFor = (code: string): string => t(...(WORDS.get(code) ?? [code, code]));

export function TransferResults({ sam, transfer }: { sam: Sam; transfer: Transfer }): ReactNode {
  const variables = { input: inputOf(sam.dataset, transfer) };
  const state = useQuery<{ sam: { redistribution: Result } }>({ query: QUERY, variables });
  return (
    <Loaded state={state}>
      {(data) => <Figures result={data.sam.redistribution} unit={sam.unit} variables={variables} />}
    </Loaded>
  );
}

function Figures({
  result,
  unit,
  variables,
}: {
  result: Result;
  unit: string;
  variables: { input: object };
}): ReactNode {
  const dataOf = (title: string, list: 'groups' | 'rows' | 'lorenz', group?: string): ActionsProps => {
    const where = group ? `(where: [{ field: "group", in: ["${group}"] }])` : '';
    const query = methodQuery(METHOD, `${list}${where} { ${FIELDS[list]} }\nnotes { code message }`);
    const rows = group ? result.rows.filter((row) => row.group === group) : result[list];
    return { title, source: { query, variables, rows: `sam.redistribution.${list}` }, rows };
  };
  const signed = (value: number): string => `${value > 0 ? '+' : ''}${quantity(value, unit)}`;
  const [classes, activities] = ['household', 'activity'].map((wanted) =>
    result.rows.filter(({ group }) => group === wanted),
  );
  const winners = classes.filter(({ total }) => total > 0).length;
  const titles = {
    gain: t('Change in income, percent', 'Variação da renda, em %'),
    origin: t('Where the change comes from', 'De onde vem a variação'),
    output: t('Change in output, by activity', 'Variação da produção, por atividade'),
    lorenz: t('Inequality between classes', 'Desigualdade entre classes'),
  };
  return (
    <>
      <div className="columns">
        <Figure
          {...dataOf(titles.gain, 'rows', 'household')}
          reading={t(
            `Classes that end up with more: ${winners} of ${classes.length}.`,
            `Classes que terminam com mais: ${winners} de ${classes.length}.`,
          )}
        >
          <Bars
            label={titles.gain}
            unit="%"
            keepOrder
            bars={classes.map(({ accountName, percent }) => ({ label: accountName, values: [percent] }))}
          />
        </Figure>
        <Figure {...dataOf(titles.origin, 'rows', 'household')}>
          <Bars
            label={titles.origin}
            unit={unitOf(unit)}
            keepOrder
            parts={[
              t('The transfer', 'A transferência'),
              t('The spending that follows', 'O gasto que se segue'),
            ]}
            bars={classes.map(({ accountName, injection, total }) => ({
              label: accountName,
              values: [injection, total - injection],
            }))}
          />
        </Figure>
      </div>
      <Figure
        {...dataOf(t('Effect on the whole economy', 'Efeito em toda a economia'), 'groups')}
        notes={result.notes}
      >
        <Stats
          stats={result.groups.map(({ group, total, percent }) => ({
            label: wordFor(group),
            value: signed(total),
            detail: `${formatPercent(percent)} ${t('of the baseline', 'do nível de base')}`,
          }))}
        />
        <p className="caption">
          {t(
            'These are the same money at different points of its circuit, so do not add them. Prices and spending shares stay fixed.',
            'É o mesmo dinheiro em pontos diferentes do circuito; não some os valores. Preços e proporções de gasto ficam fixos.',
          )}
        </p>
      </Figure>
      {activities.length > 1 && (
        <Figure {...dataOf(titles.output, 'rows', 'activity')}>
          <Bars
            label={titles.output}
            unit={unitOf(unit)}
            most={10}
            bars={activities.map(({ accountName, total }) => ({ label: accountName, values: [total] }))}
          />
        </Figure>
      )}
      {result.lorenz.length > 0 && (
        <Figure {...dataOf(titles.lorenz, 'lorenz')}>
          <Stats
            stats={result.inequality.map(({ stage, gini }) => ({
              label: wordFor(stage),
              value: formatNumber(gini),
              detail: 'Gini',
            }))}
          />
          <Lines
            label={t('Lorenz curves', 'Curvas de Lorenz')}
            unit={t('% of income', '% da renda')}
            xLabel={t('% of families, from the poorest', '% das famílias, a partir das mais pobres')}
            lines={[...groupBy(result.lorenz, ({ stage }) => stage)].map(([stage, points]) => ({
              name: wordFor(stage),
              points: points.map(({ familyShare, incomeShare }) => ({
                x: Number((100 * familyShare).toFixed(2)),
                y: 100 * incomeShare,
              })),
            }))}
          />
        </Figure>
      )}
    </>
  );
}
