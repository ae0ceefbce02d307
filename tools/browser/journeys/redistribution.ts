import assert from 'node:assert/strict';
import type { Journeys } from '../visit';

export const redistributionJourneys: Journeys = {
  async 'money is moved between classes, and the address keeps the transfer'(visit) {
    const { page } = visit;
    await visit.open('redistribution', { dataset: 'brazil-sam-2002' });
    const recipients = page.getByRole('group', { name: 'Who gets' });
    for (const [at, percent] of ['40', '30', '20', '10'].entries()) {
      if (at > 0) await visit.press('Add a class', recipients);
      await recipients.getByLabel('Share (%)').last().fill(percent);
      assert.equal(await page.getByRole('button', { name: 'Calculate' }).isDisabled(), at < 3);
    }
    await page.getByLabel('Amount (R$ million)').fill('6,569.55');
    await visit.press('Calculate');
    await page.reload();
    await page.getByText('Classes that end up with more: 8 of 9.').waitFor();
    const totals = await visit.figure('Effect on the whole economy').locator('.value').allTextContents();
    assert.equal(totals[0], '+R$\u00a023.56 billion');
    assert.match(await visit.download(visit.figure('Change in income, percent')), /hh_A,.*,2810\.89/);
    await visit.assertSound();
  },

  async 'numbers of families bring the Gini index, in Portuguese on a phone'(visit) {
    const { page } = visit;
    await page.setViewportSize({ width: 390, height: 800 });
    await visit.open('redistribution', { dataset: 'brazil-sam-2002', lang: 'pt' });
    await page.getByText('Famílias em cada classe').click();
    for (const box of await page.locator('details input').all()) await box.fill('1.000');
    await visit.press('Calcular');
    // The mean absolute difference of the nine class incomes, over twice their mean.
    const gini = visit.figure('Desigualdade entre classes').locator('.value').first();
    assert.equal(await gini.textContent(), '0,5401');
    await visit.assertSound();
  },
};
