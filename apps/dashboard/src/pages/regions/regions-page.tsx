import type { ReactNode } from 'react';
import { useLevels, type Level } from '../../api/levels';
import { sumOf, type RowSource } from '../../api/rows';
import { RegionMap } from '../../charts/region-map';
import { Figure } from '../../figures/figure';
import { t } from '../../locale/language';
import { formatPercent } from '../../locale/numbers';
import { quantity, termOf, unitOf } from '../../locale/terms';
import { setParameters, useAddress } from '../../shell/address';
import { Failure, Loaded } from '../../ui/states';
import { RegionPicker, TablePage, VariablePicker, type IoTable } from '../io/table-page';
import { Profile } from './profile';
import { Trade } from './trade';

interface Place {
  regionCode: string;
  regionName: string;
}

/** What the address asks for. By default, value added and the region that has most of it. */
function useChoice(table: IoTable): {
  variable: string;
  region?: string;
  state: ReturnType<typeof useLevels<Place>>;
} {
  const address = useAddress();
  const offered = (name?: string): string | undefined =>
    table.variables.find((each) => each.variable === name)?.variable;
  const variable = offered(address.get('variable')) ?? offered('valueAdded') ?? 'output';
  const state = useLevels<Place>(table.dataset, {
    name: 'regions',
    fields: 'regionCode regionName',
    variable,
  });
  return {
    variable,
    state,
    region: address.get('region') ?? (state.data && largestOf(state.data.rows).regionCode),
  };
}

const largestOf = <Row extends Level>(rows: readonly Row[]): Row =>
  rows.reduce((most, row) => (row.baseline > most.baseline ? row : most));

export function RegionsPage(): ReactNode {
  return (
    <TablePage controls={(table) => <Controls table={table} />}>
      {(table) => <Regions table={table} />}
    </TablePage>
  );
}

function Controls({ table }: { table: IoTable }): ReactNode {
  const { variable, region } = useChoice(table);
  return (
    <>
      <VariablePicker table={table} value={variable} />
      <RegionPicker table={table} value={region} />
    </>
  );
}

function Regions({ table }: { table: IoTable }): ReactNode {
  const { variable, region: code, state } = useChoice(table);
  const region = table.regions.find((each) => each.code === code);
  return (
    <Loaded state={state}>
      {(levels) => (
        <>
          {table.regions.length > 1 && <Overview {...levels} selected={code} />}
          {region ? (
            <>
              <Profile table={table} region={region} variable={variable} />
              <Trade table={table} region={region} />
            </>
          ) : (
            <Failure
              message={t(`This table has no region “${code}”.`, `Esta matriz não tem a região “${code}”.`)}
            />
          )}
        </>
      )}
    </Loaded>
  );
}

function Overview({
  rows,
  source,
  selected,
}: {
  rows: (Place & Level)[];
  source: RowSource;
  selected?: string;
}): ReactNode {
  const { regionName, baseline, unit, variable } = largestOf(rows);
  const total = sumOf(rows.map((row) => row.baseline));
  const [most, share, whole] = [
    quantity(baseline, unit),
    formatPercent((100 * baseline) / total),
    quantity(total, unit),
  ];
  const title = `${termOf(variable)} ${t('by region', 'por região')}`;
  return (
    <Figure
      {...{ title, source, rows }}
      reading={
        total > 0 &&
        t(
          `${regionName} leads with ${most}, or ${share} of the total of ${whole}.`,
          `${regionName} lidera com ${most}, ou ${share} do total de ${whole}.`,
        )
      }
    >
      <RegionMap
        label={title}
        regions={rows.map((row) => ({ code: row.regionCode, name: row.regionName, value: row.baseline }))}
        unit={unitOf(unit)}
        selected={selected}
        onSelect={(region) => setParameters({ region })}
      />
    </Figure>
  );
}
