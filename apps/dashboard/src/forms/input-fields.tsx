import { useState, type ReactNode } from 'react';
import type { MethodInput } from '../api/methods';
import { t } from '../locale/language';
import { titleOf } from '../locale/terms';
import { ChoiceInput, type InputProps } from './choice-input';
import { Field, SelectField } from './fields';
import { datasetsIn, isList, isValues, itemOf, type Values } from './input-values';
import { NumberField } from './number-field';

interface Props {
  fields: readonly MethodInput[];
  values: Values;
  onChange: (values: Values) => void;
  /** The datasets named by the objects around this one, nearest first. */
  scope?: InputProps['scope'];
  /** Leaves out the descriptions, which an earlier item of the list has shown. */
  isTerse?: boolean;
}

/** The fields of an input type. An optional field that is left empty is left out, so the method's default holds. */
export function InputFields({ fields, values, onChange, scope = [], isTerse }: Props): ReactNode {
  const inner = [...datasetsIn(fields, values), ...scope];
  return (
    <div className="fields">
      {fields.map((field) => (
        <Input
          key={field.name}
          field={field}
          label={titleOf(field.name)}
          help={isTerse ? undefined : <span lang="en">{field.description}</span>}
          scope={inner}
          value={values[field.name] ?? undefined}
          onChange={(value) => onChange({ ...values, [field.name]: value })}
        />
      ))}
    </div>
  );
}

function Input(props: InputProps): ReactNode {
  const { field, label, help, value, onChange } = props;
  const { required, defaultValue, choices } = field;
  const type = field.type.replaceAll('!', '');
  if (field.fields && !isList(field)) return <ObjectInput {...props} />;
  if (/^\[?(?:String|ID)\]?$/.test(type) || (choices && !type.startsWith('[[')))
    return <ChoiceInput {...props} />;
  if (isList(field)) return <ListInput {...props} />;
  if (type === 'Float' || type === 'Int') {
    const fallback = typeof defaultValue === 'number' ? defaultValue : undefined;
    const number = typeof value === 'number' ? value : undefined;
    return (
      <NumberField
        {...{ label, help, required, onChange, fallback }}
        isWhole={type === 'Int'}
        value={number}
      />
    );
  }
  if (type !== 'Boolean') return <JsonInput {...props} />;
  const options = [
    ...(defaultValue === null ? [{ value: '', label: '–' }] : []),
    { value: 'true', label: t('Yes', 'Sim') },
    { value: 'false', label: t('No', 'Não') },
  ];
  const chosen = value ?? defaultValue;
  return (
    <SelectField
      {...{ label, help, required, options }}
      value={typeof chosen === 'boolean' ? String(chosen) : ''}
      onChange={(text) => onChange(text === '' ? undefined : text === 'true')}
    />
  );
}

function Group({
  label,
  help,
  children,
}: Pick<InputProps, 'label' | 'help'> & { children: ReactNode }): ReactNode {
  return (
    <fieldset>
      <legend>{label}</legend>
      {help && <small>{help}</small>}
      {children}
    </fieldset>
  );
}

function ObjectInput(props: InputProps): ReactNode {
  const { field, value, onChange, scope } = props;
  const isShown = field.required || value !== undefined;
  return (
    <Group {...props}>
      {isShown && (
        <InputFields
          fields={field.fields ?? []}
          values={isValues(value) ? value : {}}
          onChange={onChange}
          scope={scope}
        />
      )}
      {!field.required && (
        <button type="button" onClick={() => onChange(isShown ? undefined : {})}>
          {isShown ? t('Leave out', 'Omitir') : t('Set', 'Definir')}
        </button>
      )}
    </Group>
  );
}

function ListInput(props: InputProps): ReactNode {
  const { field, label, value, onChange, scope } = props;
  const items: unknown[] = [value ?? field.defaultValue ?? []].flat();
  const item = itemOf(field);
  const fields = isList(item) ? undefined : item.fields;
  const change = (next: unknown[]): void => onChange(next.length > 0 || field.required ? next : undefined);
  return (
    <Group {...props}>
      {items.map((each, at) => {
        const replace = (next: unknown): void => change(items.with(at, next));
        const name = `${label} ${at + 1}`;
        return (
          <div className="item" key={at} role="group" aria-label={name}>
            {fields ? (
              <InputFields
                fields={fields}
                values={isValues(each) ? each : {}}
                onChange={replace}
                scope={scope}
                isTerse={at > 0}
              />
            ) : (
              <Input field={item} label={name} value={each ?? undefined} onChange={replace} scope={scope} />
            )}
            <button type="button" className="quiet" onClick={() => change(items.toSpliced(at, 1))}>
              {t('Remove', 'Remover')}
            </button>
          </div>
        );
      })}
      <button type="button" onClick={() => change([...items, fields ? {} : undefined])}>
        {t('Add', 'Adicionar')}
      </button>
    </Group>
  );
}

/** For a plugin's own scalar, or an object nested deeper than the form goes. */
function JsonInput({ field, label, help, value, onChange }: InputProps): ReactNode {
  const [text] = useState(value === undefined ? '' : JSON.stringify(value));
  const read = (box: HTMLTextAreaElement): void => {
    try {
      onChange(box.value.trim() ? JSON.parse(box.value) : undefined);
      box.setCustomValidity('');
    } catch {
      box.setCustomValidity(t('Write JSON.', 'Escreva JSON.'));
    }
  };
  return (
    <Field label={`${label} (JSON)`} help={help} required={field.required}>
      {(control) => <textarea {...control} defaultValue={text} onChange={({ target }) => read(target)} />}
    </Field>
  );
}
