import { addressOf, type FileOptions, type Sheet } from '@trama/files';
import { listSome, note, TramaError, type IoTable, type Note } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';
import { assemble } from './accounting/assemble';
import { readFigures, type Figures } from './accounting/figures';
import { ABSENT, sourceOf, WHOLE_ECONOMY, type Layout } from './layout/layout';
import { unitOfBook, withListedNames } from './layout/titles';
import { chooseLayout, nameOf } from './sources/choose';
import { readCompanion } from './sources/companions';
import type { Opened } from './sources/open-files';
import { oneYearOf } from './sources/slices';
import { survey } from './sources/survey';
import { isFinalDemand } from './vocabulary';

interface Read {
  table: IoTable;
  notes: Note[];
}

const UNKNOWN_UNIT = 'currency units';

export function readTable(opened: Opened, options: ImportOptions): Read {
  const { tolerance, year } = checkedOptions(options);
  const { sheet, layout: found } = chooseLayout(opened.sheets, options, year);
  const book = opened.sheets.filter(({ file }) => file === sheet.file);
  const regions = withListedNames(
    found.regions,
    book.filter((other) => other !== sheet),
  );
  const layout = withRegion({ ...found, regions, year: year ?? found.year }, options.region);
  const listedUnits = new Set(opened.units.get(sheet)?.values());
  const unit =
    options.unit ?? layout.unit ?? (listedUnits.size === 1 ? [...listedUnits][0] : unitOfBook(book));

  const { table, notes } = underSomeDecimal(options, (fileOptions) => {
    const figures = readFigures(layout, fileOptions);
    addCompanions(figures, sheet, opened, { ...options, ...fileOptions });
    return assemble(figures, unit ?? UNKNOWN_UNIT, tolerance);
  });
  const [rows, columns] = [layout.rows, layout.columns].map((positions) =>
    positions.filter((at) => at !== ABSENT),
  );
  const range = `${addressOf(Math.min(...rows), Math.min(...columns))}:${addressOf(Math.max(...rows), Math.max(...columns))}`;
  const isWide =
    layout.source.sheet.width === sheet.width && layout.source.sheet.rows.length === sheet.rows.length;
  return {
    table,
    notes: [
      note('LAYOUT', `The flows are in ${nameOf(sheet)}, ${isWide ? `cells ${range}` : 'one to a line'}.`),
      ...layout.source.notes,
      ...layout.notes,
      ...notes,
      ...(unit ? [] : [note('NO_UNIT', 'The file states no money unit. Give one with --unit.')]),
    ],
  };
}

function checkedOptions(options: ImportOptions): { tolerance: number; year?: number } {
  const { tolerancePercent: tolerance = '0', year } = options;
  const percent = Number(tolerance.replace(',', '.').replace(/%$/, ''));
  if (!(percent >= 0 && percent <= 100))
    throw new TramaError(
      'BAD_INPUT',
      `--tolerance-percent takes a percentage from 0 to 100, not "${tolerance}".`,
    );
  if (year !== undefined && !/^\d{4}$/.test(year))
    throw new TramaError('BAD_INPUT', `--year takes a year such as 2019, not "${year}".`);
  if (
    options.flows === undefined &&
    (options.finalDemand ?? options.output ?? options.accounts) !== undefined
  ) {
    throw new TramaError('BAD_INPUT', '--final-demand, --output and --accounts need --flows too.');
  }
  if (options.unit?.trim() === '' || options.region?.trim() === '')
    throw new TramaError('BAD_INPUT', '--unit and --region cannot be empty.');
  return { tolerance: percent / 100, year: year === undefined ? undefined : Number(year) };
}

function withRegion(layout: Layout, code?: string): Layout {
  const [only] = layout.regions;
  if (
    code === undefined ||
    (layout.regions.length === 1 && only !== WHOLE_ECONOMY && only.code.toLowerCase() === code.toLowerCase())
  )
    return layout;
  if (layout.regions.length > 1) {
    throw new TramaError(
      'BAD_INPUT',
      `--region names the one region of a national table, and this one has ${layout.regions.length}.`,
    );
  }
  const sideColumns = layout.sideColumns.map((heading) => ({
    ...heading,
    regionCode: heading.regionCode && code,
  }));
  return { ...layout, regions: [{ code, name: code }], sideColumns };
}

/** Other files add their lines. So do the workbook's other sheets, if the flows stand alone on theirs. */
function addCompanions(
  figures: Figures,
  main: Sheet,
  { sheets, units, skipped }: Opened,
  options: ImportOptions,
): void {
  const { layout } = figures;
  const standsAlone = layout.sideRows.length + layout.sideColumns.length === 0;
  const [used, unused] = [[] as string[], [...skipped]];
  for (const sheet of sheets) {
    if (sheet === main || sheet.hidden || (sheet.file === main.file && !standsAlone)) continue;
    const other = survey(sheet, options);
    const isSquare = other !== undefined && (other.keys?.size ?? Infinity) > layout.rows.length / 2;
    const companion = isSquare
      ? undefined
      : readCompanion(oneYearOf(sourceOf(sheet), layout.year), layout, options);
    const isSecondDemand =
      companion?.columns.length && layout.sideColumns.some(({ role }) => isFinalDemand(role));
    if (!companion || isSecondDemand || companion.rows.length + companion.columns.length === 0) {
      unused.push(nameOf(sheet));
      continue;
    }
    figures.rows.push(
      ...companion.rows.map((line) => ({ ...line, unit: line.unit ?? units.get(sheet)?.get(line.code) })),
    );
    figures.columns.push(...companion.columns);
    figures.notes.push(...sheet.notes, ...companion.notes);
    used.push(nameOf(sheet));
  }
  if (used.length > 0)
    figures.notes.push(note('COMPANIONS', `Joined to the flows by sector: ${listSome(used)}.`));
  if (unused.length > 0) {
    figures.notes.push(
      note(
        'FILES_SKIPPED',
        `Left out, since they give no account or final demand under the table's sector codes: ${listSome(unused)}.`,
      ),
    );
  }
}

/** Where `1.250` reads two ways, the reading under which the totals close is the right one, if only one is. */
function underSomeDecimal(options: FileOptions, read: (options: FileOptions) => Read): Read {
  try {
    return read(options);
  } catch (error) {
    const isDoubt =
      error instanceof TramaError && (error.code === 'AMBIGUOUS' || error.code === 'UNBALANCED');
    if (!isDoubt || options.decimal !== undefined) throw error;
    const closing = ['point', 'comma'].flatMap((decimal) => {
      try {
        return [{ decimal, ...read({ ...options, decimal }) }];
      } catch (failure) {
        if (failure instanceof TramaError) return [];
        throw failure;
      }
    });
    if (closing.length !== 1) throw error;
    const [{ decimal, table, notes }] = closing;
    return {
      table,
      notes: [
        note('DECIMAL_ASSUMED', `The decimal mark is a ${decimal}, since the totals close only so.`),
        ...notes,
      ],
    };
  }
}
