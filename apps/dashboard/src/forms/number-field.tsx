import { useState, type ReactNode } from 'react';
import { currentLanguage, t } from '../locale/language';
import { exactNumber, parseNumber, readsBothWays } from '../locale/numbers';
import { Field, type FieldProps } from './fields';

interface Props extends FieldProps {
  value: number | undefined;
  /** Undefined while the box is empty or unreadable. An unreadable box stops its form. */
  onChange: (value: number | undefined) => void;
  isWhole?: boolean;
  /** What holds if the box is left empty. */
  fallback?: number;
}

export function NumberField({ value, onChange, isWhole, fallback, help, ...field }: Props): ReactNode {
  const [typed, setTyped] = useState<{ text: string; value?: number; language: string }>();
  // What was typed stands only while it still means the value: not after a reset or a change of language.
  const stands = typed && typed.value === value && typed.language === currentLanguage();
  const text = stands ? typed.text : value === undefined ? '' : exactNumber(value);
  const advice = isWhole
    ? t('Write a whole number.', 'Escreva um número inteiro.')
    : t('Write a number such as 1,000.5.', 'Escreva um número como 1.000,5.');
  const fault = text.trim() !== '' && value === undefined ? advice : '';
  const reading =
    stands &&
    value !== undefined &&
    readsBothWays(text) &&
    t(
      `Read as ${exactNumber(value)}: the point marks decimals.`,
      `Lido como ${exactNumber(value)}: a vírgula marca os decimais.`,
    );

  const type = (next: string): void => {
    const read = parseNumber(next);
    const accepted = isWhole && !Number.isInteger(read) ? undefined : read;
    setTyped({ text: next, value: accepted, language: currentLanguage() });
    onChange(accepted);
  };
  return (
    <Field {...field} help={fault || reading ? <strong className="fault">{fault || reading}</strong> : help}>
      {(control) => (
        <input
          {...control}
          ref={(input) => input?.setCustomValidity(fault)}
          className="number"
          autoComplete="off"
          placeholder={fallback === undefined ? undefined : exactNumber(fallback)}
          aria-invalid={fault !== ''}
          value={text}
          onChange={({ target }) => type(target.value)}
        />
      )}
    </Field>
  );
}
