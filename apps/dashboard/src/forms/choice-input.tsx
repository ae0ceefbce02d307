import type { ReactNode } from 'react';
import { useColumns, useLabels, useSeriesLabels } from '../api/catalogue';
import { useVariables } from '../api/levels';
import type { MethodInput } from '../api/methods';
import { termOf } from '../locale/terms';
import { DatasetField, useDatasetOptions } from './dataset-field';
import { SelectField, TextField, type Option } from './fields';
import { isList, subjectOf, type datasetsIn } from './input-values';
import { optionsOf, SearchField, SearchManyField } from './search-field';

export interface InputProps {
  field: MethodInput;
  label: string;
  help?: ReactNode;
  value: unknown;
  onChange: (value: unknown) => void;
  /** The datasets that the input names, nearest first. Pickers list what is in them. */
  scope: ReturnType<typeof datasetsIn>;
}

/** A text or an enum, or a list of them, with a picker wherever the choices can be known. */
export function ChoiceInput({ field, label, help, value, onChange, scope }: InputProps): ReactNode {
  const options = useOptions(field, scope);
  const { required, defaultValue, choices, refersTo, kinds } = field;
  const common = { label, help, required };
  const given = [value ?? defaultValue ?? []].flat().map(String);
  if (isList(field)) {
    const change = (values: string[]): void =>
      onChange(values.length > 0 || defaultValue ? values : undefined);
    return (
      <SearchManyField
        {...common}
        options={options}
        isOpenEnded={!choices}
        values={given}
        onChange={change}
      />
    );
  }
  const text = {
    ...common,
    value: given.at(0) ?? '',
    onChange: (next: string) => onChange(next || undefined),
  };
  if (refersTo === 'dataset') return <DatasetField {...text} kinds={kinds ?? []} />;
  if (choices) {
    return (
      <SelectField
        {...text}
        options={defaultValue === null ? [{ value: '', label: '–' }, ...options] : options}
      />
    );
  }
  if (!refersTo && !subjectOf(field))
    return <TextField {...text} onChange={(next) => onChange(next || (defaultValue ? '' : undefined))} />;
  return <SearchField {...common} options={options} isOpenEnded value={given.at(0)} onChange={onChange} />;
}

function useOptions(field: MethodInput, scope: InputProps['scope']): Option[] {
  const subject = field.refersTo || field.choices ? undefined : subjectOf(field);
  const accepting = (kind: string): InputProps['scope'] =>
    scope.filter((each) => each.field.kinds?.includes(kind));
  // `rowTargetsColumn` is a column of `rowTargetsDataset`; any other, of the nearest table.
  const tables = accepting('table');
  const table =
    tables.find((each) => each.field.name === field.name.replace(/Columns?$/, 'Dataset')) ?? tables.at(0);
  const economy = accepting('io-table').at(0);
  const main = economy ?? scope.find((each) => each.field.name === 'dataset') ?? scope.at(0);

  const datasets = useDatasetOptions(field.kinds ?? []);
  const collection = subject === 'columns' ? accepting('time-series').at(0) : undefined;
  const series = useSeriesLabels(field.refersTo === 'series' || collection !== undefined).data;
  const regions = useLabels('regions', subject === 'regions' ? main?.reference : undefined).data;
  const sectors = useLabels('sectors', subject === 'sectors' ? main?.reference : undefined).data;
  const variables = useVariables(subject === 'variables' ? economy?.reference : undefined).data;
  const columns = useColumns(subject === 'columns' ? table?.reference : undefined).data;

  if (field.refersTo === 'dataset') return datasets;
  // In a collection of series, the columns are the keys.
  const keys = series?.filter(
    ({ reference }) => collection && reference.startsWith(`${collection.reference}/`),
  );
  if (keys?.length) return optionsOf(keys.map(({ key, name }) => ({ code: key, name })));
  if (series && field.refersTo)
    return series.map(({ reference, name }) => ({ value: reference, label: name, detail: reference }));
  if (variables)
    return variables.map(({ variable, unit }) => ({
      value: variable,
      label: termOf(variable),
      detail: unit,
    }));
  return (
    (field.choices ?? columns)?.map((value) => ({ value, label: value })) ??
    optionsOf(regions ?? sectors ?? [])
  );
}
