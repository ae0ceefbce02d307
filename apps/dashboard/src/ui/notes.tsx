import type { ReactNode } from 'react';
import { isInvented, useDataset, useDatasets } from '../api/catalogue';
import type { Note } from '../api/rows';
import { t } from '../locale/language';
import { linkTo } from '../shell/address';

/** Assumptions, repairs and warnings. They are never folded away. */
export function Notes({ notes }: { notes: readonly Note[] | undefined }): ReactNode {
  const messages = [...new Set(notes?.map(({ message }) => message))];
  if (messages.length === 0) return null;
  return (
    <div className="notes">
      <strong>{t('Notes', 'Notas (em inglês)')}</strong>
      <ul lang="en">
        {messages.map((message) => (
          <li key={message}>{message}</li>
        ))}
      </ul>
    </div>
  );
}

function useIsInvented(reference: string): boolean {
  const [dataset, all] = [useDataset(reference).data, useDatasets().data];
  return dataset !== undefined && isInvented(dataset, all ?? []);
}

export function InventedBadge(): ReactNode {
  return <span className="badge invented">{t('Invented', 'Fictício')}</span>;
}

/** Stands above any figures that come from invented data. */
export function InventedBanner({ dataset }: { dataset: string }): ReactNode {
  if (!useIsInvented(dataset)) return null;
  return (
    <p className="banner">
      <InventedBadge />{' '}
      {t(
        `The figures of “${dataset}” are made up, for trying things out. Do not cite them.`,
        `Os números de “${dataset}” são inventados, para experimentar. Não os cite.`,
      )}
    </p>
  );
}

/** Says above a page's figures what they rest on, and leads to the `Provenance` below them. */
export function SourceLine({ dataset: reference }: { dataset: string }): ReactNode {
  const dataset = useDataset(reference).data;
  if (useIsInvented(reference)) return <InventedBanner dataset={reference} />;
  if (!dataset) return null;
  const { notes, summary } = dataset;
  return (
    <p className="caption">
      {dataset.reference}: <span lang="en">{summary.split(';')[0]}</span>.{' '}
      {notes.length > 0 && (
        <button className="quiet" onClick={() => document.getElementById(`about-${reference}`)?.focus()}>
          {t('Read the notes on these data', 'Leia as notas sobre estes dados')} ({notes.length}) ↓
        </button>
      )}
    </p>
  );
}

/** Where a page's figures come from, with the dataset's own notes. */
export function Provenance({ dataset: reference }: { dataset: string }): ReactNode {
  const dataset = useDataset(reference).data;
  if (!dataset) return null;
  return (
    <div className="provenance" id={`about-${reference}`} tabIndex={-1}>
      <p>
        {t('Source: ', 'Fonte: ')}
        <a href={linkTo('data', { dataset: dataset.reference })}>{dataset.reference}</a>.{' '}
        {dataset.origin.citation}
      </p>
      <Notes notes={dataset.notes} />
    </div>
  );
}
