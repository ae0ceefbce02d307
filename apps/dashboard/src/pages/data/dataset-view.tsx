import { Fragment, type ReactNode } from 'react';
import { useColumns, useDataset, useSeriesLabels, type Dataset } from '../../api/catalogue';
import { useMethods } from '../../api/methods';
import { t } from '../../locale/language';
import { formatBytes, formatMoment } from '../../locale/numbers';
import { termOf } from '../../locale/terms';
import { linkTo } from '../../shell/address';
import { InventedBanner, Notes } from '../../ui/notes';
import { Loaded } from '../../ui/states';

/** What one version holds, where it came from, and what can be done with it. */
export function DatasetView({ reference }: { reference: string }): ReactNode {
  return (
    <Loaded state={useDataset(reference)}>
      {(dataset) => (
        <>
          <InventedBanner dataset={reference} />
          <section className="card">
            <h2>{dataset.reference}</h2>
            <Understood dataset={dataset} />
          </section>
          <div className="columns">
            <section className="card">
              <h2>{t('Origin', 'Origem')}</h2>
              <OriginFacts dataset={dataset} />
            </section>
            <section className="card">
              <h2>{t('Versions', 'Versões')}</h2>
              <dl className="facts">
                {dataset.versions.toReversed().map(({ reference: each, createdAt, summary }) => (
                  <Fragment key={each}>
                    <dt>
                      {each === dataset.reference ? (
                        <strong>{each}</strong>
                      ) : (
                        <a href={linkTo('data', { dataset: each })}>{each}</a>
                      )}
                    </dt>
                    <dd>
                      {formatMoment(createdAt)}. <span lang="en">{summary}</span>
                    </dd>
                  </Fragment>
                ))}
              </dl>
            </section>
          </div>
        </>
      )}
    </Loaded>
  );
}

export function Understood({ dataset }: { dataset: Dataset & { versions: Dataset[] } }): ReactNode {
  const { kind, summary, notes } = dataset;
  const reference = dataset.versions.at(-1)?.version === dataset.version ? dataset.name : dataset.reference;
  const columns = useColumns(kind === 'table' ? reference : undefined).data ?? [];
  const series =
    useSeriesLabels(kind === 'time-series').data?.filter((each) =>
      each.reference.startsWith(`${reference}/`),
    ) ?? [];
  const methods = (useMethods().data ?? []).flatMap(({ name, inputs }) => {
    const field = inputs.find((input) => input.name === 'dataset' && input.kinds?.includes(kind));
    return field
      ? [[name, linkTo('methods', { method: name, input: JSON.stringify({ dataset: reference }) })]]
      : [];
  });
  const ioPages = [
    [t('Regions', 'Regiões'), 'regions'],
    [t('Sectors', 'Setores'), 'sectors'],
    [t('Impact', 'Impacto'), 'impact'],
  ].map(([name, page]) => [name, linkTo(page, { dataset: reference })]);
  const plotted = JSON.stringify(series.slice(0, 4).map((each) => each.reference));
  const links =
    kind === 'io-table'
      ? ioPages
      : series.length > 0
        ? [[t('Series', 'Séries'), linkTo('series', { series: plotted })]]
        : methods;
  return (
    <>
      <p>
        <strong>{termOf(kind)}.</strong> <span lang="en">{summary}</span>
      </p>
      {columns.length > 0 && (
        <p className="caption">
          {t('Columns: ', 'Colunas: ')}
          {columns.join(', ')}
        </p>
      )}
      <Notes notes={notes} />
      {links.length > 0 && (
        <p className="links">
          {t('Open in:', 'Abrir em:')}
          {links.map(([name, href]) => (
            <a key={name} href={href}>
              {name}
            </a>
          ))}
        </p>
      )}
    </>
  );
}

function OriginFacts({ dataset: { origin } }: { dataset: Dataset }): ReactNode {
  const input = JSON.stringify(origin.input ?? {});
  const facts: [string, ReactNode][] = [
    [t('Citation', 'Citação'), origin.citation],
    [t('Format', 'Formato'), origin.format],
    [t('Source', 'Fonte'), origin.source],
    [
      t('Method', 'Método'),
      origin.method && <a href={linkTo('methods', { method: origin.method, input })}>{origin.method}</a>,
    ],
    [t('Settings', 'Opções'), input !== '{}' && <code>{input}</code>],
    ...origin.datasets.map((each): [string, ReactNode] => [
      t('Made from', 'Feito de'),
      <a href={linkTo('data', { dataset: each })}>{each}</a>,
    ]),
    ...origin.files.map(({ name, bytes, sha256 }): [string, ReactNode] => [
      t('File', 'Arquivo'),
      <>
        {name} ({formatBytes(bytes)})<br />
        <small>SHA-256 {sha256}</small>
      </>,
    ]),
    ['Plugin', `${origin.plugin} ${origin.pluginVersion}`],
  ];
  return (
    <dl className="facts">
      {facts
        .filter(([, fact]) => Boolean(fact))
        .map(([term, fact], at) => (
          <Fragment key={at}>
            <dt>{term}</dt>
            <dd>{fact}</dd>
          </Fragment>
        ))}
    </dl>
  );
}
