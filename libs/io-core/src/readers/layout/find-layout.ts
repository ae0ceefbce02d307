import { didYouMean, note, listSome, TramaError, type Labelled } from '@trama/model';
import { columnRole, isFinalDemand, rowRole, TITLES } from '../vocabulary';
import { isFigure } from './axis';
import { columnHeadings, isUnit, levelTitled, rowHeadings, sidePositions, type Margin } from './headings';
import { ABSENT, WHOLE_ECONOMY, type Heading, type Layout, type Source } from './layout';
import { labelsAt, type Match, type Side } from './match';
import { labelBlock, type Lines } from './sector-labels';
import { titleFacts } from './titles';

/** The layout of a sheet whose rows and columns match. `isNational` keeps codes such as `A_1` whole. */
export function findLayout(source: Source, match: Match, isNational: boolean): Layout {
  const rowOf = positionsByKey(source, match.rows, importRows(match.rows));
  const columnOf = positionsByKey(source, match.columns, new Set());
  const keys = [...rowOf.keys()];
  const rows = { ...match.rows, matched: [...rowOf.values()] };
  const columns = { ...match.columns, matched: keys.map((key) => columnOf.get(key) ?? ABSENT) };
  const layout = layoutOf(source, rows, columns, isNational);
  checkNoStraySector(layout, rows, columns);
  return layout;
}

/** The layout around a block whose rows and columns are paired already. */
export function layoutOf(
  source: Source,
  rows: Lines,
  columns: Lines,
  isNational: boolean,
  sides = { rows: sidePositions(rows, columns), columns: sidePositions(columns, rows) },
): Layout {
  const { regions, sectors, order, notes } = labelBlock(source, rows, columns, isNational);
  const constant = (title: RegExp): string | undefined => {
    const level = levelTitled(title, rows, columns);
    const texts = new Set(level === undefined ? [] : rows.matched.map((row) => rows.axis.text(level, row)));
    texts.delete('');
    if (texts.size > 1 && title === TITLES.unit) {
      const cause = `The sectors' rows are in different units (${listSome([...texts])}), and a table needs one.`;
      throw new TramaError('UNRECOGNISED_LAYOUT', cause, source.placeAt(rows.matched[0], level));
    }
    return texts.size === 1 ? [...texts][0] : undefined;
  };
  const code = constant(TITLES.region);
  const only: Labelled[] = code ? [{ code, name: code }] : source.region ? [source.region] : [];
  const known = regions.length > 0 ? regions : only;
  const absent = order.flatMap((line, row) =>
    line === ABSENT
      ? [`${regions[Math.floor(row / sectors.length)].code}/${sectors[row % sectors.length].code}`]
      : [],
  );
  if (absent.length > 0)
    notes.push(
      note('ABSENT_SECTORS', `The table has no row or column for ${listSome(absent)}, taken as zero.`),
    );
  const facts = titleFacts(source.sheet, Math.min(...rows.matched), Math.min(...columns.reading.levels));
  return {
    source,
    regions: known.length > 0 ? known : [WHOLE_ECONOMY],
    sectors,
    rows: order.map((line) => rows.matched[line] ?? ABSENT),
    columns: order.map((line) => columns.matched[line] ?? ABSENT),
    sideRows: rowHeadings(rows, columns, known, sides.rows),
    sideColumns: columnHeadings(columns, known, sides.columns),
    unit: constant(TITLES.unit) ?? untitledUnit(rows) ?? source.unit ?? facts.unit,
    year: source.year ?? facts.year,
    hasTotalFlows: rows.matched.every((row) => labelsAt(rows, row).some((label) => label.startsWith('TTL_'))),
    notes,
  };
}

/** A label that every sector's row repeats, if it reads as a unit. */
function untitledUnit(rows: Lines): string | undefined {
  const isEverywhere = (label: string): boolean =>
    rows.matched.every((row) => labelsAt(rows, row).includes(label));
  return labelsAt(rows, rows.matched[0]).find((label) => isUnit(label) && isEverywhere(label));
}

/** Rows that repeat the sectors' labels beside or beneath the word "Imports". */
function importRows(rows: Side): Set<number> {
  const matched = new Set(rows.matched);
  const keys = new Set<string>();
  const imported = new Set<number>();
  const others = { ...rows, levels: rows.levels.filter((level) => !rows.reading.levels.includes(level)) };
  let isUnderImports = false;
  for (let row = rows.matched[0]; row <= rows.matched[rows.matched.length - 1]; row++) {
    const key = rows.reading.keys[row];
    if (matched.has(row) && !keys.has(key)) {
      keys.add(key);
      continue;
    }
    isUnderImports ||= labelsAt(matched.has(row) ? others : rows, row).some(
      (label) => rowRole([label]) === 'imports',
    );
    if (isUnderImports) imported.add(row);
  }
  return imported;
}

function positionsByKey(source: Source, side: Side, skipped: ReadonlySet<number>): Map<string, number> {
  const positions = new Map<string, number>();
  const level = Math.max(...side.reading.levels);
  for (const position of side.matched) {
    if (skipped.has(position)) continue;
    const [key, label] = [side.reading.keys[position], side.axis.text(level, position)];
    const first = positions.get(key);
    if (first === undefined) positions.set(key, position);
    // "Government" may be a sector and, further on, a final user.
    else if (side.axis.noun === 'row' || !isFinalDemand(columnRole([label]))) {
      const { cell, line } = source.placeAt(...side.axis.cell(level, first));
      throw new TramaError(
        'DUPLICATE_CODE',
        `The sector "${label}" has two ${side.axis.noun}s. The other is at ${cell ?? `line ${line}`}.`,
        source.placeAt(...side.axis.cell(level, position)),
      );
    }
  }
  return positions;
}

/**
 * A sector whose label is mistyped, or whose row was cut off, would pass for a satellite account or a final user,
 * and the totals would still close. So a line of unknown meaning must lie clear of the block, or prove it is no sector.
 */
function checkNoStraySector({ source, sideRows, sideColumns }: Layout, rows: Margin, columns: Margin): void {
  const hasFigure = (row: Heading, column: Heading): boolean => {
    const text = rows.axis.text(column.at, row.at);
    return isFigure(text) && /[1-9]/.test(text);
  };
  const costs = sideRows.filter(({ role }) => role === 'valueAdded' || role === 'income' || role === 'wages');
  const proofs = costs.length > 0 ? costs : sideRows.filter(({ role }) => role === 'output');
  const users = sideColumns.filter(({ role }) => isFinalDemand(role) || role === 'output');
  const [lastRow, lastColumn] = [Math.max(...rows.matched), Math.max(...columns.matched)];
  const firstKnown = sideColumns.find(({ at, role }) => at > lastColumn && role)?.at ?? Infinity;

  const column = sideColumns.find((each) => {
    if (each.role) return false;
    const isProven = proofs.length > 0 && !proofs.some((row) => hasFigure(row, each));
    return isProven ? false : each.at < firstKnown || costs.some((row) => hasFigure(row, each));
  });
  const next = sideRows.find(({ at }) => at > lastRow);
  const row = sideRows.find(
    (each) =>
      !each.role && (each.at < lastRow || (each === next && users.some((user) => hasFigure(each, user)))),
  );
  const [stray, side] = row ? [row, rows] : [column, columns];
  if (!stray) return;
  const missing = row ? 'column' : 'row';
  const candidates = (row ? sideColumns : sideRows).filter(({ role }) => !role).map(({ code }) => code);
  const hint =
    candidates.length > 0
      ? didYouMean(stray.code, candidates).replace('The choices are', `The ${missing}s without a match are`)
      : '';
  const level = side.levels.find((each) => side.axis.text(each, stray.at) !== '') ?? 0;
  throw new TramaError(
    'UNRECOGNISED_LAYOUT',
    `The ${side.axis.noun} "${stray.code}" looks like a sector, and has no ${missing}: a label differs, or the file is cut short.${hint} ` +
      'If it is no sector, name the block with --flows.',
    source.placeAt(...side.axis.cell(level, stray.at)),
  );
}
