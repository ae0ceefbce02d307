import { useState, type ReactNode } from 'react';
import { deleteFeed, useFeeds, type Feed } from '../../api/feeds';
import { useAction } from '../../api/use-action';
import { FeedLinks } from '../../figures/save-feed';
import { Form } from '../../forms/fields';
import { t } from '../../locale/language';
import { Dialog } from '../../ui/dialog';
import { Empty, Failure, Loaded } from '../../ui/states';

export function FeedsPage(): ReactNode {
  return (
    <Loaded state={useFeeds()}>
      {(feeds) =>
        feeds.length > 0 ? (
          feeds.map((feed) => <FeedCard key={feed.name} feed={feed} />)
        ) : (
          <Empty>
            {t(
              'There are no feeds yet. Choose “Save as feed” under any figure.',
              'Ainda não há feeds. Escolha “Salvar como feed” abaixo de qualquer figura.',
            )}
          </Empty>
        )
      }
    </Loaded>
  );
}

function FeedCard({ feed: { name, description, query, variables } }: { feed: Feed }): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const deleting = useAction();
  return (
    <section className="card">
      <h2>{name}</h2>
      {description && <p className="reading">{description}</p>}
      <div>
        <FeedLinks name={name} />
      </div>
      <details>
        <summary>{t('Show query', 'Ver consulta')}</summary>
        <pre tabIndex={0}>{`${query}\n\n${JSON.stringify(variables ?? {}, null, 2)}`}</pre>
      </details>
      <div className="actions">
        <button className="quiet" onClick={() => setAsking(true)}>
          {t('Delete', 'Excluir')}
        </button>
      </div>
      {isAsking && (
        <Dialog title={t(`Delete “${name}”?`, `Excluir “${name}”?`)} onClose={() => setAsking(false)}>
          <Form onSubmit={() => deleting.perform(() => deleteFeed(name))}>
            <p>
              {t(
                'Reports that read its address will stop refreshing.',
                'Os relatórios que leem este endereço deixarão de se atualizar.',
              )}
            </p>
            <Failure message={deleting.error} />
            <button className="primary">{t('Delete the feed', 'Excluir o feed')}</button>
          </Form>
        </Dialog>
      )}
    </section>
  );
}
