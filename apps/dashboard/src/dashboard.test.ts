import { afterEach, describe, expect, test } from '@jest/globals';
import { shorten } from './charts/labels';
import fc from 'fast-check';
import { shadeOf, shadesOf } from './charts/shades';
import { csvOf } from './figures/csv';
import { setLanguage } from './locale/language';
import { exactNumber, formatAlike, formatNumber, parseNumber } from './locale/numbers';
import { quantity } from './locale/terms';
import { transformed, withGaps, yearMeans } from './pages/series/transforms';

afterEach(() => setLanguage('en'));

const finite = fc.double({ noNaN: true, noDefaultInfinity: true });

describe('numbers', () => {
  test.each([
    ['1.000,5', undefined, 1000.5],
    ['1,000.5', 1000.5, undefined],
    ['0,5', undefined, 0.5],
    ['0,500', undefined, 0.5],
    ['0.500', 0.5, undefined],
    ['1.000.000', undefined, 1e6],
    ['12.34', 12.34, undefined],
    ['1234.567', 1234.567, undefined],
    ['1.250', 1.25, 1250],
    [' −3 ', -3, -3],
    ['1e-10', 1e-10, 1e-10],
    ['1e999', undefined, undefined],
    ['0x10', undefined, undefined],
    ['10%', undefined, undefined],
    ['1 000', undefined, undefined],
    ['', undefined, undefined],
  ])('"%s" is %p in English and %p in Portuguese', (text, english, portuguese) => {
    expect(parseNumber(text)).toBe(english);
    setLanguage('pt');
    expect(parseNumber(text)).toBe(portuguese);
  });

  test.each(['en', 'pt'])(
    'in %s, a number in a box reads back exactly, and none shows as zero',
    (language) => {
      setLanguage(language);
      const holds = (value, other) => {
        expect(parseNumber(exactNumber(value))).toBe(value + 0);
        for (const text of [formatNumber(value), formatAlike([value, other])(value)]) {
          if (Math.abs(value) < 1e-300 || Math.abs(value) > 1e300) continue;
          expect(Math.abs(parseNumber(text) / value - 1)).toBeLessThanOrEqual(0.05);
        }
      };
      const ordinary = fc.integer().map((value) => value / 100_000);
      fc.assert(fc.property(fc.oneof(finite, ordinary), ordinary, holds), { seed: 1 });
    },
  );

  test('a figure is said with its unit', () => {
    expect([quantity(-1234.5, '$ million'), quantity(12, 'jobs')]).toEqual(['−$1.23 billion', '12 jobs']);
    setLanguage('pt');
    expect([quantity(1.5, 'R$ million'), quantity(2500, 'R$ million')]).toEqual([
      'R$\u00a01,5 milhão',
      'R$\u00a02,5 bilhões',
    ]);
  });
});

test('a download keeps formulas as text, and numbers as numbers', () => {
  const rows = [
    { '=name': '=1+1', value: -1.5 },
    { '=name': ' @x;"y"\n', value: null },
  ];
  expect(csvOf(rows)).toBe(`\ufeff'=name,value\r\n'=1+1,-1.5\r\n"' @x;""y""\n",\r\n`);
  setLanguage('pt');
  expect(csvOf(rows.slice(0, 1))).toBe("\ufeff'=name;value\r\n'=1+1;-1,5\r\n");
});

test('every value of a map has one shade, which losses and gains do not share', () => {
  const holds = (values) => {
    const shades = shadesOf(values);
    for (const value of values) {
      expect(shades.filter(({ low, high }) => low <= value && value <= high)).toEqual([
        shadeOf(shades, value),
      ]);
    }
    for (const { low, high } of shades) expect(low < 0).toBe(high < 0);
    expect(new Set(shades.map(({ colour }) => colour)).size).toBe(shades.length);
  };
  fc.assert(fc.property(fc.array(fc.integer({ min: -20, max: 20 }), { maxLength: 30 }), holds), { seed: 1 });
});

describe('series', () => {
  const seriesOf = (frequency, values) => ({
    frequency,
    observations: Object.entries(values).map(([period, value]) => ({ period, value })),
  });
  // 2021-Q2 is missing.
  const quarters = seriesOf('QUARTERLY', {
    '2020-Q1': 40,
    '2020-Q2': 80,
    '2020-Q3': 120,
    '2020-Q4': 160,
    '2021-Q1': 80,
    '2021-Q3': 150,
  });
  const valuesOf = (observations) => observations.map(({ value }) => value);

  test.each([
    ['change', [null, 100, 50, expect.closeTo(100 / 3, 10), -50, null]],
    ['yearly', [null, null, null, null, 100, 25]],
    ['average', [null, null, null, 100, 110, null]],
    ['index', [40, 80, 120, 160, 80, 150]],
  ])('%s goes by the calendar', (transform, expected) => {
    expect(valuesOf(transformed(quarters, transform, '2020'))).toEqual(expected);
  });

  test('only a whole year is a base, and a skipped period breaks the line', () => {
    expect([...yearMeans(quarters)]).toEqual([['2020', 100]]);
    expect(valuesOf(withGaps(quarters))).toEqual([40, 80, 120, 160, 80, null, 150]);
  });

  test('there is no growth from zero or less, nor from a day that did not exist', () => {
    const years = seriesOf('ANNUAL', { 2019: -5, 2020: 0, 2021: 5, 2022: 10 });
    expect(valuesOf(transformed(years, 'change'))).toEqual([null, null, null, 100]);
    const days = seriesOf('DAILY', { '2023-03-01': 1, '2024-02-29': 2, '2024-03-01': 3 });
    expect(valuesOf(transformed(days, 'yearly'))).toEqual([null, null, 200]);
  });
});

test('long labels that start alike keep the ends that tell them apart', () => {
  const labels = [
    'Households - Rural (quintile 1)',
    'Households - Rural (quintile 2)',
    'Government of the whole state',
  ];
  expect(labels.map((label) => shorten(label, 24, labels))).toEqual([
    'Househol…al (quintile 1)',
    'Househol…al (quintile 2)',
    'Government of the whole…',
  ]);
});
