// IBGE balances its tables exactly, so a sum that misses means a cell that was changed.
import { addressOf, placeOf } from '@trama/files';
import { sumsAgree } from '@trama/io-core';
import { figure, TramaError } from '@trama/model';
import { sum } from '@trama/numerics';
import { FINAL_USES, type Role } from './columns';
import { columnsIn, type PrintedTable } from './printed-table';

type Position = readonly [row: number, column: number];

/** Cells of one sheet, and what they must add up to: another of its cells, or a figure from elsewhere. */
export interface Sum {
  /** Names the cells in a message. */
  of: string;
  parts: Position[];
  /** Output, from another sheet, which is added to them. */
  output?: number;
  total: Position | { value: number; source: string };
}

const FINAL_ROLES = FINAL_USES.map(({ code }) => code);
const RESOURCES: Role[] = ['productOutput', 'imports', 'taxes', 'tradeMargin', 'transportMargin'];

/** What holds along each row of a sheet that has the total and any of the columns in `given`. */
const ROW_IDENTITIES: { total: Role; given: Role[]; plus?: Role[] }[] = [
  { total: 'activityTotal', given: ['activity'] },
  { total: 'finalTotal', given: FINAL_ROLES },
  { total: 'demandTotal', given: ['activity'], plus: FINAL_ROLES },
  { total: 'demandTotal', given: RESOURCES },
  { total: 'taxes', given: ['importDuty', 'otherTax'] },
  { total: 'purchasersSupply', given: ['basicSupply'], plus: ['tradeMargin', 'transportMargin', 'taxes'] },
  { total: 'basicSupply', given: ['activity'], plus: ['imports'] },
];

function printedSums(table: PrintedTable): Sum[] {
  const { rows, columns, totalRow } = table;
  const allRows = totalRow === undefined ? rows : [...rows, { at: totalRow, code: 'Total' }];
  const across = ROW_IDENTITIES.flatMap(({ total, given, plus = [] }) => {
    if (columnsIn(table, ...given).length === 0) return [];
    const parts = columnsIn(table, ...given, ...plus);
    return columnsIn(table, total).flatMap((column) =>
      allRows.map(({ at, code }): Sum => ({
        of: `row "${code}"`,
        parts: parts.map((part) => [at, part.at]),
        total: [at, column.at],
      })),
    );
  });
  if (totalRow === undefined) return across;
  const down = columns.map(({ at, code }): Sum => ({
    of: `column "${code}"`,
    parts: rows.map((row) => [row.at, at]),
    total: [totalRow, at],
  }));
  return [...across, ...down];
}

/** Checks the sheet's printed totals and any further sums, and points at the cell that would explain a miss. */
export function checkSums(table: PrintedTable, further: readonly Sum[] = []): void {
  const sums = [...printedSums(table), ...further];
  const termsOf = ({ parts, output = 0 }: Sum): number[] => [
    output,
    ...parts.map((cell) => table.value(...cell)),
  ];
  const stated = ({ total }: Sum): number => ('value' in total ? total.value : table.value(...total));
  const misses = sums.filter((each) => !sumsAgree(termsOf(each), [stated(each)]));
  if (misses.length === 0) return;

  const cellsOf = ({ parts, total }: Sum): Position[] => ('value' in total ? parts : [total, ...parts]);
  const cleared = new Set(
    sums
      .filter((each) => !misses.includes(each))
      .flatMap(cellsOf)
      .map(String),
  );
  const uncleared = cellsOf(misses[0]).filter((cell) => !cleared.has(String(cell)));
  const crossing = new Set(misses.slice(1).flatMap(cellsOf).map(String));
  const suspects = uncleared.length > 1 ? uncleared.filter((cell) => crossing.has(String(cell))) : uncleared;
  const describe = (miss: Sum): string => {
    const source = 'value' in miss.total ? miss.total.source : `its total in ${addressOf(...miss.total)}`;
    return `${miss.of} comes to ${figure(sum(termsOf(miss)), 12)}, but ${source} is ${figure(stated(miss), 12)}`;
  };
  const isPinned = suspects.length === 1;
  const cell = isPinned ? suspects[0] : cellsOf(misses[0])[0];
  const opening = isPinned
    ? `${figure(table.value(...cell), 12)} does not fit the totals`
    : 'The totals do not close';
  throw new TramaError(
    'UNBALANCED',
    `${opening}: ${misses.slice(0, 2).map(describe).join('; ')}.`,
    placeOf(table.sheet, ...cell),
  );
}
