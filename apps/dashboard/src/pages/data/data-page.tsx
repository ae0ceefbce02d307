import type { ReactNode } from 'react';
import { isInvented, useDatasets, type Dataset } from '../../api/catalogue';
import { useQuery } from '../../api/use-query';
import { Figure } from '../../figures/figure';
import { t } from '../../locale/language';
import { formatMoment } from '../../locale/numbers';
import { termOf } from '../../locale/terms';
import { linkTo, useAddress } from '../../shell/address';
import { InventedBadge } from '../../ui/notes';
import { Empty, Loaded } from '../../ui/states';
import { DatasetView } from './dataset-view';
import { FilesCard, SourceCard } from './import-cards';
import type { Importer } from './import-options';

const IMPORTERS = `{
  uploadLimit
  formats { name description options { name description choices attachment } }
  sources { name description options { name description choices attachment } }
}`;

export function DataPage(): ReactNode {
  const reference = useAddress().get('dataset');
  const importers = useQuery<{ uploadLimit: number; formats: Importer[]; sources: Importer[] }>({
    query: IMPORTERS,
  });
  const datasets = useDatasets();
  if (reference !== undefined) {
    return (
      <>
        <p>
          <a href={linkTo('data')}>← {t('All datasets', 'Todos os conjuntos de dados')}</a>
        </p>
        <DatasetView reference={reference} />
      </>
    );
  }
  return (
    <>
      <Loaded state={importers}>
        {({ uploadLimit, formats, sources }) => (
          <div className="columns">
            <FilesCard formats={formats} limit={uploadLimit} />
            {sources.map((source) => (
              <SourceCard key={source.name} source={source} limit={uploadLimit} />
            ))}
          </div>
        )}
      </Loaded>
      <Loaded state={datasets}>{(all) => <DatasetList datasets={all} />}</Loaded>
    </>
  );
}

function DatasetList({ datasets }: { datasets: Dataset[] }): ReactNode {
  if (datasets.length === 0)
    return <Empty>{t('There are no datasets yet.', 'Ainda não há conjuntos de dados.')}</Empty>;
  const title = t('Datasets', 'Conjuntos de dados');
  const headings = [
    t('Name', 'Nome'),
    t('Kind', 'Tipo'),
    t('Contents', 'Conteúdo'),
    t('Version', 'Versão'),
    t('Stored', 'Gravado em'),
  ];
  return (
    <Figure
      isTable
      title={title}
      source={{ query: '{ datasets { name version kind summary createdAt } }', rows: 'datasets' }}
      rows={datasets.map(({ name, version, kind, summary, createdAt }) => ({
        name,
        version,
        kind,
        summary,
        createdAt,
      }))}
    >
      <div className="scroller">
        <table className="stacking">
          <thead>
            <tr>
              {headings.map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {datasets
              .toSorted((a, b) => b.createdAt.localeCompare(a.createdAt))
              .map((dataset) => (
                <tr key={dataset.name}>
                  <th scope="row">
                    <a href={linkTo('data', { dataset: dataset.name })}>{dataset.name}</a>{' '}
                    {isInvented(dataset, datasets) && <InventedBadge />}
                  </th>
                  <td>{termOf(dataset.kind)}</td>
                  <td lang="en">{dataset.summary}</td>
                  <td>@{dataset.version}</td>
                  <td className="whole">{formatMoment(dataset.createdAt)}</td>
                </tr>
              ))}
          </tbody>
        </table>
      </div>
    </Figure>
  );
}
