import { fold, type Frequency } from '@trama/model';
import { textOf, type Cell } from './sheet';

/** A period as it was written, by its first day. A date is `DAILY` here, whatever series it belongs to. */
export interface WrittenPeriod {
  frequency: Frequency;
  year: number;
  month: number;
  day: number;
}

/** What one cell says. The last two forms need the rest of their column. */
export type PeriodText = { year: number; hasShortYear: boolean } & (
  | { form: 'plain'; frequency: Frequency; month: number; day: number }
  /** `01/02/2024` */
  | { form: 'day-or-month'; first: number; second: number }
  /** `202401`, `2024.1`, `01/2024` */
  | { form: 'month-or-quarter'; digits: string; mark: string }
);

const MONTH_NAMES = [
  'january janeiro',
  'february fevereiro',
  'march marco',
  'april abril',
  'may maio',
  'june junho',
  'july julho',
  'august agosto',
  'september setembro sept',
  'october outubro',
  'november novembro',
  'december dezembro',
];
const MONTHS = numbered(MONTH_NAMES.map((names) => `${names} ${names.replace(/(?<=\w{3})\w+/g, '')}`));
const QUARTERS = numbered([
  '1 01 i first primeiro jan-mar jan-fev-mar',
  '2 02 ii second segundo apr-jun abr-jun abr-mai-jun',
  '3 03 iii third terceiro jul-sep jul-set jul-ago-set',
  '4 04 iv fourth quarto oct-dec out-dez out-nov-dez',
]);

function numbered(spellings: readonly string[]): Map<string, number> {
  return new Map(
    spellings.flatMap((words, index) => words.split(' ').map((word) => [word, index + 1] as const)),
  );
}

/** Two-digit years below this are of the 2000s. */
const CENTURY_PIVOT = 50;
const YEAR = String.raw`(?:1[6-9]|2[0-2])\d\d`;
const QUARTER_WORD = '(?:quarter|qtr|q|trimestre|trim|tri|t)';
const QUARTER = new RegExp(
  String.raw`^(?:${QUARTER_WORD}[. ]*(\w+)|(\w+?)(?:\.?[o°]|st|nd|rd|th)?[. ]*${QUARTER_WORD}\.?)$`,
);
const TIME = /(?:t| |, )\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m|z|utc|[+-]\d\d(?::?\d\d)?)?$/;
const FOOTNOTE_MARK = /(?<=\d) ?(?:\*+|\((?:\d|[a-z]|\*+)\)|[per])$/;
const YEAR_ALONE = new RegExp(String.raw`^(${YEAR})(?:[.,]0+)?$`);
const YEAR_FIRST_DATE = new RegExp(String.raw`^(${YEAR})(?:([-/.])(\d\d?)\2(\d\d?)|(\d\d)(\d\d))$`);
const YEAR_AND_NUMBER = new RegExp(String.raw`^(${YEAR})(?:([-/.,: ])(\d\d?)|(\d\d))$`);
const NUMBER_AND_YEAR = new RegExp(String.raw`^(\d\d?)[-/. ](${YEAR})$`);
const YEAR_AND_WORDS = new RegExp(String.raw`^(${YEAR})[-/.:_ ]*(\D.*|\d\D.*)$`);
const WORDS_AND_YEAR = new RegExp(String.raw`^(.+?)(?: de | of |[-/.,_' ]*)(${YEAR}|\d\d)$`);

/** The month, from 1, that a name, an abbreviation or a number gives. */
export function monthOf(text: string): number | undefined {
  const word = fold(text).replace(/\.$/, '');
  return /^m?(?:0?[1-9]|1[0-2])$/.test(word) ? Number(word.replace('m', '')) : MONTHS.get(word);
}

/** The quarter, from 1, that `Q1`, `1º trimestre`, `I` or `1` gives. */
export function quarterOf(text: string): number | undefined {
  const words = fold(text);
  const match = QUARTER.exec(words);
  return QUARTERS.get(words.replace(/(?<=\d)[o°]$/, '')) ?? QUARTERS.get(match?.[1] ?? match?.[2] ?? '');
}

/** Whether a cell could be a period. For finding a column, before it is read. */
export function looksLikePeriod(cell: Cell | undefined): boolean {
  return parsePeriodText(textOf(cell)) !== undefined;
}

export function parsePeriodText(written: string): PeriodText | undefined {
  if (written.length > 60 || !/\d\d/.test(written)) return undefined;
  const text = fold(written).replace(/[–—]/g, '-').replace(TIME, '').replace(FOOTNOTE_MARK, '');
  let match: RegExpExecArray | null;
  if ((match = YEAR_ALONE.exec(text))) return plain('ANNUAL', match[1]);
  if ((match = YEAR_FIRST_DATE.exec(text))) {
    return plain('DAILY', match[1], Number(match[3] ?? match[5]), Number(match[4] ?? match[6]));
  }
  if ((match = /^(\d\d?)([-/.])(\d\d?)\2(\d\d|[12]\d{3})$/.exec(text))) {
    const [first, second] = [Number(match[1]), Number(match[3])];
    if (Math.min(first, second) > 12 || Math.max(first, second) > 31) return undefined;
    return { form: 'day-or-month', first, second, ...yearOf(match[4]) };
  }
  if ((match = YEAR_AND_NUMBER.exec(text)))
    return numberedPart(match[1], match[3] ?? match[4], match[2] ?? '');
  if ((match = NUMBER_AND_YEAR.exec(text))) return numberedPart(match[2], match[1], '/');
  if (!/[a-z]/.test(text)) return undefined;
  match = YEAR_AND_WORDS.exec(text);
  if (match) return inWords(match[1], match[2]);
  match = WORDS_AND_YEAR.exec(text);
  // "I10" and "M120" are codes; with two digits for its year, a period has to say more.
  if (!match || (match[2].length === 2 && /^(?:[iv]+|m\d+|\d+o)$/.test(match[1]))) return undefined;
  return inWords(match[2], match[1]);
}

function inWords(year: string, words: string): PeriodText | undefined {
  const quarter = quarterOf(words);
  if (quarter) return plain('QUARTERLY', year, 3 * quarter - 2);
  const month = monthOf(words);
  if (month) return plain('MONTHLY', year, month);
  const dayFirst = /^(\d\d?)(?:[o°]|st|nd|rd|th)?(?: de | of |[-/. ]*)([a-z]+)\.?$/.exec(words);
  const monthFirst = /^([a-z]+)[-/. ]+(\d\d?)(?:st|nd|rd|th)?$/.exec(words);
  const monthOfDay = MONTHS.get(dayFirst?.[2] ?? monthFirst?.[1] ?? '');
  return monthOfDay ? plain('DAILY', year, monthOfDay, Number(dayFirst?.[1] ?? monthFirst?.[2])) : undefined;
}

function numberedPart(year: string, digits: string, mark: string): PeriodText | undefined {
  if (Number(digits) < 1 || Number(digits) > 12) return undefined;
  if (mark === '-' && digits.length === 2) return plain('MONTHLY', year, Number(digits));
  return { form: 'month-or-quarter', digits, mark, ...yearOf(year) };
}

function plain(frequency: Frequency, year: string, month = 1, day = 1): PeriodText | undefined {
  if (month < 1 || month > 12 || day < 1 || day > 31) return undefined;
  return { form: 'plain', frequency, month, day, ...yearOf(year) };
}

function yearOf(digits: string): { year: number; hasShortYear: boolean } {
  const year = Number(digits);
  if (digits.length > 2) return { year, hasShortYear: false };
  return { year: year + (year < CENTURY_PIVOT ? 2000 : 1900), hasShortYear: true };
}
