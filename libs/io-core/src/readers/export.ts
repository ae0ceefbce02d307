import { IMPORTS, PRODUCT_TAXES, rowLabelOf, sizeOf, VALUE_ADDED, type IoTable } from '@trama/model';
import { addScaled, columnSums, rowView, type Matrix } from '@trama/numerics';
import type { ExportCell, ExportPart } from '@trama/plugin-sdk';
import { denseTableOf, wholeFlowsOf } from '../table/flows';

export const TABLE_EXPORT: ExportPart<IoTable> = {
  name: 'table',
  description: 'The whole table in the template that imports back: flows, final demand, accounts and output.',
  *rows(stored) {
    const table = denseTableOf(stored);
    const flows = wholeFlowsOf(table);
    const { finalDemand, output, unit } = table;
    const labels = Array.from({ length: sizeOf(table) }, (_, row) => rowLabelOf(table, row));
    const width = 5 + labels.length + finalDemand.length + 1;
    const padded = (cells: ExportCell[]): ExportCell[] => [
      ...cells,
      ...new Array<null>(Math.max(0, width - cells.length)).fill(null),
    ];
    const keyed = (key: string, ...cells: ExportCell[][]): ExportCell[] =>
      padded([null, null, null, null, key, ...cells.flat()]);

    yield padded(['unit', unit]);
    if (table.year !== undefined) yield padded(['year', table.year]);
    for (const { code, name, parentCode, aliases = [] } of table.regions) {
      yield padded(['region', code, name, parentCode ?? null, ...aliases]);
    }
    yield keyed(
      'role',
      labels.map(() => 'sector'),
      finalDemand.map(({ user }) => user),
      ['output'],
    );
    yield keyed(
      'region',
      labels.map(({ regionCode }) => regionCode),
      finalDemand.map(({ regionCode }) => regionCode ?? null),
    );
    yield keyed(
      'code',
      labels.map(({ sectorCode }) => sectorCode),
      finalDemand.map(({ code }) => code),
      ['output'],
    );
    yield [
      'role',
      'region',
      'code',
      'name',
      'unit',
      ...labels.map(({ sectorName }) => sectorName),
      ...finalDemand.map(({ name }) => name),
      'Output',
    ];
    for (const [row, { regionCode, sectorCode, sectorName }] of labels.entries()) {
      const finals = finalDemand.map(({ values }) => values[row]);
      yield [
        'sector',
        regionCode,
        sectorCode,
        sectorName,
        null,
        ...rowView(flows, row),
        ...finals,
        output[row],
      ];
    }
    for (const account of table.accounts) {
      yield padded(['account', null, account.code, account.name, account.unit, ...account.values]);
    }
    const rest = otherInputsOf(table, flows);
    if (rest) yield padded(['otherInputs', null, 'otherInputs', 'Other inputs', unit, ...rest]);
    yield padded(['output', null, 'output', 'Output', unit, ...output]);
  },
};

/** What the columns need in order to close, if the table has value added and they do not close already. */
function otherInputsOf({ accounts, output }: IoTable, flows: Matrix): Float64Array | undefined {
  if (!accounts.some(({ code }) => code === VALUE_ADDED)) return undefined;
  const rest = output.slice();
  addScaled(rest, -1, columnSums(flows));
  for (const { code, values } of accounts) {
    if ([VALUE_ADDED, IMPORTS, PRODUCT_TAXES].includes(code)) addScaled(rest, -1, values);
  }
  return rest.some((gap, row) => Math.abs(gap) > 1e-10 * output[row]) ? rest : undefined;
}
