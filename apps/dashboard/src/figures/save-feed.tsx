import { useState, type MouseEvent, type ReactNode } from 'react';
import { downloadWithKey } from '../api/download';
import { saveFeed, useFeeds } from '../api/feeds';
import { storedKey } from '../api/key';
import type { RowSource } from '../api/rows';
import { useAction } from '../api/use-action';
import { Form, TextField } from '../forms/fields';
import { t } from '../locale/language';
import { Failure } from '../ui/states';

interface Props {
  source: RowSource;
  suggestedName: string;
  suggestedDescription: string;
}

export function SaveFeed({ source, suggestedName, suggestedDescription }: Props): ReactNode {
  const [name, setName] = useState(suggestedName);
  const [description, setDescription] = useState(suggestedDescription);
  const [isSaved, setSaved] = useState(false);
  const saving = useAction();
  const isTaken = useFeeds().data?.some((feed) => feed.name === name);
  const save = async (): Promise<void> => {
    await saveFeed({ ...source, name, description });
    setSaved(true);
  };

  if (isSaved) {
    return (
      <div role="status">
        <p>
          {t(
            'Saved. Give this address to Excel or Power BI:',
            'Salvo. Informe este endereço ao Excel ou ao Power BI:',
          )}
        </p>
        <FeedLinks name={name} />
      </div>
    );
  }
  return (
    <Form onSubmit={() => saving.perform(save)}>
      <p>
        {t(
          'A feed is a fixed address that answers this question afresh each time it is opened.',
          'Um feed é um endereço fixo que responde de novo a esta pergunta cada vez que é aberto.',
        )}
      </p>
      <TextField
        label={t('Name', 'Nome')}
        required
        value={name}
        onChange={setName}
        help={isTaken ? t('A feed has this name already.', 'Já existe um feed com este nome.') : undefined}
      />
      <TextField label={t('Description', 'Descrição')} value={description} onChange={setDescription} />
      <Failure message={saving.error} />
      <button className="primary" aria-busy={saving.busy}>
        {isTaken ? t('Replace the feed', 'Substituir o feed') : t('Save', 'Salvar')}
      </button>
    </Form>
  );
}

export function FeedLinks({ name }: { name: string }): ReactNode {
  const addressOf = (format: string): string =>
    new URL(`feeds/${encodeURIComponent(name)}.${format}`, location.href).href;
  const downloading = useAction();
  const needsKey = storedKey() !== '';
  const download = (event: MouseEvent, format: string): void => {
    if (!needsKey) return;
    event.preventDefault();
    downloading.perform(() => downloadWithKey(addressOf(format), `${name}.${format}`));
  };
  return (
    <>
      <pre tabIndex={0}>{addressOf('csv')}</pre>
      <p className="links" aria-busy={downloading.busy}>
        {['csv', 'xlsx', 'json', 'parquet'].map((format) => (
          <a key={format} href={addressOf(format)} onClick={(event) => download(event, format)}>
            {format}
          </a>
        ))}
      </p>
      {needsKey && (
        <p className="caption">
          {t(
            'When a tool asks for credentials, choose Basic: any user name, and a key as the password.',
            'Quando a ferramenta pedir credenciais, escolha Básico: qualquer usuário, e uma chave como senha.',
          )}
        </p>
      )}
      <Failure message={downloading.error} />
    </>
  );
}
