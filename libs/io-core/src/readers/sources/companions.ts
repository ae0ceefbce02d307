// Files beside the flows: final demand, output, value added, emissions.
import { span, type FileOptions } from '@trama/files';
import { listSome, rowLabelOf, rowNameOf, sizeOf, TramaError, type Note } from '@trama/model';
import { CellReader, type Line } from '../accounting/figures';
import { columnsOf, isFigure, keyOf, readingsOf, rowsOf, type Axis, type Reading } from '../layout/axis';
import { columnHeadings, isUnit, rowHeadings, sidePositions, type Margin } from '../layout/headings';
import { ABSENT, type Heading, type Layout, type Source } from '../layout/layout';
import { isFinalDemand, rowRole, TITLES } from '../vocabulary';
import { follows, recordsOf } from './long-form';

export interface Companion {
  rows: Line[];
  columns: Line[];
  notes: readonly Note[];
}

/** Results that were computed from a table, and are no part of it. */
const DERIVED = /multipli|effects?\b|efeitos?\b|rank|coeff?icient|linkage/i;

/** The lines of a sheet that has the table's sectors down its side or across its top; undefined if it has neither. */
export function readCompanion(source: Source, layout: Layout, options: FileOptions): Companion | undefined {
  const found = findSectors(source, layout);
  if (!found) return undefined;
  const { axis, reading, tableRows } = found;
  const positionsOf = (positions: readonly number[], what: string): number[] => {
    const ordered = new Array<number>(sizeOf(layout)).fill(ABSENT);
    for (const position of positions) {
      const row = tableRows[position];
      if (ordered[row] !== ABSENT) {
        const place = source.placeAt(...axis.cell(reading.levels[0], position));
        throw new TramaError('DUPLICATE_CODE', `The sector ${rowNameOf(layout, row)} appears twice.`, place);
      }
      ordered[row] = position;
    }
    const missing = [...ordered.keys()].filter(
      (row) => ordered[row] === ABSENT && layout.rows[row] !== ABSENT,
    );
    if (missing.length === 0) return ordered;
    const names = listSome(missing.map((row) => rowNameOf(layout, row)));
    throw new TramaError(
      'MISSING_DATA',
      `${what} has no figure for ${names}. Every sector needs one.`,
      source.placeAt(),
    );
  };
  const matched = [...tableRows.keys()].filter((position) => tableRows[position] !== ABSENT);
  const asCompanions = (lines: Line[]): Line[] => lines.map((line) => ({ ...line, isCompanion: true }));

  const records = axis.noun === 'row' ? recordsOf(source.sheet) : undefined;
  const sectorKeys = records?.rows.map((row) => reading.keys[row]) ?? [];
  const account = records?.fields.find(
    (field) => !TITLES.unit.test(field.title) && !follows(field, sectorKeys),
  );
  if (records && account) {
    const cells = new CellReader(source, { rows: matched, columns: [records.value] }, options);
    const units = records.fields.find(({ title }) => TITLES.unit.test(title));
    const lines = [...account.distinct].map((name) => {
      const own = records.rows.filter((row, at) => account.texts[at] === name && tableRows[row] !== ABSENT);
      const unit = units?.texts[account.texts.indexOf(name)] || undefined;
      return cells.line(
        { at: records.value, code: name, name, role: rowRole([name]), unit },
        positionsOf(own, `"${name}"`),
        'column',
      );
    });
    return {
      rows: asCompanions(lines.filter(({ role }) => role !== 'total')),
      columns: [],
      notes: cells.notes(),
    };
  }

  const across = axis.noun === 'row' ? columnsOf(source.sheet) : rowsOf(source.sheet);
  const holdsFigures = (level: number): boolean =>
    matched.some((position) => isFigure(axis.text(level, position)));
  const last = Math.max(...reading.levels);
  const firstFigures = span(last + 1, across.length - 1).find(holdsFigures);
  if (firstFigures === undefined) return undefined;
  const sectors: Margin = { axis, matched, levels: span(0, firstFigures - 1) };
  const others: Margin = {
    axis: across,
    matched: [],
    levels: span(axis.noun === 'row' ? Math.max(0, matched[0] - 3) : 0, matched[0] - 1),
  };
  const positions = sidePositions(others, sectors);
  const grid =
    axis.noun === 'row' ? { rows: matched, columns: positions } : { rows: positions, columns: matched };
  const headings = (
    axis.noun === 'row'
      ? columnHeadings(others, layout.regions, positions)
      : rowHeadings(others, sectors, layout.regions, positions).map((heading) => withUnit(heading, others))
  ).filter(({ name }) => !DERIVED.test(name));
  if (headings.length === 0) return undefined;
  const [cells, ordered] = [new CellReader(source, grid, options), positionsOf(matched, 'The file')];
  const lines = asCompanions(headings.map((heading) => cells.line(heading, ordered, across.noun)));
  if (across.noun === 'row') return { rows: lines, columns: [], notes: cells.notes() };
  if (lines.some(({ role }) => isFinalDemand(role)))
    return { rows: [], columns: lines, notes: cells.notes() };
  return {
    rows: lines.map((line) => ({ ...line, role: rowRole([line.name]) })),
    columns: [],
    notes: cells.notes(),
  };
}

/** Where label columns have no titles, as in `CO2, air, kg`, the last of several is the unit. */
function withUnit(heading: Heading, { axis, levels }: Margin): Heading {
  const isTitled = levels.some((level) =>
    span(0, 1).some((row) => row < heading.at && axis.text(level, row) !== ''),
  );
  if (isTitled || levels.length < 2) return heading;
  const labels = levels.map((level) => axis.text(level, heading.at));
  const [unit = ''] = labels.splice(-1);
  return isUnit(unit) ? { ...heading, code: labels.join(' '), name: labels.join(' '), unit } : heading;
}

/** The reading of either axis that names most of the table's rows, if it names more than half. */
function findSectors(
  { sheet }: Source,
  layout: Layout,
): { axis: Axis; reading: Reading; tableRows: number[] } | undefined {
  const rowOf = new Map<string, number>();
  for (const row of span(0, sizeOf(layout) - 1)) {
    const { regionCode, regionName, sectorCode, sectorName } = rowLabelOf(layout, row);
    for (const sector of [sectorName, sectorCode].map(keyOf)) {
      if (layout.regions.length === 1) rowOf.set(sector, row);
      for (const region of [regionName, regionCode]) rowOf.set(`${keyOf(region)} ${sector}`, row);
    }
  }
  const choices = [rowsOf(sheet), columnsOf(sheet)].flatMap((axis) =>
    readingsOf(axis).map((reading) => {
      const tableRows = reading.keys.map((key) => rowOf.get(key) ?? ABSENT);
      return { axis, reading, tableRows, count: new Set(tableRows.filter((row) => row !== ABSENT)).size };
    }),
  );
  return choices
    .filter(({ count }) => count > sizeOf(layout) / 2)
    .sort((a, b) => b.count - a.count)
    .at(0);
}
