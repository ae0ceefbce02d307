import type { ReactNode } from 'react';
import { useSeriesLabels, type SeriesLabel } from '../../api/catalogue';
import { groupBy, type RowSource } from '../../api/rows';
import { useQuery } from '../../api/use-query';
import { Lines } from '../../charts/lines';
import { Figure } from '../../figures/figure';
import { SelectField } from '../../forms/fields';
import { SearchManyField } from '../../forms/search-field';
import { t } from '../../locale/language';
import { formatPercent } from '../../locale/numbers';
import { quantity, termOf, unitOf } from '../../locale/terms';
import { linkTo, setParameters, useAddress } from '../../shell/address';
import { SourceLine, Provenance } from '../../ui/notes';
import { Empty, Loaded } from '../../ui/states';
import { transformed, TRANSFORMS, withGaps, yearMeans, type Observed, type Transform } from './transforms';

type Series = Omit<SeriesLabel, 'key'> & Observed;

const sourceOf = (keys: readonly string[]): RowSource => ({
  query: `query ($keys: [String!]) {\n  timeSeries(keys: $keys) {\n    reference name unit frequency\n    observations { period value }\n  }\n}`,
  variables: { keys },
  rows: 'timeSeries',
});

const transformNames = (): Record<Transform, string> => ({
  level: t('As published', 'Como publicada'),
  change: t('Change on the period before', 'Variação sobre o período anterior'),
  yearly: t('Change on a year before', 'Variação sobre um ano antes'),
  average: t('Mean of the last 12 months', 'Média dos últimos 12 meses'),
  index: t('Index', 'Número-índice'),
});

export function SeriesPage(): ReactNode {
  return (
    <Loaded state={useSeriesLabels()}>
      {(labels) =>
        labels.length > 0 ? (
          <Explorer labels={labels} />
        ) : (
          <Empty>
            {t('There are no series yet. ', 'Ainda não há séries. ')}
            <a href={linkTo('data')}>{t('Add some', 'Adicione algumas')}</a>.
          </Empty>
        )
      }
    </Loaded>
  );
}

function Explorer({ labels }: { labels: SeriesLabel[] }): ReactNode {
  const address = useAddress();
  const asked = address.json('series');
  const keys = Array.isArray(asked) ? asked.map(String) : [labels[0].reference];
  const transform = TRANSFORMS.find((name) => name === address.get('transform')) ?? 'level';
  const state = useQuery<{ timeSeries: Series[] }>(keys.length > 0 ? sourceOf(keys) : undefined);
  const means = state.data?.timeSeries.map(yearMeans) ?? [];
  const years = [...(means.at(0)?.keys() ?? [])].filter((year) => means.every((own) => own.has(year)));
  const baseYear = years.find((year) => year === address.get('base')) ?? years.at(0);
  const datasets = [...new Set(keys.map((key) => key.split('/')[0]))];
  const change = (changes: Record<string, string>): void =>
    setParameters({ series: JSON.stringify(keys), ...changes });

  const draw = ({ timeSeries }: { timeSeries: Series[] }): ReactNode => {
    if (transform === 'index' && !baseYear) {
      return (
        <Empty>
          {t(
            'These series share no whole year to serve as a base.',
            'Estas séries não têm um ano completo em comum para servir de base.',
          )}
        </Empty>
      );
    }
    const unitFor = ({ unit }: Series): string =>
      transform === 'index'
        ? `${baseYear} = 100`
        : transform === 'change' || transform === 'yearly'
          ? '%'
          : (unit ?? '');
    // Different units never share an axis.
    return [...groupBy(timeSeries, unitFor)].map(([unit, series]) => (
      <Panel key={unit} {...{ unit, series, transform, baseYear }} />
    ));
  };
  return (
    <>
      <div className="controls">
        <SearchManyField
          label={t('Add a series', 'Adicionar série')}
          options={labels.map(({ reference, name, frequency }) => ({
            value: reference,
            label: name,
            detail: `${reference} · ${termOf(frequency)}`,
          }))}
          values={keys}
          onChange={(next) => change({ series: JSON.stringify(next) })}
        />
        <SelectField
          label={t('Show', 'Mostrar')}
          options={Object.entries(transformNames()).map(([value, label]) => ({ value, label }))}
          value={transform}
          onChange={(next) => change({ transform: next })}
        />
        {transform === 'index' && baseYear && (
          <SelectField
            label={t('Base year', 'Ano-base')}
            options={years.map((year) => ({ value: year, label: year }))}
            value={baseYear}
            onChange={(base) => change({ base })}
          />
        )}
      </div>
      {datasets.map((dataset) => (
        <SourceLine key={dataset} dataset={dataset} />
      ))}
      {keys.length > 0 ? (
        <Loaded state={state}>{draw}</Loaded>
      ) : (
        <Empty>{t('Search for a series above.', 'Busque uma série acima.')}</Empty>
      )}
      {datasets.map((dataset) => (
        <Provenance key={dataset} dataset={dataset} />
      ))}
    </>
  );
}

function Panel(props: {
  unit: string;
  series: Series[];
  transform: Transform;
  baseYear?: string;
}): ReactNode {
  const { unit, series, transform, baseYear } = props;
  const shown = series.map((each) => ({
    ...each,
    name: series.some((other) => other !== each && other.name === each.name) ? each.reference : each.name,
    observations: transformed(each, transform, baseYear),
  }));
  const names =
    shown.length > 2
      ? t(`${shown.length} series`, `${shown.length} séries`)
      : shown.map(({ name }) => name).join('; ');
  const title = transform === 'level' ? names : `${transformNames()[transform]}: ${names}`;
  const latest = shown.map(({ name, observations }) => {
    const last = observations.findLast(({ value }) => value !== null);
    const subject = shown.length > 1 ? name : t('Latest', 'Último dado');
    if (!last) return `${name}: ${t('no figure can be worked out', 'não há como calcular')}.`;
    const figure =
      unit === '%'
        ? formatPercent(last.value)
        : quantity(last.value ?? 0, unit.includes('=') ? `(${unit})` : unit);
    return `${subject}: ${figure} ${t('in', 'em')} ${last.period.replace('Q', t('Q', 'T'))}.`;
  });
  const derived = t(
    'The query gives the series as published. The page transforms them, and so does its download.',
    'A consulta traz as séries como publicadas. A transformação é feita nesta página e no arquivo baixado.',
  );
  return (
    <Figure
      title={title}
      reading={latest.join(' ')}
      source={sourceOf(series.map(({ reference }) => reference))}
      rows={shown.flatMap(({ reference, observations }) =>
        observations.map((observation) => ({ series: reference, ...observation, unit })),
      )}
      derived={transform === 'level' ? undefined : derived}
    >
      <Lines
        label={title}
        unit={unitOf(unit)}
        lines={shown.map((each) => ({
          name: each.name,
          points: withGaps(each).map(({ period, value }) => ({ x: period, y: value })),
        }))}
      />
    </Figure>
  );
}
