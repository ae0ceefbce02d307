import { useState, type ReactNode } from 'react';
import { SelectField } from '../../forms/fields';
import { t } from '../../locale/language';
import { formatBytes } from '../../locale/numbers';
import { fold, termOf } from '../../locale/terms';
import { ImportForm } from './import-form';
import { DropField, OptionFields, type Entries, type Importer } from './import-options';

export function FilesCard({ formats, limit }: { formats: Importer[]; limit: number }): ReactNode {
  const [files, setFiles] = useState<File[]>([]);
  const [formatName, setFormatName] = useState('');
  const [given, setGiven] = useState<Entries>(new Map());
  const format = formats.find(({ name }) => name === formatName);
  const shared = formats
    .at(0)
    ?.options.filter(({ name }) =>
      formats.every((other) => other.options.some((option) => option.name === name)),
    );
  const options = format?.options ?? shared ?? [];
  const applicable = [...given].filter(([name]) => options.some((option) => option.name === name));
  const suggested =
    fold(files.at(0)?.name ?? '')
      .replace(/\..*$/, '')
      .match(/[a-z\d]+/g)
      ?.join('-') ?? '';
  return (
    <section className="card">
      <h2>{t('Import files', 'Importar arquivos')}</h2>
      <ImportForm
        id="import"
        action={t('Import', 'Importar')}
        suggestedName={suggested}
        entries={new Map([...applicable, ['format', formatName], ['files', files]])}
        limit={limit}
        options={
          <>
            <SelectField
              label={t('Format', 'Formato')}
              help={format && <span lang="en">{format.description}</span>}
              options={[
                { value: '', label: t('Automatic', 'Automático') },
                ...formats.map(({ name }) => ({ value: name, label: name })),
              ]}
              value={formatName}
              onChange={setFormatName}
            />
            <OptionFields options={options} entries={given} onChange={setGiven} />
          </>
        }
      >
        <DropField
          label={t('Files', 'Arquivos')}
          required
          help={t(
            `Spreadsheets, CSV or zip, up to ${formatBytes(limit)} in all. Together they make one dataset.`,
            `Planilhas, CSV ou zip, até ${formatBytes(limit)} no total. Juntos, formam um conjunto de dados.`,
          )}
          files={files}
          onChange={setFiles}
        />
      </ImportForm>
    </section>
  );
}

/** Offered so that one press is enough. It is the last year that the pandemic did not distort. */
const SUGGESTED_YEAR = '2019';

export function SourceCard({ source, limit }: { source: Importer; limit: number }): ReactNode {
  const has = (name: string): boolean => source.options.some((option) => option.name === name);
  const [entries, setEntries] = useState<Entries>(new Map(has('year') ? [['year', SUGGESTED_YEAR]] : []));
  const action = `${t('Load', 'Carregar')} ${termOf(source.name)}`;
  const fields = (options: Importer['options']): ReactNode => (
    <OptionFields options={options} entries={entries} onChange={setEntries} />
  );
  return (
    <section className="card">
      <h2>{action}</h2>
      <p className="reading sentence" lang="en">
        {source.description}.
      </p>
      <ImportForm
        id={`load-${source.name}`}
        source={source.name}
        suggestedName={source.name}
        options={fields(source.options.filter(({ name }) => name !== 'year'))}
        {...{ action, entries, limit }}
      >
        {fields(source.options.filter(({ name }) => name === 'year'))}
        {has('from') && (
          <small>
            {t(
              'The server downloads the files. Without a network, drop them on “From” under Options.',
              'O servidor baixa os arquivos. Sem rede, solte-os em “Arquivos baixados”, nas Opções.',
            )}
          </small>
        )}
      </ImportForm>
    </section>
  );
}
