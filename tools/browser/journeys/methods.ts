import assert from 'node:assert/strict';
import type { Journeys, Visit } from '../visit';

export const methodJourneys: Journeys = {
  async "a method's form runs it, and its rows are drawn, paged, sorted and stored"(visit) {
    const { page } = visit;
    await visit.open('methods');
    await page.getByRole('link', { name: /io\.multipliers/ }).click();
    await visit.choose('Regions', 'coast');
    await visit.choose('Regions', 'frontier');
    await page.getByLabel('Save as').fill('two-regions');
    await visit.press('Run');
    await page.getByRole('link', { name: 'two-regions@1' }).waitFor();
    await visit.figure('Multipliers by sector').getByRole('img').waitFor();

    const table = visit.figure('Rows');
    await visit.press('Total', table);
    await visit.press('Next', table);
    await table.getByText('16–20 of 20').waitFor();
    await visit.assertSound();
    const { multipliers } = await visit.ask<{ multipliers: { total: number }[] }>(
      '{ multipliers(dataset: "sample", variable: "jobs", closure: HOUSEHOLDS, regions: ["COAST", "FRONTIER"]) { total } }',
    );
    const least = Math.min(...multipliers.map(({ total }) => total));
    assert.ok(
      (await table.getByRole('row').last().getByRole('cell').allTextContents()).includes(least.toFixed(2)),
    );
    assert.equal((await visit.download(table)).trim().split('\n').length, 21);

    await visit.open('data');
    await page.getByRole('rowheader', { name: 'two-regions Invented' }).waitFor();
  },

  async 'a long run shows its progress and is cancelled'(visit) {
    const input = JSON.stringify({ ...(await exampleOf(visit, 'io.uncertainty')), draws: 100_000 });
    await visit.open('methods', { method: 'io.uncertainty', input });
    await visit.press('Run');
    await visit.page.getByRole('progressbar').waitFor();
    await visit.press('Cancel');
    await visit.page.getByText('Cancelled. Nothing was stored.').waitFor();
  },
};

async function exampleOf(visit: Visit, method: string): Promise<object | undefined> {
  const { methods } = await visit.ask<{ methods: { name: string; example: object }[] }>(
    '{ methods { name example } }',
  );
  return methods.find(({ name }) => name === method)?.example;
}
