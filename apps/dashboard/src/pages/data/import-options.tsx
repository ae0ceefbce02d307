import type { ReactNode } from 'react';
import { Field, SelectField, TextField, type FieldProps } from '../../forms/fields';
import { t } from '../../locale/language';
import { formatBytes } from '../../locale/numbers';
import { titleOf } from '../../locale/terms';

/** A file format or a source. */
export interface Importer {
  name: string;
  description: string;
  options: { name: string; description: string; choices: string[] | null; attachment: boolean }[];
}

/** The fields of an upload, by name. */
export type Entries = ReadonlyMap<string, string | File[]>;

/** A file input that covers a large target, so that the browser itself handles dropping. */
export function DropField({
  files,
  onChange,
  ...field
}: FieldProps & { files: readonly File[]; onChange: (files: File[]) => void }): ReactNode {
  const chosen = files.map(({ name, size }) => `${name} (${formatBytes(size)})`).join(', ');
  return (
    <Field {...field}>
      {(control) => (
        <div className="drop">
          {chosen || t('Drop files here, or click to choose', 'Solte arquivos aqui, ou clique para escolher')}
          <input
            {...control}
            type="file"
            multiple
            onChange={({ target }) => onChange([...(target.files ?? [])])}
          />
        </div>
      )}
    </Field>
  );
}

interface Props {
  options: Importer['options'];
  entries: Entries;
  onChange: (entries: Entries) => void;
}

export function OptionFields({ options, entries, onChange }: Props): ReactNode {
  return options.map(({ name, description, choices, attachment }) => {
    const value = entries.get(name);
    const field = {
      label: name === 'from' ? t('From', 'Arquivos baixados') : titleOf(name),
      help: <span lang="en">{description}</span>,
      onChange: (next: string | File[]) => onChange(new Map(entries).set(name, next)),
    };
    if (attachment) return <DropField key={name} {...field} files={Array.isArray(value) ? value : []} />;
    const text = typeof value === 'string' ? value : '';
    if (!choices) return <TextField key={name} {...field} value={text} />;
    const all = [
      { value: '', label: t('Automatic', 'Automático') },
      ...choices.map((choice) => ({ value: choice, label: choice })),
    ];
    return <SelectField key={name} {...field} value={text} options={all} />;
  });
}
