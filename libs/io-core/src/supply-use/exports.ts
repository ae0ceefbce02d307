import type { Labelled, SupplyUse } from '@trama/model';
import { matrixColumn, rowView } from '@trama/numerics';
import type { ExportCell } from '@trama/plugin-sdk';

/** The columns of the template that follow the sectors and final uses. */
export const SUPPLY_COLUMNS = ['imports', 'taxes', 'importDuty', 'tradeMargin', 'transportMargin'] as const;

export function* templateRows(tables: SupplyUse): Iterable<ExportCell[]> {
  const { region, unit, year, products, sectors, finalUses, make, supply, use, accounts } = tables;
  const supplied = SUPPLY_COLUMNS.filter((column) => supply[column]);
  const users = [...sectors, ...finalUses];
  const header = ['block', 'code', 'name', ...users.map(({ code }) => code), ...supplied, 'unit', 'partOf'];
  const line = (cells: ExportCell[], last: ExportCell[] = []): ExportCell[] =>
    header.map((_, at) => cells[at] ?? last[at - (header.length - 2)] ?? null);
  yield header;
  yield line(['region', region.code, region.name]);
  if (year !== undefined) yield line(['year', year]);
  yield line(['unit', unit]);
  yield line(['heading', 'name', null, ...users.map(({ name }) => name)]);
  yield line(['heading', 'user', null, ...sectors.map(() => null), ...finalUses.map(({ user }) => user)]);
  if (sectors.some(({ partOf }) => partOf))
    yield line(['heading', 'partOf', null, ...sectors.map(({ partOf }) => partOf ?? null)]);
  for (const [at, { code, name, partOf = null }] of products.entries()) {
    const others = supplied.map((column) => supply[column]?.[at] ?? null);
    yield line(
      ['supply', code, name, ...matrixColumn(make, at), ...finalUses.map(() => null), ...others],
      [null, partOf],
    );
  }
  for (const [at, { code, name }] of products.entries()) yield line(['use', code, name, ...rowView(use, at)]);
  for (const account of accounts)
    yield line(['account', account.code, account.name, ...account.values], [account.unit]);
}

export function* cellRows({
  unit,
  products,
  sectors,
  finalUses,
  make,
  supply,
  use,
  accounts,
}: SupplyUse): Iterable<ExportCell[]> {
  const cells = (
    block: string,
    row: Labelled,
    columns: readonly Labelled[],
    values: ArrayLike<number>,
    rowUnit = unit,
  ): ExportCell[][] =>
    columns.flatMap(({ code, name }, at) =>
      values[at] === 0 ? [] : [[block, row.code, row.name, code, name, values[at], rowUnit]],
    );
  const supplied = SUPPLY_COLUMNS.map((code) => ({ code, name: code }));
  yield ['block', 'rowCode', 'rowName', 'columnCode', 'columnName', 'value', 'unit'];
  for (const [at, product] of products.entries()) {
    yield* cells('supply', product, sectors, matrixColumn(make, at));
    yield* cells(
      'supply',
      product,
      supplied,
      supplied.map(({ code }) => supply[code]?.[at] ?? 0),
    );
  }
  for (const [at, product] of products.entries())
    yield* cells('use', product, [...sectors, ...finalUses], rowView(use, at));
  for (const account of accounts) yield* cells('account', account, sectors, account.values, account.unit);
}
