import { addressOf, cellAt, isBlank, parseRange, span, type CellRange } from '@trama/files';
import { note, TramaError } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';
import { isFinalDemand, isTotal } from '../vocabulary';
import { columnsOf, rowsOf, type Axis } from './axis';
import { layoutOf } from './find-layout';
import { sidePositions } from './headings';
import type { Heading, Layout, Source } from './layout';
import { matchAxes } from './match';
import type { Lines } from './sector-labels';

const HEADER_ROWS = 3;

/** The layout of the ranges that the user names. A part that is not named is looked for by its labels. */
export function layoutOfRanges(source: Source, options: ImportOptions & { flows: string }): Layout {
  const { sheet } = source;
  const flows = parseRange(options.flows);
  const [sectorRows, sectorColumns] = [span(flows.top, flows.bottom), span(flows.left, flows.right)];
  const refuse = (cause: string): TramaError => new TramaError('BAD_INPUT', cause, source.placeAt());
  if (sectorRows.length !== sectorColumns.length) {
    throw refuse(
      `--flows ${options.flows} has ${sectorRows.length} rows and ${sectorColumns.length} columns, and must be square.`,
    );
  }
  const lastCell = addressOf(sheet.rows.length - 1, sheet.width - 1);
  if (flows.bottom >= sheet.rows.length || flows.right >= sheet.width) {
    throw refuse(`--flows ${options.flows} reaches beyond the last cell, ${lastCell}.`);
  }
  const { rows, columns, isByLabel } = pairLines(source, flows);

  const named = (
    option: 'finalDemand' | 'output' | 'accounts',
    flag: string,
  ): { rows: number[]; columns: number[] } => {
    const found = { rows: [] as number[], columns: [] as number[] };
    for (const text of options[option]?.split(/[,;]/) ?? []) {
      const range = parseRange(text);
      if (range.bottom >= sheet.rows.length || range.right >= sheet.width) {
        throw refuse(`${flag} ${text} reaches beyond the last cell, ${lastCell}.`);
      }
      const isBeside =
        range.top === flows.top &&
        range.bottom === flows.bottom &&
        (range.left > flows.right || range.right < flows.left);
      const isBeneath =
        range.left === flows.left &&
        range.right === flows.right &&
        (range.top > flows.bottom || range.bottom < flows.top);
      if (isBeside && option !== 'accounts') found.columns.push(...span(range.left, range.right));
      else if (isBeneath && option !== 'finalDemand') found.rows.push(...span(range.top, range.bottom));
      else
        throw refuse(
          `${flag} ${text} must lie outside --flows, and span the same ${{ finalDemand: 'rows', accounts: 'columns', output: 'rows or columns' }[option]}.`,
        );
    }
    return found;
  };
  const [users, output, accounts] = [
    named('finalDemand', '--final-demand'),
    named('output', '--output'),
    named('accounts', '--accounts'),
  ];
  if (options.output && output.rows.length + output.columns.length !== 1)
    throw refuse('--output must be one row or one column.');
  const sides = {
    rows: options.accounts ? accounts.rows : sidePositions(rows, columns),
    columns: options.finalDemand ? users.columns : sidePositions(columns, rows),
  };
  const layout = layoutOf(source, rows, columns, options.region !== undefined, sides);

  const settle = (headings: Heading[], listed: number[], outputs: number[], unnamed: string): Heading[] => {
    const missing = listed.filter((at) => !headings.some((heading) => heading.at === at));
    return [
      ...headings.filter(({ at, role }) => !outputs.includes(at) && !(options.output && role === 'output')),
      ...missing.map((at, count) => ({ at, code: `${unnamed}${count + 1}`, name: `${unnamed}${count + 1}` })),
      ...outputs.map((at): Heading => ({ at, role: 'output', code: 'output', name: 'Output' })),
    ].sort((a, b) => a.at - b.at);
  };
  const asUser = (heading: Heading): Heading => {
    const { role } = heading;
    const isKnown =
      isFinalDemand(role) ||
      isTotal(role) ||
      role === 'imports' ||
      role === 'discrepancy' ||
      role === 'output';
    return options.finalDemand && !isKnown ? { ...heading, role: 'other' } : heading;
  };
  const byPosition = note(
    'PAIRED_BY_POSITION',
    'The labels of rows and columns do not match, so they were paired in their order.',
  );
  return {
    ...layout,
    sideRows: settle(layout.sideRows, accounts.rows, output.rows, 'account'),
    sideColumns: settle(layout.sideColumns, users.columns, output.columns, 'finalDemand').map(asUser),
    notes: [...layout.notes, ...(isByLabel ? [] : [byPosition])],
  };
}

/** Pairs the rows and columns of the block by their labels if all of them match, and else by position. */
function pairLines(
  { sheet }: Source,
  { top, left, bottom, right }: CellRange,
): { rows: Lines; columns: Lines; isByLabel: boolean } {
  const start = Math.max(0, top - HEADER_ROWS);
  const cropped = sheet.rows
    .slice(0, bottom + 1)
    .map((cells, row) => (row < start ? [] : cells.slice(0, right + 1)));
  const match = matchAxes({ ...sheet, rows: cropped, width: right + 1 });
  const inside = span(top, bottom);
  const headers = span(start, top - 1).filter(
    (row) => span(left, sheet.width).filter((column) => !isBlank(cellAt(sheet, row, column))).length > 1,
  );
  const lines = (axis: Axis, levels: number[], matched: number[], used = levels.slice(-1)): Lines => ({
    axis,
    levels,
    matched,
    reading: { levels: used },
  });
  const [rows, columns, labels] = [rowsOf(sheet), columnsOf(sheet), span(0, left - 1)];
  if (match) {
    const columnOf = new Map(span(left, right).map((column) => [match.columns.reading.keys[column], column]));
    columnOf.delete('');
    const paired = inside.flatMap((row) => columnOf.get(match.rows.reading.keys[row]) ?? []);
    const isLabelled =
      match.rows.reading.levels.every((level) => level < left) &&
      match.columns.reading.levels.every((level) => level < top);
    if (isLabelled && new Set(paired).size === inside.length) {
      return {
        rows: lines(rows, labels, inside, match.rows.reading.levels),
        columns: lines(columns, headers, paired, match.columns.reading.levels),
        isByLabel: true,
      };
    }
  }
  return {
    rows: lines(rows, labels, inside),
    columns: lines(columns, headers, span(left, right)),
    isByLabel: false,
  };
}
