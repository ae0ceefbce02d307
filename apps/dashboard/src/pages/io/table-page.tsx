import { useEffect, type ReactNode } from 'react';
import { isInvented, useDatasets, useLabels, type Dataset, type Label } from '../../api/catalogue';
import { useVariables, type Level } from '../../api/levels';
import type { Loading } from '../../api/use-query';
import { DatasetField } from '../../forms/dataset-field';
import { SelectField } from '../../forms/fields';
import { optionsOf, SearchField } from '../../forms/search-field';
import { t } from '../../locale/language';
import { termOf } from '../../locale/terms';
import { linkTo, setParameters, useAddress } from '../../shell/address';
import { Provenance, SourceLine } from '../../ui/notes';
import { Empty, Loaded } from '../../ui/states';

/** The input-output table that a page is about. */
export interface IoTable {
  dataset: string;
  regions: Label[];
  sectors: Label[];
  variables: Level[];
  /** The unit of output, and so of final demand. */
  money: string;
}

interface Props {
  /** Stand beside the dataset's picker. */
  controls?: (table: IoTable) => ReactNode;
  children: (table: IoTable) => ReactNode;
}

/** Picks a table, by default the newest real one, and frames a page with its warning and its source. */
export function TablePage(props: Props): ReactNode {
  const asked = useAddress().get('dataset');
  return (
    <Loaded state={useDatasets()}>
      {(all) => {
        const tables = all
          .filter(({ kind }) => kind === 'io-table')
          .sort((a, b) => rankOf(a, all) - rankOf(b, all) || b.createdAt.localeCompare(a.createdAt));
        const dataset = asked ?? tables.at(0)?.name;
        if (dataset !== undefined)
          return <Framed {...props} dataset={dataset} isInAddress={asked !== undefined} />;
        return (
          <Empty>
            {t('There is no input-output table yet. ', 'Ainda não há matriz insumo-produto. ')}
            <a href={linkTo('data')}>{t('Add one', 'Adicione uma')}</a>.
          </Empty>
        );
      }}
    </Loaded>
  );
}

/** The user's own real tables come first, then the main sample, then the rest. */
function rankOf(dataset: Dataset, all: readonly Dataset[]): number {
  const isOwn = dataset.origin.files.length + dataset.origin.datasets.length > 0;
  return isOwn && !isInvented(dataset, all) ? 0 : dataset.name === 'sample' ? 1 : 2;
}

function Framed({
  dataset,
  isInAddress,
  controls,
  children,
}: Props & { dataset: string; isInAddress: boolean }): ReactNode {
  // The default may change when a table is added, and a shared address must not.
  useEffect(() => {
    if (!isInAddress) setParameters({ dataset }, { replace: true });
  }, [dataset, isInAddress]);
  const state = useTable(dataset);
  const choose = (name: string): void => location.assign(linkTo(page, { dataset: name }));
  const { page } = useAddress();
  return (
    <>
      <div className="controls">
        <DatasetField
          label={termOf('io-table')}
          required
          kinds={['io-table']}
          value={dataset}
          onChange={choose}
        />
        {state.data && controls?.(state.data)}
      </div>
      <SourceLine dataset={dataset} />
      <Loaded state={state}>{children}</Loaded>
      <Provenance dataset={dataset} />
    </>
  );
}

function useTable(dataset: string): Loading<IoTable> {
  const [regions, sectors] = [useLabels('regions', dataset).data, useLabels('sectors', dataset).data];
  const { data: variables, error } = useVariables(dataset);
  if (!regions || !sectors || !variables) return { error };
  return { data: { dataset, regions, sectors, variables, money: variables[0].unit } };
}

export function VariablePicker({ table, value }: { table: IoTable; value: string }): ReactNode {
  const options = table.variables.map(({ variable }) => ({ value: variable, label: termOf(variable) }));
  return (
    <SelectField
      label={termOf('variable')}
      options={options}
      value={value}
      onChange={(variable) => setParameters({ variable })}
    />
  );
}

export function RegionPicker({ table, value }: { table: IoTable; value: string | undefined }): ReactNode {
  if (table.regions.length === 1) return null;
  return (
    <SearchField
      label={termOf('region')}
      required
      options={optionsOf(table.regions)}
      value={value}
      onChange={(region) => setParameters({ region })}
    />
  );
}

export function ClosurePicker(props: {
  table: IoTable;
  value: string;
  onChange: (closure: string) => void;
}): ReactNode {
  const hasIncome = props.table.variables.some(({ variable }) => variable === 'income');
  const options = [
    { value: 'OPEN', label: t('Left out (type I)', 'Fora (tipo I)') },
    ...(hasIncome ? [{ value: 'HOUSEHOLDS', label: t('Included (type II)', 'Incluído (tipo II)') }] : []),
  ];
  const help = hasIncome
    ? undefined
    : t('This table has no income account.', 'Esta matriz não tem a conta de renda.');
  return (
    <SelectField
      label={t('Household spending', 'Consumo das famílias')}
      {...{ options, help }}
      value={props.value}
      onChange={props.onChange}
    />
  );
}
