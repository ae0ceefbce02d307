import type { ReactNode } from 'react';
import { isInvented, useDatasets } from '../api/catalogue';
import { t } from '../locale/language';
import { SelectField, type FieldProps, type Option } from './fields';

export function useDatasetOptions(kinds: readonly string[]): Option[] {
  const all = useDatasets().data ?? [];
  return all
    .filter(({ kind }) => kinds.includes(kind))
    .map((dataset) => ({
      value: dataset.name,
      label: isInvented(dataset, all) ? `${dataset.name} (${t('invented', 'fictício')})` : dataset.name,
    }));
}

interface Props extends FieldProps {
  kinds: readonly string[];
  value: string;
  onChange: (value: string) => void;
}

export function DatasetField({ kinds, ...field }: Props): ReactNode {
  const none = field.required ? [] : [{ value: '', label: t('None', 'Nenhum') }];
  return <SelectField {...field} options={[...none, ...useDatasetOptions(kinds)]} />;
}
