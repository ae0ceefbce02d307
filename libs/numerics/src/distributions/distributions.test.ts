import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { chiSquare, fisherF, normalLogCdf, STANDARD_NORMAL, studentT } from './distributions';

// From mpmath at 400 digits, by tools/references/econometrics/regression.py.
const TAILS = JSON.parse(readFileSync(new URL('__tests__/tails.json', import.meta.url), 'utf8'));
const FAMILIES = { normal: () => STANDARD_NORMAL, t: studentT, chiSquare, f: fisherF };
const errorOf = (ours, exact) => Math.abs(ours / exact - 1);

test.each(TAILS)(
  '%s(%j) at %f has both tails, and its quantile, to 11 digits',
  (name, degrees, x, below, above) => {
    const distribution = FAMILIES[name](...degrees);
    expect(errorOf(distribution.lowerTail(x), below)).toBeLessThan(1e-11);
    expect(errorOf(distribution.upperTail(x), above)).toBeLessThan(1e-11);
    expect(
      errorOf(below < above ? distribution.quantile(below) : distribution.upperQuantile(above), x),
    ).toBeLessThan(1e-11);
  },
);

test('the logarithm of the normal tail outlasts the tail', () => {
  // ln Φ(-x) = -x²/2 - ln(x √2π) - 1/x² + 5/(2x⁴) - …
  expect(normalLogCdf(-100)).toBeCloseTo(-5000 - Math.log(100 * Math.sqrt(2 * Math.PI)) - 1e-4 + 2.5e-8, 10);
  expect(errorOf(normalLogCdf(20), -STANDARD_NORMAL.upperTail(20))).toBeLessThan(1e-14);
});

test('the ends are exact, and misuse is refused', () => {
  for (const distribution of [STANDARD_NORMAL, studentT(3), chiSquare(2), fisherF(2, 5)]) {
    expect([
      distribution.lowerTail(-Infinity),
      distribution.upperTail(Infinity),
      distribution.quantile(1),
    ]).toEqual([0, 0, Infinity]);
    expect(() => distribution.quantile(1.5)).toThrow(RangeError);
  }
  expect(() => studentT(0)).toThrow(RangeError);
});
