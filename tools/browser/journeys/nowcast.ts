import assert from 'node:assert/strict';
import type { Journeys } from '../visit';

const QUARTERLY = `{
  nowcasting {
    nowcast(input: {
      dataset: "sample-activity", target: "sample-activity/gdp-quarterly", model: BRIDGE,
      indicators: [{term: "activity"}, {term: "industry"}, {term: "retail"}, {term: "services"}, {term: "net-hires", transform: CUMULATED}]
    }) { estimates { value } }
  }
}`;

export const nowcastJourneys: Journeys = {
  async 'a nowcast is changed to quarters, and the address keeps it'(visit) {
    const { page } = visit;
    await visit.open('nowcast');
    await page.getByText('are made up').waitFor();
    const path = visit.figure('Growth, official and estimated');
    assert.deepEqual(await path.locator('dt').allTextContents(), [
      '2021, official',
      '2022, past, estimated',
      '2023, past, estimated',
      '2024, under way',
      '2025, forecast',
    ]);
    assert.match(await visit.download(visit.figure('How far the data reach')), /exports,.*,2024-08,0,30/);
    assert.match(await visit.download(visit.figure('What moved the estimate')), /net-hires,/);
    await visit
      .figure('Track record')
      .getByText(/\d+ times in 10\./)
      .waitFor();
    await visit.assertSound();

    await page.getByRole('combobox', { name: 'Official series' }).clear();
    await visit.choose('Official series', 'quarterly gdp invented');
    await visit.press('Remove Exports (invented)');
    await page.getByLabel('Model', { exact: true }).selectOption('BRIDGE');
    await page.getByText('The result below is from before these changes.').waitFor();
    await visit.press('Estimate');
    await page.reload();
    await visit.assertSound();
    const { nowcasting } = await visit.ask<{ nowcasting: { nowcast: { estimates: { value: number }[] } } }>(
      QUARTERLY,
    );
    assert.deepEqual(
      (await path.locator('.value').allTextContents()).slice(1),
      nowcasting.nowcast.estimates.map(({ value }) => `${value.toFixed(1)}%`),
    );
  },

  async 'the nowcast reads in Portuguese on a phone'(visit) {
    await visit.page.setViewportSize({ width: 390, height: 800 });
    await visit.open('nowcast', { lang: 'pt' });
    const values = await visit.figure('Crescimento, oficial e estimado').locator('.value').allTextContents();
    assert.match(values[3], /^\d,\d%$/);
    await visit
      .figure('O que moveu a estimativa')
      .getByText('Desde 31 de agosto de 2024, a estimativa para 2024 passou de')
      .waitFor();
    await visit.assertSound();
  },
};
