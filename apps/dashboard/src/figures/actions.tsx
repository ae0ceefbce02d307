import { useState, type ReactNode } from 'react';
import { saveAs } from '../api/download';
import type { RowSource } from '../api/rows';
import { useAction } from '../api/use-action';
import { t } from '../locale/language';
import { fold } from '../locale/terms';
import { Dialog } from '../ui/dialog';
import { Failure } from '../ui/states';
import { csvOf } from './csv';
import { SaveFeed } from './save-feed';

export interface ActionsProps {
  title: string;
  source: RowSource;
  /** The rows to download, or a way to fetch them all. */
  rows: readonly object[] | (() => Promise<readonly object[]>);
  /** How the figure's rows differ from the query's, if the page works on them. */
  derived?: string;
}

/** What every figure offers: its data, its query, and a feed of it. */
export function Actions({ title, source, rows, derived }: ActionsProps): ReactNode {
  const [open, setOpen] = useState<'query' | 'feed'>();
  const downloading = useAction();
  const name =
    fold(title)
      .match(/[a-z\d]+/g)
      ?.join('-')
      .slice(0, 60) ?? 'trama';
  const download = async (): Promise<void> => {
    const csv = csvOf(typeof rows === 'function' ? await rows() : rows);
    saveAs(`${name}.csv`, new Blob([csv], { type: 'text/csv' }));
  };
  const close = (): void => setOpen(undefined);
  const caveat = derived && <p className="banner">{derived}</p>;

  return (
    <>
      <button className="quiet" aria-busy={downloading.busy} onClick={() => downloading.perform(download)}>
        {t('Download CSV', 'Baixar CSV')}
      </button>
      <button className="quiet" onClick={() => setOpen('query')}>
        {t('Show query', 'Ver consulta')}
      </button>
      <button className="quiet" onClick={() => setOpen('feed')}>
        {t('Save as feed', 'Salvar como feed')}
      </button>
      <Failure message={downloading.error} />
      {open === 'query' && (
        <Dialog title={t('The GraphQL query', 'A consulta GraphQL')} onClose={close}>
          {caveat}
          <pre tabIndex={0}>{source.query}</pre>
          <h3>{t('Variables', 'Variáveis')}</h3>
          <pre tabIndex={0}>{JSON.stringify(source.variables ?? {}, null, 2)}</pre>
          <p>
            {t('The rows are at ', 'As linhas estão em ')}
            <code>{source.rows}</code>. <a href="graphql">{t('Open the API', 'Abrir a API')}</a>
          </p>
        </Dialog>
      )}
      {open === 'feed' && (
        <Dialog title={t('Save as feed', 'Salvar como feed')} onClose={close}>
          {caveat}
          <SaveFeed source={source} suggestedName={name} suggestedDescription={title} />
        </Dialog>
      )}
    </>
  );
}
