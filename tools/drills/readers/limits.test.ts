import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { outcomesOf, type Outcome } from './__tests__/child';
import { harmless, oversized } from './__tests__/oversized';

const folder = mkdtempSync(join(tmpdir(), 'trama-limits-'));
const [refused, accepted] = [await oversized(), await harmless()];
const outcomes = new Map<string, Outcome>();

beforeAll(async () => {
  const jobs = [...refused, ...accepted].map(({ name, files, settings, options }, at) => {
    mkdirSync(join(folder, `${at}`));
    const paths = files.map(([file]) => join(folder, `${at}`, file));
    files.forEach(([, bytes], index) => writeFileSync(paths[index], bytes));
    return { name, paths, settings, options };
  });
  const list = join(folder, 'jobs.json');
  writeFileSync(list, JSON.stringify(jobs));
  for (const outcome of await outcomesOf('importer.ts', [list], { heapMegabytes: 256, seconds: 120 }))
    outcomes.set(outcome.name, outcome);
}, 300_000);
afterAll(() => rmSync(folder, { recursive: true }));

test.each(refused)('refuses, naming the file: $name', ({ name, files, message, code = 'TOO_LARGE' }) => {
  expect(outcomes.get(name)).toMatchObject({ result: code, message: expect.stringMatching(message) });
  expect(outcomes.get(name)!.message).toContain(files.at(-1)![0].replace('.gz', ''));
});

test.each(accepted)('reads: $name', ({ name, code }) => {
  expect(outcomes.get(name)).toMatchObject({ result: code, isFault: false });
});

test('no import takes much memory outside the heap either', () => {
  expect(Math.max(...[...outcomes.values()].map(({ peakMegabytes }) => peakMegabytes))).toBeLessThan(700);
});
