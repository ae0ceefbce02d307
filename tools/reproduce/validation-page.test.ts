import { expect, test } from '@jest/globals';
import { worstOf } from './topic';
import { listingFaults, validationPage } from './validation-page';

const linesWith = (noise) => [
  { label: 'multiplier | farming', expected: 1.724, ours: 1.72373265 + noise, tolerance: 0.0005 },
  { label: 'imbalance', expected: 0, ours: noise, tolerance: 1e-9 },
  { label: 'residual', expected: 1e-9, ours: Math.abs(noise), tolerance: 'at most' },
  worstOf('cells', [7.5, 8.25], [7.5 + Math.max(0, noise), 8.25 + Math.min(0, noise)], 1e-10),
  { label: 'error', expected: 1.23456, ours: 1.11111 + noise, verdict: 'win' },
];
const ran = (lines) => [{ name: 'ibge', source: 'IBGE', lines, stopped: false }];
const written = validationPage(ran(linesWith(4e-15)));

test('the page gives each line to the digits that its tolerance calls for', () => {
  expect(written).toContain('| [ibge](#ibge) | IBGE | 4 |');
  expect(written.split('\n').slice(-6, -1)).toEqual([
    '| multiplier \\| farming | 1.724 | 1.72373 | 0.0005 | ok |',
    '| imbalance | 0 | 0 | 1e-9 | ok |',
    '| residual | 1e-9 | 0 | at most | ok |',
    '| cells (worst of 2) |  | gap 0 | 1e-10 | ok |',
    '| error | 1.235 | 1.111 |  | win |',
  ]);
});

test('rounding error does not change it', () => {
  expect(validationPage(ran(linesWith(-7e-15)))).toBe(written);
});

test('a check that was added, dropped or loosened is a fault, and another figure of ours is not', () => {
  const [first, ...rest] = linesWith(0);
  const faults = (...lines) =>
    listingFaults(written, ran([...lines, ...rest])).map((fault) => fault.split(':')[0]);
  expect(faults({ ...first, ours: 1.7241 })).toEqual([]);
  expect(faults(first, first)).toEqual(['Not listed']);
  expect(faults()).toEqual(['Listed, but not run']);
  expect(faults({ ...first, tolerance: 0.005 })).toEqual(['Not listed', 'Listed, but not run']);
});
