import { span, textOf, type Sheet } from '@trama/files';
import { TramaError } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';
import { columnsOf, isFigure, keyOf, readingsOf, rowsOf, type Axis, type Reading } from '../layout/axis';
import { findLayout } from '../layout/find-layout';
import { sidePositions } from '../layout/headings';
import { sourceOf, type Layout, type Source } from '../layout/layout';
import { labelsAt, matchAxes, type Match, type Side } from '../layout/match';
import { templateCorner, templateLayout } from '../layout/template';
import { titlesOf } from '../layout/titles';
import { columnRole, isFinalDemand, rowRole, wordsOf, type Role } from '../vocabulary';
import { partiesOf, recordsOf } from './long-form';
import { oneYearOf } from './slices';
import { widen } from './widen';

/** How much of an input-output table a sheet shows. */
export const Evidence = {
  /** A square block and nothing else, as coefficients, distances and trade matrices are. */
  SQUARE: 1,
  /** Final demand across the top and value added down the side, with no square block between them. */
  MARGINS: 2,
  /** A square block with final demand, or with output or value added. */
  PARTIAL: 3,
  WHOLE: 4,
} as const;

export interface Candidate {
  sheet: Sheet;
  source: Source;
  evidence: number;
  /** The keys of the sectors' labels, where they were found by matching. */
  keys?: ReadonlySet<string>;
  /** Throws if the table is damaged. */
  layout(): Layout;
}

const surveys = new WeakMap<Sheet, Map<string, Candidate | undefined>>();

/** Looks a sheet over without reading its figures. Detection and reading share the work. */
export function survey(sheet: Sheet, options: ImportOptions): Candidate | undefined {
  const known = surveys.get(sheet) ?? new Map<string, Candidate | undefined>();
  const key = JSON.stringify([options.year, options.region, options.decimal]);
  if (!known.has(key)) surveys.set(sheet, known.set(key, surveyAnew(sheet, options)));
  return known.get(key);
}

const SUPPLY_OR_USE = /\b(?:use|supply) table|recursos|usos de bens|oferta e demanda|destino d[aoe]/;

function surveyAnew(sheet: Sheet, options: ImportOptions): Candidate | undefined {
  const corner = templateCorner(sheet);
  if (corner) {
    const source = sourceOf(sheet);
    return { sheet, source, evidence: Evidence.WHOLE, layout: () => templateLayout(source, corner) };
  }
  const source = oneYearOf(sourceOf(sheet), options.year === undefined ? undefined : Number(options.year));
  const isNational = options.region !== undefined;
  const records = recordsOf(source.sheet);
  const parties = records && partiesOf(records);
  if (records && parties) {
    const layout = (): Layout => {
      const wide = widen(source, records, parties, options);
      return findLayout(wide, matchAxes(wide.sheet) ?? noBlock(source), isNational);
    };
    return { sheet, source, evidence: Evidence.WHOLE, layout };
  }

  const match = matchAxes(source.sheet);
  if (match && isBlock(match)) {
    const hasUsers = ownRoles(match.columns, match.rows, columnRole).some(
      (role) => isFinalDemand(role) || role === 'output',
    );
    const hasCosts = ownRoles(match.rows, match.columns, rowRole).some(isCost);
    // Products by activities can be square too.
    if (isByProduct(sheet) && !hasCosts) return undefined;
    const evidence =
      hasUsers && hasCosts ? Evidence.WHOLE : hasUsers || hasCosts ? Evidence.PARTIAL : Evidence.SQUARE;
    const keys = new Set(match.columns.matched.map((column) => match.columns.reading.keys[column]));
    return { sheet, source, evidence, keys, layout: () => findLayout(source, match, isNational) };
  }
  if (isByProduct(sheet) || !hasMargins(source.sheet)) return undefined;
  return { sheet, source, evidence: Evidence.MARGINS, layout: () => noBlock(source) };
}

/** Whether a sheet has a candidate's sectors down its side, and final users across its top. */
export function isFinalDemandFor(sheet: Sheet, { keys }: Candidate): boolean {
  if (!keys || isByProduct(sheet)) return false;
  const namesUser = sheet.rows
    .slice(0, 6)
    .some((cells) => cells.slice(1, 40).some((cell) => isFinalDemand(columnRole([textOf(cell)]))));
  const listsSectors = (reading: Reading): boolean =>
    new Set(reading.keys.filter((key) => keys.has(key))).size > keys.size / 2;
  return namesUser && readingsOf(rowsOf(sheet), 2 * keys.size + 20).some(listsSectors);
}

function isByProduct(sheet: Sheet): boolean {
  return titlesOf(sheet, 4).some((title) => SUPPLY_OR_USE.test(wordsOf(title)));
}

export function noBlock(source: Source): never {
  const cause =
    'No square block of flows was found: each sector needs a row and a column with the same code or name. ' +
    'Name the block with --flows, as in --flows C5:N16. If this is no input-output table, name its format with --format.';
  throw new TramaError('UNRECOGNISED_LAYOUT', cause, source.placeAt());
}

function isCost(role: Role | undefined): boolean {
  return role === 'output' || role === 'valueAdded' || role === 'income' || role === 'wages';
}

/** Labels can match by chance: a table's first record may hold numbers that its first column holds too. */
function isBlock({ rows, columns }: Match): boolean {
  const sample = rows.matched
    .slice(0, 20)
    .flatMap((row) => columns.matched.slice(0, 20).map((column) => rows.axis.text(column, row)));
  if (sample.filter(isFigure).length <= sample.filter(Boolean).length / 2) return false;
  // Regions match between rows and final users, many times over. Sectors repeat once at most, as imports.
  const [distinctRows, distinct] = [rows, columns].map(
    ({ matched, reading }) => new Set(matched.map((at) => reading.keys[at])).size,
  );
  if (distinct <= columns.matched.length / 2 || distinctRows < rows.matched.length / 2) return false;
  const [level] = columns.reading.levels;
  const isByNumbers = columns.matched.every((column) => /^[\d ]+$/.test(columns.reading.keys[column]));
  if (!isByNumbers) return true;
  const figures = span(columns.matched[0], columns.axis.length - 1).filter((column) =>
    isFigure(columns.axis.text(level, column)),
  );
  const isTitled = (row: number): boolean =>
    columns.matched.every((column) => /\p{L}/u.test(columns.axis.text(row, column)));
  const isRecord =
    span(0, level - 1).some(isTitled) && rows.levels.every((column) => rows.axis.text(column, level) !== '');
  return distinct >= figures.length / 2 && !isRecord;
}

/** The roles of the lines outside the block. One whose label is on both axes, as in a SAM, proves nothing. */
function ownRoles(
  side: Side,
  other: Side,
  roleOf: (labels: string[]) => Role | undefined,
): (Role | undefined)[] {
  const theirs = new Set(
    sidePositions(other, side)
      .flatMap((position) => labelsAt(other, position))
      .map(keyOf),
  );
  return sidePositions(side, other).map((position) => {
    const labels = labelsAt(side, position);
    const role = roleOf(labels);
    return role === 'output' || !labels.some((label) => !isFigure(label) && theirs.has(keyOf(label)))
      ? role
      : undefined;
  });
}

/** Whether the head names a final user, and the side names both a cost and other things. */
function hasMargins(sheet: Sheet): boolean {
  const find = (axis: Axis, levels: number, length: number, test: (label: string) => boolean): number[] =>
    span(0, Math.min(axis.length, length) - 1).filter((position) =>
      span(0, levels - 1).some((level) => {
        const label = axis.text(level, position);
        // Two letters may be a region's code.
        return /\p{L}{4}/u.test(label) && test(label);
      }),
    );
  const users = find(columnsOf(sheet), 6, Infinity, (label) => isFinalDemand(columnRole([label])));
  if (users.length === 0 || users[0] < 3) return false;
  const costs = find(rowsOf(sheet), Math.min(3, users[0] - 2), 3 * sheet.width + 50, (label) =>
    ['output', 'valueAdded'].includes(rowRole([label]) ?? ''),
  );
  return costs.length > 0 && costs[0] >= 3;
}
