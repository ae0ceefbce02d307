import { expect, test } from '@jest/globals';
import { checkPositive, checkProperFraction, checkStoppingRule, checkWhole } from './checks';
import { percentOf, ratioOf } from './ratios';

test.each([
  ['lags is 1.5, and must be a whole number.', () => checkWhole('lags', 1.5, 1)],
  ['lags is 13, and must be from 1 to 12.', () => checkWhole('lags', 13, 1, 12)],
  ['lambda is 0, and must be above 0.', () => checkPositive('lambda', 0)],
  ['lambda is NaN, and must be above 0.', () => checkPositive('lambda', NaN)],
  ['level is 1, and must be above 0 and below 1.', () => checkProperFraction('level', 1)],
  ['tolerance is 0.01, and must be from 1e-14 to 0.001.', () => checkStoppingRule({ tolerance: 0.01 })],
  ['maxIterations is 0, and must be from 1 to 1000000.', () => checkStoppingRule({ maxIterations: 0 })],
])('%s', (message, check) => {
  expect(check).toThrow(expect.objectContaining({ code: 'BAD_INPUT', message }));
});

test('the ends of a range are accepted', () => {
  expect(() => checkWhole('lags', 12, 1, 12)).not.toThrow();
  expect(() => checkStoppingRule({ tolerance: 0.01, maxIterations: 1 }, { loosest: 0.01 })).not.toThrow();
});

test('a division by zero is null, and stays so', () => {
  expect([ratioOf(1, 4), percentOf(1, 4), percentOf(0, 4)]).toEqual([0.25, 25, 0]);
  expect([ratioOf(1, 0), ratioOf(null, 2), ratioOf(2, null), percentOf(null, 2)]).toEqual([
    null,
    null,
    null,
    null,
  ]);
});
