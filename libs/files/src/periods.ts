import {
  note,
  periodOfDate,
  TramaError,
  type Frequency,
  type Note,
  type Period,
  type Place,
} from '@trama/model';
import { FREQUENCIES, frequencyOfDates, parseFrequency } from './frequency';
import type { WrittenPeriod } from './period-text';
import { gridOf, type Block } from './ranges';
import { placeOf, type Sheet } from './sheet';
import { readWrittenPeriods, type PeriodOptions } from './written-periods';

export interface Periods {
  frequency: Frequency;
  periods: Period[];
  notes: Note[];
}

/** Reads a column or a row of periods, one for each cell, all of one frequency. */
export function readPeriods(sheet: Sheet, block: Block, options: PeriodOptions = {}): Periods {
  const { rows, columns } = gridOf(block);
  const { written, notes } = readWrittenPeriods(sheet, block, options);
  const placeAt = (index: number): Place =>
    placeOf(sheet, rows[Math.floor(index / columns.length)], columns[index % columns.length]);
  const settled = settlePeriods(written, placeAt, parseFrequency(options.frequency));
  return { ...settled, notes: [...notes, ...settled.notes] };
}

/** Gives written periods one frequency: the stated one, or their own, or that which their dates imply. */
export function settlePeriods(
  written: readonly WrittenPeriod[],
  placeAt: (index: number) => Place,
  stated?: Frequency,
): Periods {
  const own = written.at(0)?.frequency ?? 'DAILY';
  const frequency = stated ?? (own === 'DAILY' ? frequencyOfDates(written) : own);
  const known = new Map<WrittenPeriod, Period | undefined>();
  const periods = written.map((each, index) => {
    const fits = stated
      ? FREQUENCIES.indexOf(each.frequency) >= FREQUENCIES.indexOf(stated)
      : each.frequency === own;
    const period = known.get(each) ?? periodOfDate(frequency, each.year, each.month, each.day);
    known.set(each, period);
    if (fits && period) return period;
    const cause = `This period is ${each.frequency.toLowerCase()}, in a series that is ${frequency.toLowerCase()}.`;
    throw new TramaError('BAD_CELL', cause, placeAt(index));
  });
  const message = `The dates were read as ${frequency.toLowerCase()} periods; --frequency names another.`;
  return {
    frequency,
    periods,
    notes: stated || frequency === own ? [] : [note('FREQUENCY_INFERRED', message)],
  };
}
