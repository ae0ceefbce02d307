import { codesOf, formatPeriod, parsePeriod, TramaError, type Frequency } from '@trama/model';
import { chooseRows, type SampleChoice } from './filters';
import type { DataSource } from './source';

export type Calendar = NonNullable<DataSource['calendar']>;

/** Reads a column of periods. Whole numbers are taken as years. A row with no period has NaN. */
export function calendarOf(source: DataSource, periodColumn: string): Calendar {
  const column = source.column(periodColumn);
  const fault = (row: number, cause: string): TramaError =>
    new TramaError(
      'BAD_INPUT',
      `"${column.name}" is "${column.values[row]}" in ${source.placeOf(row)}, ${cause}.`,
    );
  let frequency: Frequency | undefined;
  const known = new Map<string, number>();
  const ordinals = Float64Array.from(codesOf(column), (text, row) => {
    if (text === null) return NaN;
    const ordinal = known.get(text);
    if (ordinal !== undefined) return ordinal;
    let period;
    try {
      period = parsePeriod(/^\d+$/.test(text) ? text.padStart(4, '0') : text);
    } catch {
      throw fault(row, 'which is not a period. Write 2024, 2024-Q1, 2024-01 or 2024-01-31');
    }
    frequency ??= period.frequency;
    if (period.frequency !== frequency) {
      throw new TramaError(
        'MIXED_FREQUENCIES',
        fault(row, `but earlier periods are ${frequency.toLowerCase()}`).message,
      );
    }
    known.set(text, period.ordinal);
    return period.ordinal;
  });
  return { frequency: frequency ?? 'ANNUAL', ordinals };
}

export function periodOfRow({ frequency, ordinals }: Calendar, row: number): string {
  return formatPeriod({ frequency, ordinal: ordinals[row] });
}

/** The least distance between ascending periods: ten years for censuses. A longer one is a gap. */
export function shortestStep(ordinals: readonly number[]): number {
  return ordinals.slice(1).reduce((least, ordinal, at) => Math.min(least, ordinal - ordinals[at]), Infinity);
}

export interface PanelSource extends DataSource {
  calendar: Calendar;
  earlier(row: number, periods: number): number;
}

/**
 * A table with a row for each unit and period. A lag stays within its unit, and never jumps a missing period.
 * A table may hold several panels, such as one for each sector, and `filters` picks one: lags see no other rows.
 */
export function panelSource(
  source: DataSource,
  unitColumn: string,
  periodColumn: string,
  { filters }: SampleChoice = {},
): PanelSource {
  const calendar = calendarOf(source, periodColumn);
  const { ordinals } = calendar;
  const units = codesOf(source.column(unitColumn));
  const isPlaced = (row: number): boolean => units[row] !== null && !Number.isNaN(ordinals[row]);
  const rowsByUnit = new Map<string | null, Map<number, number>>();
  for (const row of chooseRows(source, { filters }).rows.filter(isPlaced)) {
    const rows = rowsByUnit.get(units[row]) ?? new Map<number, number>();
    const twin = rows.get(ordinals[row]);
    if (twin !== undefined) {
      throw new TramaError(
        'DUPLICATE_CODE',
        `"${units[row]}" has two rows for ${periodOfRow(calendar, row)}: ${twin + 1} and ${row + 1}. ` +
          'If another column tells them apart, keep to one of its values with "filters".',
      );
    }
    rowsByUnit.set(units[row], rows.set(ordinals[row], row));
  }
  return {
    ...source,
    calendar,
    placeOf: (row) =>
      isPlaced(row) ? `row ${row + 1} (${units[row]}, ${periodOfRow(calendar, row)})` : source.placeOf(row),
    earlier: (row, periods) => rowsByUnit.get(units[row])?.get(ordinals[row] - periods) ?? -1,
  };
}
