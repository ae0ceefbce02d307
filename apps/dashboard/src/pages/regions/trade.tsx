import type { ReactNode } from 'react';
import { useDataset, type Label } from '../../api/catalogue';
import { methodQuery } from '../../api/methods';
import { sumOf, type Note } from '../../api/rows';
import { useQuery } from '../../api/use-query';
import { Bars } from '../../charts/bars';
import { RegionMap } from '../../charts/region-map';
import { Figure } from '../../figures/figure';
import { t } from '../../locale/language';
import { formatPercent } from '../../locale/numbers';
import { quantity, unitOf } from '../../locale/terms';
import { setParameters } from '../../shell/address';
import { Empty, Loaded } from '../../ui/states';
import type { IoTable } from '../io/table-page';

interface Props {
  table: IoTable;
  region: Label;
}

interface Partner {
  regionName: string;
  outflow: number;
  inflow: number;
}

const PARTNERS = `query ($dataset: String!, $region: String!) {
  region(dataset: $dataset, code: $region) {
    tradePartners { regionCode regionName outflow inflow balance }
  }
}`;

export function Trade(props: Props): ReactNode {
  if (props.table.regions.length === 1) {
    return (
      <Empty>
        {t(
          'This table has one region, so it says nothing of trade between regions.',
          'Esta matriz tem uma só região, e por isso nada diz do comércio entre regiões.',
        )}
      </Empty>
    );
  }
  return (
    <>
      <Partners {...props} />
      <SelfSufficiency {...props} />
    </>
  );
}

function Partners({ table, region }: Props): ReactNode {
  const source = {
    query: PARTNERS,
    variables: { dataset: table.dataset, region: region.code },
    rows: 'region.tradePartners',
  };
  const state = useQuery<{ region: { tradePartners: Partner[] | null } }>(source);
  // That trade was estimated, and not observed, belongs beside these bars as well as at the foot of the page.
  const notes = useDataset(table.dataset).data?.notes.filter(({ message }) =>
    /\btrade between\b/i.test(message),
  );
  const title = `${region.name}: ${t('trade partners', 'parceiros comerciais')}`;
  return (
    <Loaded state={state}>
      {(answer) => {
        const rows = answer.region.tradePartners ?? [];
        const [sold, bought] = (['outflow', 'inflow'] as const).map((side) =>
          quantity(sumOf(rows.map((row) => row[side])), table.money),
        );
        const reading = t(
          `It sells ${sold} to the other regions, and buys ${bought} from them.`,
          `Vende ${sold} às outras regiões e compra delas ${bought}.`,
        );
        return (
          <Figure {...{ title, source, rows, notes, reading }}>
            <Bars
              label={title}
              bars={rows.map(({ regionName, outflow, inflow }) => ({
                label: regionName,
                values: [outflow, inflow],
              }))}
              parts={[
                t('Sales to the partner', 'Vendas ao parceiro'),
                t('Purchases from it', 'Compras do parceiro'),
              ]}
              sideBySide
              unit={unitOf(table.money)}
              most={8}
            />
          </Figure>
        );
      }}
    </Loaded>
  );
}

/** Each region costs a solve, so a larger table is asked about the chosen region alone. */
const MOST_COMPARED = 100;

function SelfSufficiency({ table, region }: Props): ReactNode {
  const source = {
    query: methodQuery(
      { name: 'trade.selfSufficiency', inputType: 'SelfSufficiencyInput' },
      'regions { regionCode regionName localShare }\nnotes { code message }',
    ),
    variables: {
      input: {
        dataset: table.dataset,
        regions: table.regions.length > MOST_COMPARED ? [region.code] : undefined,
      },
    },
    rows: 'trade.selfSufficiency.regions',
  };
  const state = useQuery<{
    trade: {
      selfSufficiency: {
        regions: { regionCode: string; regionName: string; localShare: number | null }[];
        notes: Note[];
      };
    };
  }>(source);
  const title = t('Self-sufficiency', 'Autossuficiência');
  return (
    <Loaded state={state}>
      {({ trade }) => {
        const { regions: rows, notes } = trade.selfSufficiency;
        const regions = rows.map(({ regionCode, regionName, localShare }) => ({
          code: regionCode,
          name: regionName,
          value: localShare === null ? null : 100 * localShare,
        }));
        const share = formatPercent(regions.find(({ code }) => code === region.code)?.value);
        const reading = t(
          `${region.name} keeps ${share} of the output that demand for its products sets off, on the average of its sectors. The rest is made in other regions.`,
          `${region.name} retém ${share} da produção gerada pela demanda por seus produtos, na média dos setores. O restante é produzido em outras regiões.`,
        );
        return (
          <Figure {...{ title, source, rows, notes, reading }}>
            <RegionMap
              label={title}
              regions={regions}
              unit="%"
              selected={region.code}
              onSelect={(code) => setParameters({ region: code })}
            />
          </Figure>
        );
      }}
    </Loaded>
  );
}
