import { counted, type IoTable } from '@trama/model';
import { defineKind } from '@trama/plugin-sdk';
import { MATRIX_EXPORTS } from '../matrix/exports';
import { MULTIPLIERS_EXPORT, storedMultipliersOf } from '../multipliers/stored';
import { TABLE_EXPORT } from '../readers/export';
import { checkIoTable } from './check';
import { variablesOf } from './variables';

export const IO_TABLE = defineKind<IoTable>({
  name: 'io-table',
  description: 'A symmetric input-output table, national or interregional.',
  version: 1,
  check: checkIoTable,
  summarise(table) {
    const size = `${counted(table.regions.length, 'region')} × ${counted(table.sectors.length, 'sector')}`;
    const variables = variablesOf(table).map(({ code }) => code);
    const shown = variables.length > 8 ? [...variables.slice(0, 8), '…'] : variables;
    return `${[size, table.year, table.unit].filter(Boolean).join(', ')}; variables: ${shown.join(', ')}`;
  },
  catalogue: (table) => ({
    regions: table.regions,
    sectors: table.sectors,
    multipliers: storedMultipliersOf(table),
  }),
  exports: [TABLE_EXPORT, MULTIPLIERS_EXPORT, ...MATRIX_EXPORTS],
});
