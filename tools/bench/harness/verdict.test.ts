import { expect, test } from '@jest/globals';
import { judge } from './verdict';

const contender = { name: 'any', prepare: () => () => new Float64Array() };
const measured = (wall: number, cpu: number, result: number[]) => ({
  wall,
  cpu,
  firstWall: wall,
  result: Float64Array.from(result),
});

test.each([
  [{ timesFaster: 5 }, measured(2, 2, [1, 2]), 'met'],
  [{ timesFaster: 5 }, measured(2, 3, [1, 2]), 'MISSED'],
  [{ withinTimes: 2 }, measured(20, 20, [1, 2]), 'met'],
  [{ withinTimes: 2 }, measured(21, 20, [1, 2]), 'MISSED'],
  [{ withinTimes: 2 }, measured(1, 1, [1, 2.001]), 'RESULTS DIFFER'],
  [{ withinTimes: 2 }, measured(1, 1, [1, NaN]), 'RESULTS DIFFER'],
  [{ withinTimes: 2 }, measured(1, 1, [1]), 'RESULTS DIFFER'],
])('a verdict needs both clocks and equal results (%#)', (target, ours, verdict) => {
  const comparison = { work: 'any', ours: contender, peer: contender, target, tolerance: 1e-9 };
  expect(judge(comparison, ours, measured(10, 10, [1, 2])).verdict).toBe(verdict);
});

test.each([
  [100, 'met'],
  [101, 'TOO MUCH MEMORY'],
])('a peak of %i bytes against a limit of 100 is %s', (peakBytes, verdict) => {
  const target = { timesFaster: 5 };
  const comparison = { work: 'any', ours: contender, peer: contender, target, tolerance: 0, mostBytes: 100 };
  expect(judge(comparison, { ...measured(1, 1, [1]), peakBytes }, measured(10, 10, [1])).verdict).toBe(
    verdict,
  );
});
