import {
  frequencyOfDates,
  labelAt,
  monthOf,
  parseFrequency,
  placeOf,
  quarterOf,
  readWrittenPeriods,
  settlePeriods,
  textOf,
  type Periods,
  type WrittenPeriod,
} from '@trama/files';
import { formatPeriod, periodOfDate, TramaError, type Frequency, type Note, type Place } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';
import type { FrameColumn } from './columns';
import type { Frame } from './frame';
import type { SeriesLayout } from './series-layout';

/** The periods that run down the rows, or across the headers. */
export interface TimeAxis {
  written: WrittenPeriod[];
  notes: Note[];
  placeAt(position: number): Place;
  /** What the dates of the whole axis imply. */
  dateFrequency: Frequency;
}

/** One series' periods in order, and where on the axis each of them is. */
export interface Timeline {
  frequency: Frequency;
  ordinals: Float64Array;
  positions: number[];
  notes: Note[];
}

/** A series needs this many dates to show a frequency other than that of its file. */
const FEWEST_TELLING_DATES = 4;

export function readTimeAxis(
  frame: Frame,
  { time, values }: SeriesLayout,
  rows: readonly number[],
  options: ImportOptions,
): TimeAxis {
  const { sheet, headerRow } = frame;
  const column =
    time && ('period' in time ? time.period : (time.day ?? time.month ?? time.quarter ?? time.year));
  const placeAt = (at: number): Place =>
    column ? placeOf(sheet, rows[at], column.index) : placeOf(sheet, headerRow, values[at].index);
  const block = column
    ? { rows, columns: [column.index] }
    : { rows: [headerRow], columns: values.map(({ index }) => index) };
  const { written, notes } =
    time && 'year' in time
      ? { written: rows.map((row) => periodOfParts(frame, time, row)), notes: [] }
      : readWrittenPeriods(sheet, block, options);
  const dateFrequency = frequencyOfDates(written.filter(({ frequency }) => frequency === 'DAILY'));
  return { written, notes, placeAt, dateFrequency };
}

function periodOfParts(
  { sheet }: Frame,
  columns: Partial<Record<string, FrameColumn>>,
  row: number,
): WrittenPeriod {
  const part = (noun: string, parse: (text: string) => number | undefined): number | undefined => {
    const column = columns[noun];
    if (!column) return undefined;
    const text = textOf(labelAt(sheet, row, column.index));
    const value = parse(text.replace(/[.,]0$/, ''));
    if (value) return value;
    throw new TramaError('BAD_CELL', `"${text}" is not a ${noun}.`, placeOf(sheet, row, column.index));
  };
  const year = part('year', (text) => (/^[12]\d{3}$/.test(text) ? Number(text) : undefined)) ?? 0;
  const quarter = part('quarter', quarterOf);
  const month = part('month', monthOf) ?? 3 * (quarter ?? 1) - 2;
  const day = part('day', (text) =>
    periodOfDate('DAILY', year, month, Number(text)) ? Number(text) : undefined,
  );
  return { frequency: day ? 'DAILY' : quarter ? 'QUARTERLY' : 'MONTHLY', year, month, day: day ?? 1 };
}

/** Sorts the periods at some positions of the axis. One that comes twice is an error. */
export function timelineOf(axis: TimeAxis, positions: readonly number[], statedFrequency?: string): Timeline {
  const { frequency, periods, notes } = settle(axis, positions, parseFrequency(statedFrequency));
  const order = periods.map((_, at) => at).sort((a, b) => periods[a].ordinal - periods[b].ordinal);
  const repeat = order.findIndex(
    (at, rank) => rank > 0 && periods[at].ordinal === periods[order[rank - 1]].ordinal,
  );
  if (repeat > 0) {
    const [first, second] = [order[repeat - 1], order[repeat]].map((at) => axis.placeAt(positions[at]));
    throw new TramaError(
      'DUPLICATE_CODE',
      `The period ${formatPeriod(periods[order[repeat]])} is also in cell ${first.cell}. If periods are meant to repeat, add --format table.`,
      second,
    );
  }
  const ordinals = Float64Array.from(order.map((at) => periods[at].ordinal));
  return { frequency, ordinals, positions: order.map((at) => positions[at]), notes };
}

function settle(axis: TimeAxis, positions: readonly number[], stated?: Frequency): Periods {
  const written = positions.map((position) => axis.written[position]);
  const placeAt = (at: number): Place => axis.placeAt(positions[at]);
  const own = settlePeriods(written, placeAt, stated);
  if (stated || written[0].frequency !== 'DAILY' || own.frequency === axis.dateFrequency) return own;
  // Alone, the few dates of a short series could pass for any frequency.
  return written.length < FEWEST_TELLING_DATES ? settlePeriods(written, placeAt, axis.dateFrequency) : own;
}
