import { useId, type ReactNode } from 'react';

export interface FieldProps {
  label: string;
  help?: ReactNode;
  required?: boolean;
}

export interface Option {
  value: string;
  label: string;
  /** Shown beside the label, and searched with it. */
  detail?: string;
}

interface Control {
  id: string;
  'aria-describedby'?: string;
  required?: boolean;
}

/** The browser stops the submission while a field is empty or unreadable. */
export function Form(props: { onSubmit: () => void; children: ReactNode }): ReactNode {
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        props.onSubmit();
      }}
    >
      {props.children}
    </form>
  );
}

/** A label and help around a control. */
export function Field(props: FieldProps & { children: (control: Control) => ReactNode }): ReactNode {
  const { label, help, required, children } = props;
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, required, 'aria-describedby': help ? `${id}-help` : undefined })}
      {help && <small id={`${id}-help`}>{help}</small>}
    </div>
  );
}

type TextProps = FieldProps & { value: string; onChange: (value: string) => void };

export function TextField({ value, onChange, ...field }: TextProps): ReactNode {
  return (
    <Field {...field}>
      {(control) => <input {...control} value={value} onChange={({ target }) => onChange(target.value)} />}
    </Field>
  );
}

/** A choice among few. A value that is not among them is shown as it is, and never as the first option. */
export function SelectField({
  value,
  onChange,
  options,
  ...field
}: TextProps & { options: readonly Option[] }): ReactNode {
  const all = options.some((option) => option.value === value)
    ? options
    : [{ value, label: value }, ...options];
  return (
    <Field {...field}>
      {(control) => (
        <select {...control} value={value} onChange={({ target }) => onChange(target.value)}>
          {all.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
