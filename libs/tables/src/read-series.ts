import { labelAt, looksLikePeriod, placeOf, span, type NumberReader } from '@trama/files';
import { listSome, note, TramaError, type Note, type RegionLabel, type Series } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';
import { checkPercentages, numbersIn, readNumbers } from './cells';
import type { FrameColumn } from './columns';
import type { Frame } from './frame';
import { groupRows, identityOf, joinSpellings, timeColumnsOf } from './series-groups';
import type { LabelRole, SeriesLayout } from './series-layout';
import { readTimeAxis, timelineOf } from './series-periods';
import { keyPartsOf, requiredLabels, sharedLabel } from './series-labels';
import { dropTotals } from './totals';
import { rowName } from './rows';

export interface SeriesOfFile {
  series: Series[];
  regions: RegionLabel[];
  notes: Note[];
}

export function readSeries(frame: Frame, layout: SeriesLayout, options: ImportOptions): SeriesOfFile {
  const { sheet } = frame;
  const read = numbersIn(frame, layout.values, options);
  const { rows, notes } = rowsWithoutTotals(frame, layout, read);
  const axis = readTimeAxis(frame, layout, rows, options);
  const numbers = layout.values.map((column) => readNumbers(column, rows, read));

  const identity = identityOf({ ...frame, rows }, layout);
  const identityLabels = identity.map((column) => requiredLabels(frame, column, rows, layout));
  const periodAt = (at: number): string => (layout.time ? JSON.stringify(axis.written[at]) : '');
  const { groups, joined } = joinSpellings(groupRows(rows.length, identityLabels), identityLabels, periodAt);
  if (joined.length > 0) notes.push(note('SPELLINGS_JOINED', `Read as one series: ${listSome(joined)}.`));
  const keyParts = keyPartsOf(layout, identity, identityLabels, groups);
  const used = new Set([...identity, ...layout.values, ...timeColumnsOf(layout)]);
  const attribute = (role: LabelRole, group: readonly number[]): string | undefined => {
    const column = layout.labels[role];
    if (!column) return undefined;
    if (identity.includes(column)) return identityLabels[identity.indexOf(column)][group[0]] ?? undefined;
    const label = sharedLabel(
      frame,
      column,
      role,
      group.map((at) => rows[at]),
    );
    if (label !== undefined) used.add(column);
    return label ?? undefined;
  };

  const series: Series[] = [];
  const regions: RegionLabel[] = [];
  const acrossTimeline = layout.time
    ? undefined
    : timelineOf(axis, span(0, layout.values.length - 1), options.frequency);
  for (const group of groups) {
    if (acrossTimeline && group.length > 1) {
      const cause = `This row has the same labels as ${rowName(sheet, rows[group[0]])}. For a plain table, add --format table.`;
      throw new TramaError('DUPLICATE_CODE', cause, placeOf(sheet, rows[group[1]], identity.at(0)?.index));
    }
    const { frequency, ordinals, positions, ...timeline } =
      acrossTimeline ?? timelineOf(axis, group, options.frequency ?? attribute('frequency', group));
    notes.push(...timeline.notes);
    const [name, unit, regionCode] = (['name', 'unit', 'region'] as const).map((role) =>
      attribute(role, group),
    );
    if (regionCode) {
      const parentCode = attribute('regionParent', group);
      regions.push({
        code: regionCode,
        name: attribute('regionName', group) ?? regionCode,
        ...(parentCode && { parentCode }),
      });
    }
    const parts = keyParts.flatMap((labels) => labels[group[0]] ?? []);
    const add = (columns: readonly FrameColumn[], values: number[]): void => {
      const [{ name: header, unit: headerUnit }] = columns;
      const ownParts =
        layout.isLong && parts.length > 0 ? parts : [acrossTimeline ? 'value' : header, ...parts];
      const key = ownParts.join('/');
      checkPercentages(
        frame,
        group.map((at) => rows[at]),
        columns.map(({ index }) => index),
        read,
      );
      series.push({
        key,
        name: (layout.isLong ? name : undefined) ?? key,
        frequency,
        ...((headerUnit ?? unit) && { unit: headerUnit ?? unit }),
        ...(regionCode && { regionCode }),
        ordinals: ordinals.slice(),
        values: Float64Array.from(values),
      });
    };
    if (acrossTimeline)
      add(
        layout.values,
        positions.map((at) => numbers[at][group[0]]),
      );
    else
      layout.values.forEach((column, index) =>
        add(
          [column],
          positions.map((at) => numbers[index][at]),
        ),
      );
  }

  const unused = frame.columns.filter((column) => !used.has(column)).map(({ name }) => `"${name}"`);
  if (unused.length > 0) {
    notes.push(
      note('COLUMNS_SKIPPED', `These columns are not series, and were left out: ${listSome(unused, 30)}.`),
    );
  }
  return { series, regions, notes: [...frame.notes, ...axis.notes, ...notes, ...read.notes] };
}

/** A row with a period belongs to a series, even to one called "Total". */
function rowsWithoutTotals(
  frame: Frame,
  layout: SeriesLayout,
  read: NumberReader,
): { rows: number[]; notes: Note[] } {
  const when = timeColumnsOf(layout);
  if (when.length === 0) return dropTotals(frame, layout.values, read);
  const isUndated = (row: number, column: number): boolean =>
    when.some(({ index }) => index === column) || !looksLikePeriod(labelAt(frame.sheet, row, when[0].index));
  const totalLabels = new Map([...frame.totalLabels].filter(([row, column]) => isUndated(row, column)));
  const columns = frame.columns.map((column): FrameColumn => ({ ...column, type: 'period' }));
  return dropTotals({ ...frame, columns, totalLabels }, layout.values, read);
}
