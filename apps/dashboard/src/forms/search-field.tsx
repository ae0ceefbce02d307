import { useCombobox } from 'downshift';
import { useId, useState, type ReactNode } from 'react';
import type { Label } from '../api/catalogue';
import { t } from '../locale/language';
import { formatNumber } from '../locale/numbers';
import { fold } from '../locale/terms';
import type { FieldProps, Option } from './fields';

const MOST_LISTED = 100;

interface Props extends FieldProps {
  options: readonly Option[];
  value: string | undefined;
  onChange: (value: string | undefined) => void;
  /** Offers what was typed as a choice too, where the options may not be all that is valid. */
  isOpenEnded?: boolean;
}

export const optionsOf = (labels: readonly Label[]): Option[] =>
  labels.map(({ code, name }) => ({ value: code, label: name, detail: code === name ? undefined : code }));

function matching(options: readonly Option[], search: string): Option[] {
  const words = fold(search).split(/\s+/);
  const isExact = ({ value, label }: Option): number =>
    Number([fold(value), fold(label)].includes(fold(search.trim())));
  return options
    .filter(({ label, detail = '' }) => words.every((word) => fold(`${label} ${detail}`).includes(word)))
    .sort((a, b) => isExact(b) - isExact(a));
}

/** A choice among many, found by any words of its name or code, whatever their accents. */
export function SearchField({
  label,
  help,
  required,
  options,
  value,
  onChange,
  isOpenEnded,
}: Props): ReactNode {
  const id = useId();
  const [search, setSearch] = useState<string>();
  const found = search ? matching(options, search) : [...options];
  if (isOpenEnded && search && !options.some((option) => option.value === search)) {
    found.push({ value: search, label: search, detail: t('as typed', 'como digitado') });
  }
  const items = found.slice(0, MOST_LISTED);
  const text = search ?? options.find((option) => option.value === value)?.label ?? value ?? '';
  const box = useCombobox({
    id,
    items,
    inputValue: text,
    selectedItem: null,
    defaultHighlightedIndex: search ? 0 : -1,
    itemToString: (item) => item?.label ?? '',
    onSelectedItemChange: ({ selectedItem }) => selectedItem && onChange(selectedItem.value),
    onIsOpenChange: ({ isOpen, type }) => {
      if (isOpen) return;
      // Leaving the box keeps what was typed, if it can mean only one thing.
      if (type === useCombobox.stateChangeTypes.InputBlur && search && items.length === 1)
        onChange(items[0].value);
      if (search === '' && !required) onChange(undefined);
      setSearch(undefined);
    },
  });
  return (
    <div className="field search">
      <label {...box.getLabelProps()}>{label}</label>
      <input
        {...box.getInputProps({
          required,
          title: text,
          placeholder:
            isOpenEnded && options.length === 0
              ? t('Type, then Enter', 'Digite e tecle Enter')
              : t('Search…', 'Buscar…'),
          'aria-describedby': help ? `${id}-help` : undefined,
          onFocus: ({ currentTarget }) => currentTarget.select(),
          onInput: ({ currentTarget }) => setSearch(currentTarget.value),
        })}
      />
      <div className="popup" hidden={!box.isOpen || (isOpenEnded && items.length === 0)}>
        <ul {...box.getMenuProps()}>
          {box.isOpen &&
            items.map((item, index) => (
              <li
                key={item.value}
                data-active={index === box.highlightedIndex}
                {...box.getItemProps({ item, index })}
              >
                {item.label} <span>{item.detail}</span>
              </li>
            ))}
        </ul>
        {items.length === 0 && !isOpenEnded && <p>{t('Nothing matches.', 'Nada encontrado.')}</p>}
        {found.length > items.length && (
          <p>
            {t(
              `Type to search all ${formatNumber(found.length)}.`,
              `Digite para buscar entre ${formatNumber(found.length)}.`,
            )}
          </p>
        )}
      </div>
      {help && <small id={`${id}-help`}>{help}</small>}
    </div>
  );
}

type ManyProps = Omit<Props, 'value' | 'onChange'> & {
  values: readonly string[];
  onChange: (values: string[]) => void;
};

/** Several choices, in the order in which they were made. */
export function SearchManyField({ values, onChange, options, required, ...field }: ManyProps): ReactNode {
  return (
    <div className="many">
      <SearchField
        {...field}
        required={required && values.length === 0}
        options={options.filter(({ value }) => !values.includes(value))}
        value={undefined}
        onChange={(value) => value !== undefined && !values.includes(value) && onChange([...values, value])}
      />
      <div className="chips">
        {values.map((value) => {
          const name = options.find((option) => option.value === value)?.label ?? value;
          return (
            <button
              key={value}
              type="button"
              aria-label={`${t('Remove', 'Remover')} ${name}`}
              onClick={() => onChange(values.filter((other) => other !== value))}
            >
              {name} ×
            </button>
          );
        })}
      </div>
    </div>
  );
}
