import { placeOf } from '@trama/files';
import { TramaError, VALUE_ADDED, type Note, type SupplyUse } from '@trama/model';
import { columnSums, matrixOf, rowSums, transpose } from '@trama/numerics';
import { FINAL_USES, type Role } from './columns';
import { BRAZIL, MILLION_REAIS } from './economy';
import { activityBlock, labelsOf, useBlock, vectorOf } from './join';
import { columnsIn, type PrintedTable } from './printed-table';
import type { TruPart } from './sheets';

/** Where each block lies. In a workbook of matrices, several share a sheet. */
export type Blocks = Record<Exclude<TruPart, 'valueAdded'>, PrintedTable>;

/** The tables that the blocks make up, with value added as output less intermediate use. */
export function supplyUseOf(blocks: Blocks, year: number): SupplyUse {
  const axes = {
    products: labelsOf(blocks.supply.rows),
    sectors: labelsOf(columnsIn(blocks.make, 'activity')),
  };
  if (axes.sectors.length === 0) {
    throw new TramaError('UNRECOGNISED_LAYOUT', 'There are no activities.', placeOf(blocks.make.sheet));
  }
  const supplied = (role: Role, heading: string): Float64Array =>
    vectorOf(blocks.supply, axes.products, role, heading);
  const make = transpose(matrixOf(activityBlock(blocks.make, axes)));
  const use = useBlock(blocks.intermediate, blocks.final, axes);
  const inputs = columnSums(use);
  const valueAdded = rowSums(make).map((output, at) => output - inputs[at]);
  const hasDuty = columnsIn(blocks.supply, 'importDuty').length > 0;
  return {
    region: BRAZIL,
    unit: MILLION_REAIS,
    year,
    ...axes,
    finalUses: [...FINAL_USES],
    make,
    supply: {
      imports: vectorOf(blocks.imports, axes.products, 'imports', 'Importação de bens e serviços'),
      taxes: supplied('taxes', 'Total de impostos líquidos de subsídios'),
      ...(hasDuty && { importDuty: supplied('importDuty', 'Imposto de importação') }),
      tradeMargin: supplied('tradeMargin', 'Margem de comércio'),
      transportMargin: supplied('transportMargin', 'Margem de transporte'),
    },
    use,
    accounts: [{ code: VALUE_ADDED, name: 'Value added', unit: MILLION_REAIS, values: valueAdded }],
  };
}

/** What was assumed in reading the sheets, each kind of thing once, but with every column that was left out. */
export function notesOf(tables: readonly PrintedTable[]): Note[] {
  const notes = tables.flatMap((table) => table.notes);
  return notes.filter(
    ({ code }, at) => code === 'COLUMNS_SKIPPED' || notes.findIndex((other) => other.code === code) === at,
  );
}
