import { cellAt, checkCells, numberReader, type Cell, type FileOptions } from '@trama/files';
import { counted, fold, listSome, TramaError } from '@trama/model';
import { keyOf } from '../layout/axis';
import type { Source } from '../layout/layout';
import { unitIn } from '../layout/titles';
import { TITLES } from '../vocabulary';
import { follows, type Field, type Records } from './long-form';

/** The records laid out as rows and columns. Its places are those of the records. */
export function widen(
  source: Source,
  records: Records,
  parties: { sellers: Field[]; buyers: Field[] },
  options: FileOptions & { region?: string },
): Source {
  const { sheet } = source;
  const rest = records.fields.filter(
    (field) => !parties.sellers.includes(field) && !parties.buyers.includes(field),
  );
  const [rowKeys, columnKeys] = [keysOf(parties.sellers), keysOf(parties.buyers)];
  const varying = rest.filter(({ distinct }) => distinct.size > 1);
  const rowFields = [...parties.sellers, ...varying.filter((field) => follows(field, rowKeys))].sort(
    (a, b) => a.column - b.column,
  );
  const columnFields = [
    ...parties.buyers,
    ...varying.filter((field) => !rowFields.includes(field) && follows(field, columnKeys)),
  ];
  const area = rest.find(
    (field) => TITLES.region.test(field.title) && !rowFields.includes(field) && !columnFields.includes(field),
  );
  const flow = varying.find((field) => !rowFields.includes(field) && [...field.distinct].some(isDomestic));
  const areaCode = area && chosenArea(source, area, options.region);
  const kept = [...records.rows.keys()].filter(
    (at) => (!area || area.texts[at] === areaCode) && (!flow || isDomestic(flow.texts[at])),
  );

  const [height, width] = [rowKeys, columnKeys].map((keys) => new Set(kept.map((at) => keys[at])).size);
  const shape = `A table of ${counted(height, 'seller')} and ${counted(width, 'buyer')}`;
  checkCells(height * width, shape, source.placeAt());

  const read = numberReader(
    sheet,
    { rows: kept.map((at) => records.rows[at]), columns: [records.value] },
    { ...options, dash: 'zero' },
  );
  const cells: Cell[][] = columnFields.map((_, level) =>
    rowFields.map(({ title }) => (level === columnFields.length - 1 ? title : null)),
  );
  const origins: number[][] = [];
  const [rowOf, columnOf] = [new Map<string, number>(), new Map<string, number>()];
  for (const at of kept) {
    const row = rowOf.get(rowKeys[at]) ?? cells.push(rowFields.map(({ texts }) => texts[at])) - 1;
    const column = columnOf.get(columnKeys[at]) ?? rowFields.length + columnOf.size;
    if (!columnOf.has(columnKeys[at]))
      columnFields.forEach(({ texts }, level) => (cells[level][column] = texts[at]));
    rowOf.set(rowKeys[at], row);
    columnOf.set(columnKeys[at], column);
    const earlier = (origins[row] ??= [])[column] as number | undefined;
    if (earlier !== undefined) {
      const pair = [parties.sellers, parties.buyers]
        .map((side) => `"${side.map(({ texts }) => texts[at]).join('/')}"`)
        .join(' to ');
      throw new TramaError(
        'DUPLICATE_CODE',
        `The flow from ${pair} is also on line ${source.placeAt(earlier).line}.`,
        source.placeAt(records.rows[at], records.value),
      );
    }
    origins[row][column] = records.rows[at];
    // A label's place is that of the first record that bears it.
    rowFields.forEach((_, level) => (origins[row][level] ??= records.rows[at]));
    columnFields.forEach((_, level) => ((origins[level] ??= [])[column] ??= records.rows[at]));
    // A mark of a missing value stays, to be refused if the table needs that cell.
    cells[row][column] =
      read(records.rows[at], records.value) ?? cellAt(sheet, records.rows[at], records.value);
  }
  const first = (field?: Field): string => field?.texts[kept[0]] ?? '';
  const areaName = rest.find(({ title }) => area && title.startsWith(`${area.title} `));
  const units = rest
    .filter(({ title, distinct }) => TITLES.unit.test(title) && distinct.size === 1)
    .map(first);
  return {
    ...source,
    sheet: {
      ...sheet,
      rows: cells.map((row) => Array.from(row, (cell) => cell ?? null)),
      width: rowFields.length + columnOf.size,
      merges: [],
    },
    placeAt: (row, column) => {
      const origin = row === undefined || column === undefined ? undefined : origins.at(row)?.at(column);
      return origin === undefined ? source.placeAt() : source.placeAt(origin, records.value);
    },
    unit: unitIn(units) ?? units.at(-1),
    region: areaCode ? { code: areaCode, name: first(areaName) || areaCode } : undefined,
    notes: [...source.notes, ...read.notes],
  };
}

function isDomestic(label: string): boolean {
  return /^(?:dom|domestic|nacional)$/i.test(label);
}

function chosenArea(source: Source, { distinct }: Field, wanted?: string): string {
  const codes = [...distinct];
  const code = codes.length === 1 ? codes[0] : codes.find((each) => fold(each) === fold(wanted ?? ''));
  if (code !== undefined) return code;
  throw new TramaError(
    'AMBIGUOUS',
    `The file holds tables for ${listSome(codes)}. Choose one with --region.`,
    source.placeAt(),
  );
}

function keysOf(fields: readonly Field[]): string[] {
  return fields[0].texts.map((_, at) => fields.map(({ texts }) => keyOf(texts[at])).join('\n'));
}
