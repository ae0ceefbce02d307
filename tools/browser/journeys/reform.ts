import assert from 'node:assert/strict';
import type { Journeys } from '../visit';

interface Answer {
  equilibrium: { reform: { finalRegions: { regionCode: string; employmentPercent: number }[] } };
}

export const reformJourneys: Journeys = {
  async 'a tax reform is run and shared, and a preset runs in Portuguese on a phone'(visit) {
    const { page } = visit;
    await visit.open('reform', { dataset: 'sample' });
    await page.getByLabel('Reform', { exact: true }).selectOption('CHOSEN');
    await page.getByLabel('Rate (%)').fill('12.5');
    await page.getByLabel('Years of transition').fill('4');
    await page.getByLabel('Years to show').fill('12');
    await visit.press('Run');
    const map = visit.figure('Winners and losers');
    await map.waitFor();
    await page.reload();
    await page.getByLabel('Measure').selectOption('Employment');
    assert.equal(await visit.figure('The whole economy').locator('.value').first().textContent(), '12.5%');

    const { equilibrium } = await visit.ask<Answer>(`{ equilibrium {
      reform(input: { dataset: "sample", rate: 0.125, transitionYears: 4, years: 12 }) {
        finalRegions { regionCode employmentPercent }
      } } }`);
    const regions = equilibrium.reform.finalRegions;
    const winners = regions.filter(({ employmentPercent }) => employmentPercent > 0).length;
    await map.getByText(new RegExp(`^Employment in .*: higher in ${winners} of 4 regions`)).waitFor();
    const csv = await visit.download(map);
    for (const { regionCode, employmentPercent } of regions) {
      assert.match(csv, new RegExp(`${regionCode},.*,${employmentPercent},`));
    }
    await visit.assertSound();

    await page.setViewportSize({ width: 390, height: 800 });
    await visit.open('reform', { dataset: 'sample', lang: 'pt' });
    await page.getByLabel('Reforma', { exact: true }).selectOption('THESIS_2');
    await visit.press('Executar');
    const whole = visit.figure('Toda a economia');
    await whole.getByText('Anos de transição: 6').waitFor();
    assert.equal(await whole.locator('.value').first().textContent(), '26,9%');
    await visit.assertSound();
  },
};
