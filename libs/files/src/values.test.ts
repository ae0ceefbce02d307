import { describe, expect, test } from '@jest/globals';
import { formatPeriod } from '@trama/model';
import fc from 'fast-check';
import {
  decimalCandidates,
  fileOf,
  isTotalLabel,
  looksLikePeriod,
  numberReader,
  openSheets,
  parseNumber,
  parseRange,
  readPeriods,
  span,
} from '.';

/** One column of cells, written as `a|b|c`. */
async function column(cells, delimiter = '\t') {
  const texts = cells.split('|');
  const [sheet] = await openSheets(fileOf('f', texts.map((text) => `"${text}"\n`).join('')), { delimiter });
  return { sheet, block: { rows: span(0, texts.length - 1), columns: [0] } };
}

async function numbers(cells, options = {}, delimiter = '\t') {
  const { sheet, block } = await column(cells, delimiter);
  const read = numberReader(sheet, block, options);
  return block.rows.map((row) => read(row, 0));
}

async function periods(cells, options = {}) {
  const { sheet, block } = await column(cells);
  return readPeriods(sheet, block, options).periods.map(formatPeriod).join(' ');
}

describe('numbers', () => {
  test.each([
    ['1.234|0,5', [1234, 0.5]],
    ['1.234|0.5', [1.234, 0.5]],
    ['1,234|1,234,567', [1234, 1234567]],
    ["1 234,5|1'234,5|1\u00a0234", [1234.5, 1234.5, 1234]],
    ['−1.5|(2.5)|3-|+4|1.5E-3|.5', [-1.5, -2.5, -3, 4, 0.0015, 0.5]],
    ['R$ 1.234,56|-R$ 5|R$ -5|(US$ 2)|3 €', [1234.56, -5, -5, -2, 3]],
    ['NA|..|...|-|#N/A| ', [null, null, null, null, null, null]],
  ])('%s', async (cells, expected) => expect(await numbers(cells)).toEqual(expected));

  test.each(['1,23,456', '12 34', '0x10', 'Infinity', '1e999', '--1', '(-1)', '1.2.3', '12 kg', '5%'])(
    '%s is refused, with its place',
    async (text) => {
      await expect(numbers(`1|${text}`)).rejects.toMatchObject({ code: 'BAD_CELL', place: { cell: 'A2' } });
    },
  );

  test('the caller says what dashes, marks and percentages mean', async () => {
    const options = { dash: 'zero', percent: 'fraction', missingMarks: ['X'] };
    expect(await numbers('-|x|1,1%', options)).toEqual([0, null, 0.011]);
  });

  test('a cell in the other convention is refused', async () => {
    await expect(numbers('1,5|2.5|3,5')).rejects.toThrow(
      'cell A2: "2.5" is not a number with a decimal comma',
    );
  });

  test('1.234 is ambiguous unless the delimiter or an option settles it', async () => {
    await expect(numbers('1.234|5', {}, ';')).rejects.toThrow(
      '1.234 (--decimal point) or 1234 (--decimal comma)',
    );
    await expect(numbers('1,234|5', {}, ',')).rejects.toMatchObject({ code: 'AMBIGUOUS' });
    await expect(numbers('1.250|987', {}, ',')).rejects.toMatchObject({ code: 'AMBIGUOUS' });
    expect(await numbers('1.234|5', {}, ',')).toEqual([1.234, 5]);
    expect(await numbers('1,234|5', {}, ';')).toEqual([1.234, 5]);
    expect(await numbers('1.234', { decimal: 'comma' })).toEqual([1234]);
    const { sheet, block } = await column('1.234');
    expect(decimalCandidates(sheet, block)).toEqual(['point', 'comma']);
  });

  test('what Intl writes for a locale reads back', () => {
    const locales = [
      ['en-US', 'point'],
      ['de-CH', 'point'],
      ['pt-BR', 'comma'],
      ['fr-FR', 'comma'],
      ['sv-SE', 'comma'],
    ] as const;
    const property = fc.property(fc.integer(), fc.constantFrom(...locales), (cents, [locale, decimal]) => {
      expect(parseNumber((cents / 100).toLocaleString(locale), decimal)).toBe(cents / 100);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('periods', () => {
  test.each([
    ['2024', '2024|2024.0|2024*|2024 (1)'],
    [
      '2024-Q2',
      '2024-Q2|2024q2|Q2 2024|2024T2|2024.II|2º trimestre 2024|2° trim. de 2024|2T24|2Q2024|2nd quarter 2024|II/2024|abr-mai-jun 2024',
    ],
    [
      '2024-03',
      'mar/24|março 2024|Março de 2024|Mar 2024|Mar-24|mar./24|2024M03|2024m3|2024-03|03/2024|2024 Mar',
    ],
    [
      '2024-01-31',
      '2024-01-31|2024-01-31T23:00:00-03:00|2024/1/31 00:00|31/01/2024|31.01.24|31 de janeiro de 2024|Jan 31, 2024|31-Jan-24|20240131|45322',
    ],
  ])('%s has many spellings', async (period, spellings) => {
    for (const spelling of spellings.split('|'))
      expect([spelling, await periods(spelling)]).toEqual([spelling, period]);
  });

  test.each([
    ['202404|202405', '2024-04 2024-05'],
    ['202304|202401', '2023-Q4 2024-Q1'],
    ['2024.09|2024.1|2024.11', '2024-09 2024-10 2024-11'],
    ['2023.4|2024.1', '2023-Q4 2024-Q1'],
    ['01/11/2023|01/12/2023|01/01/2024', '2023-11 2023-12 2024-01'],
    ['11/01/2023|12/01/2023|01/01/2024', '2023-11 2023-12 2024-01'],
    ['02/01/2024|02/13/2024', '2024-02-01 2024-02-13'],
    ['2024-01-31|2024-02-29', '2024-01 2024-02'],
    ['2024-02-29|2024-03-28|2024-04-30', '2024-02 2024-03 2024-04'],
    ['2024-03-31|2024-06-30', '2024-Q1 2024-Q2'],
    ['2023-12-31|2024-12-31', '2023 2024'],
    ['2024-01-31|2024-02-01', '2024-01-31 2024-02-01'],
  ])('the column %s is %s', async (cells, expected) => expect(await periods(cells)).toBe(expected));

  test('what the column leaves open, an option settles', async () => {
    await expect(periods('01/02/2024|01/03/2024')).rejects.toThrow('--date-order dmy');
    expect(await periods('01/02/2024|01/03/2024', { dateOrder: 'mdy' })).toBe('2024-01-02 2024-01-03');
    await expect(periods('202401|202402')).rejects.toThrow('--frequency quarterly');
    expect(await periods('202401|202402', { frequency: 'quarterly' })).toBe('2024-Q1 2024-Q2');
  });

  test.each([
    '2024-01-31|2024-02-30',
    '2024-01|2024-13',
    '2024-01|2024',
    '13/01/2024|01/14/2024',
    '2024|soon',
  ])('the second cell of %s is refused', async (cells) => {
    await expect(periods(cells)).rejects.toMatchObject({ code: 'BAD_CELL', place: { cell: 'A2' } });
  });

  test('codes are not periods', () => {
    expect(['0191', 'I10', 'M120', '320530', 'T10', '45322', 'Marco'].filter(looksLikePeriod)).toEqual([]);
  });
});

test('ranges and total labels', () => {
  expect(parseRange('$b$3:AA20')).toEqual({ top: 2, left: 1, bottom: 19, right: 26 });
  expect(() => parseRange('B3-F20')).toThrow('not a range');
  const labels = [
    'TOTAL',
    'Total geral',
    'Soma:',
    'Sub-total (1)',
    'Total output',
    'Somalia',
    'Totalenergies',
  ];
  expect(labels.filter(isTotalLabel)).toEqual(labels.slice(0, 4));
});
