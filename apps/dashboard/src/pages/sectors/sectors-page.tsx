import type { ReactNode } from 'react';
import { setParameters, useAddress } from '../../shell/address';
import { ClosurePicker, RegionPicker, TablePage, VariablePicker, type IoTable } from '../io/table-page';
import { KeySectors } from './key-sectors';
import { Multipliers, type SectorsChoice } from './multipliers';

export function SectorsPage(): ReactNode {
  const address = useAddress();
  const choiceIn = (table: IoTable): SectorsChoice => ({
    table,
    variable: address.get('variable') ?? 'output',
    closure: address.get('closure') ?? 'OPEN',
    region: address.get('region') ?? table.regions[0].code,
  });
  const controls = (table: IoTable): ReactNode => {
    const { variable, region, closure } = choiceIn(table);
    return (
      <>
        <VariablePicker table={table} value={variable} />
        <RegionPicker table={table} value={region} />
        <ClosurePicker table={table} value={closure} onChange={(next) => setParameters({ closure: next })} />
      </>
    );
  };
  return (
    <TablePage controls={controls}>
      {(table) => (
        <>
          <Multipliers {...choiceIn(table)} />
          <KeySectors {...choiceIn(table)} />
        </>
      )}
    </TablePage>
  );
}
