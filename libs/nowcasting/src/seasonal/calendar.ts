// Regressors for working days and moving holidays. Days are counted from 1970-01-01, as in a daily period.
import { checkList, mean, type Calendar, type Term } from '@trama/econometrics';
import { firstDayOf, note, parsePeriod, periodOfDate, TramaError, type Note } from '@trama/model';
import { maxAbs } from '@trama/numerics';
import { checkWhole } from '@trama/plugin-sdk';
import { bySeason } from './filters';
import type { Holiday, SeasonalOptions } from './seasonal.input';

const LEAP_YEAR = 2000;

/** Western Easter Sunday, by the Gregorian computus. */
export function easterOf(year: number): number {
  const [cycle, century] = [year % 19, Math.floor(year / 100)];
  const moon =
    (century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25) + 19 * cycle + 15) % 30;
  const fullMoon = dayOf(year, 3, 21) + moon - Number(moon === 29 || (moon === 28 && cycle > 10));
  return fullMoon + 7 - (weekdayOf(fullMoon) % 7);
}

/** Each regressor is a deviation from its season's mean over the sample, so it moves neither the level nor the season. */
export function calendarTerms(
  { frequency, ordinals }: Calendar,
  period: number,
  { workingDays, weekend = [6, 7], holidays = [], movingHolidays = [] }: SeasonalOptions,
): { terms: Term[]; notes: Note[] } {
  if (holidays.length > 0 && !workingDays)
    throw new TramaError('BAD_INPUT', '"holidays" are days off, which count only with "workingDays".');
  for (const day of weekend) checkWhole('weekend', day, 1, 7);
  checkList(
    'movingHolidays',
    movingHolidays.map(({ name }) => name),
    0,
  );
  const [firstYear, lastYear] = [ordinals[0], ordinals[ordinals.length - 1]].map((ordinal) =>
    Math.floor(ordinal / period),
  );
  const years = Array.from({ length: lastYear - firstYear + 3 }, (_, at) => firstYear - 1 + at);
  const countDays = (worth: (day: number) => number): Float64Array =>
    ordinals.map((ordinal) => {
      const [start, end] = [ordinal, ordinal + 1].map(
        (each) => parsePeriod(firstDayOf({ frequency, ordinal: each })).ordinal,
      );
      let total = 0;
      for (let day = start; day < end; day++) total += worth(day);
      return total;
    });

  const counts = movingHolidays.map((holiday): Term => {
    const days = new Set(daysOf(holiday, years));
    return { name: holiday.name, values: countDays((day) => Number(days.has(day)) / holiday.days) };
  });
  if (workingDays) {
    const off = new Set(holidays.flatMap((holiday) => daysOf(holiday, years)));
    const values = countDays((day) => Number(!off.has(day) && !weekend.includes(weekdayOf(day))));
    counts.unshift({ name: 'working days', values });
  }
  const terms = counts.map(({ name, values }) => ({
    name,
    values: bySeason(values, period, (own) => own.map((value) => value - mean(own))),
  }));
  const varies = ({ values }: Term): boolean => maxAbs(values) > 1e-9;
  return {
    terms: terms.filter(varies),
    notes: terms
      .filter((term) => !varies(term))
      .map(({ name }) =>
        note(
          'FIXED_HOLIDAY',
          `"${name}" is the same in every year of the sample, so it is part of the season.`,
        ),
      ),
  };
}

function daysOf(
  { name, month, day, easterOffset, dates, days, firstYear, lastYear }: Holiday,
  years: readonly number[],
): number[] {
  const refuse = (cause: string): never => {
    throw new TramaError('BAD_INPUT', `The holiday "${name}" ${cause}.`);
  };
  if ([month ?? day, easterOffset, dates].filter((rule) => rule !== undefined).length !== 1)
    refuse('needs one of: "month" and "day", "easterOffset", or "dates"');
  if (days < 1 || days > 366) refuse(`must last from 1 to 366 days, not ${days}`);
  if (Math.abs(easterOffset ?? 0) > 366) refuse('must lie within a year of Easter');
  const isKept = (year: number): boolean => year >= (firstYear ?? year) && year <= (lastYear ?? year);
  if ((firstYear ?? -Infinity) > (lastYear ?? Infinity)) refuse('has its "firstYear" after its "lastYear"');

  let starts: number[];
  if (dates) {
    starts = dates.flatMap((text) => {
      const { frequency, ordinal } = parsePeriod(text);
      if (frequency !== 'DAILY') refuse(`lists "${text}", which is not a day such as 2024-01-31`);
      return isKept(Number.parseInt(text)) ? [ordinal] : [];
    });
  } else if (easterOffset !== undefined) {
    starts = years.filter(isKept).map((year) => easterOf(year) + easterOffset);
  } else {
    const inYear = (year: number): number => dayOf(year, month ?? NaN, day ?? NaN);
    if (Number.isNaN(inYear(LEAP_YEAR))) refuse('needs a "month" and a "day" that make a date');
    starts = years.filter(isKept).map(inYear).filter(Number.isFinite);
  }
  return starts.flatMap((start) => Array.from({ length: days }, (_, at) => start + at));
}

function dayOf(year: number, month: number, day: number): number {
  return periodOfDate('DAILY', year, month, day)?.ordinal ?? NaN;
}

/** From 1 for Monday to 7 for Sunday. Day 0 was a Thursday. */
function weekdayOf(day: number): number {
  return ((((day + 3) % 7) + 7) % 7) + 1;
}
