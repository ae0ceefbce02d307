import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import {
  checkDatasetName,
  CodeIndex,
  firstDayOf,
  formatPeriod,
  lastDayOf,
  parseDatasetReference,
  parsePeriod,
  parseSeriesReference,
  reportOf,
  TramaError,
} from '.';

const sectors = new CodeIndex(
  [
    { code: '0191', name: 'Agricultura', aliases: ['A'] },
    { code: '01', name: 'Pecuária' },
    { code: '1', name: 'Pesca' },
  ],
  'sector',
);

test('a code is found without its zeros, by alias or by name, and an exact code always wins', () => {
  const found = ['191', '191.0', 'a', 'PECUARIA', '1', '01'].map((text) => sectors.get(text).code);
  expect(found).toEqual(['0191', '0191', '0191', '01', '1', '01']);
});

test('a code that fits two labels, or none, is an error that helps', () => {
  expect(() => sectors.get('001')).toThrow('could be "01" or "1"');
  expect(() => sectors.get('0192')).toThrow('Did you mean "0191" (Agricultura)');
  expect(sectors.find('constructor')).toBeUndefined();
  expect(() => new CodeIndex([...sectors.labels, sectors.labels[0]], 'sector')).toThrow(
    '"0191" appears twice',
  );
});

test('periods follow the calendar', () => {
  const spanOf = (text) => [firstDayOf(parsePeriod(text)), lastDayOf(parsePeriod(text))];
  expect(spanOf('2024-02')).toEqual(['2024-02-01', '2024-02-29']);
  expect(spanOf('2023-Q4')).toEqual(['2023-10-01', '2023-12-31']);
  expect(parsePeriod('2024-Q1').ordinal - parsePeriod('2023-Q4').ordinal).toBe(1);
  for (const text of ['2023-02-29', '2024-13', '2024-Q5', '24'])
    expect(() => parsePeriod(text)).toThrow('not a period');
});

test('a formatted period parses back', () => {
  const periods = fc.oneof(
    ...Object.entries({ ANNUAL: 2000, QUARTERLY: 8000, MONTHLY: 24_000, DAILY: 0 }).map(
      ([frequency, middle]) =>
        fc.integer({ min: middle - 900, max: middle + 900 }).map((ordinal) => ({ frequency, ordinal })),
    ),
  );
  fc.assert(
    fc.property(periods, (period) => void expect(parsePeriod(formatPeriod(period))).toEqual(period)),
    { seed: 1 },
  );
});

test('references name a version or a series, and names cannot be mistaken for either', () => {
  expect(parseDatasetReference('brazil@2')).toEqual({ name: 'brazil', version: 2 });
  expect(() => parseDatasetReference('brazil@0')).toThrow('name@version');
  expect(parseSeriesReference('prices@2/R$/US$')).toEqual({ dataset: 'prices@2', key: 'R$/US$' });
  for (const name of ['a@1', 'a/b', '', '..']) expect(() => checkDatasetName(name)).toThrow('cannot name');
});

test('an error keeps its code, message and place across threads', () => {
  const error = new TramaError('BAD_CELL', 'Not a number.', { file: 'a.xlsx', sheet: 'IO', cell: 'C7' });
  expect(error.message).toBe('a.xlsx, sheet "IO", cell C7: Not a number.');
  expect(reportOf(TramaError.fromReport(structuredClone(reportOf(error))))).toEqual(reportOf(error));
  expect(reportOf(new TypeError('x'))).toEqual({ code: 'INTERNAL_ERROR', message: 'x' });
});
