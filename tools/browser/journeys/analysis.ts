import assert from 'node:assert/strict';
import type { Journeys, Visit } from '../visit';

async function outputOf(visit: Visit, amount: number): Promise<number> {
  const { io } = await visit.ask<{ io: { impact: { totals: { total: number }[] } } }>(
    `{ io { impact(input: {dataset: "sample", shocks: [{region: "VALLEY", sector: "CONS", amount: ${amount}}]}) { totals { total } } } }`,
  );
  return io.impact.totals[0].total;
}

export const analysisJourneys: Journeys = {
  async 'an impact is composed by keyboard, shared by its address and saved as a feed'(visit) {
    const { page } = visit;
    await visit.open('impact', { dataset: 'sample' });
    await page.getByText('are made up').waitFor();
    await visit.choose('Sector', 'constr');
    await visit.choose('Produced in', 'vall');
    await page.getByLabel('Amount ($ million)').fill('1,000.5');
    await page.keyboard.press('Enter');
    const totals = visit.figure('Effect on the whole economy');
    await totals.waitFor();
    await page.reload();
    const output = await outputOf(visit, 1000.5);
    assert.equal(
      await totals.locator('.value').first().textContent(),
      `+$${(output / 1000).toFixed(2)} billion`,
    );
    assert.ok((await visit.download(totals)).includes(`,${output},`));
    await visit.assertSound();

    await visit.press('Save as feed', totals);
    await page.getByRole('dialog').getByLabel('Name').fill('works');
    await visit.press('Save');
    const address = (await page.getByRole('link', { name: 'csv' }).getAttribute('href')) ?? '';
    assert.ok((await (await page.request.get(address)).text()).includes(`,${output},`));
    await visit.assertSound();

    await visit.open('feeds');
    await visit.press('Delete');
    await visit.press('Delete the feed');
    await page.getByText('There are no feeds yet').waitFor();
    assert.equal((await page.request.get(address)).status(), 404);
  },

  async "two scenarios are compared in Portuguese, and the other language's numbers are refused"(visit) {
    const { page } = visit;
    await visit.open('impact', { dataset: 'sample', lang: 'pt' });
    await visit.choose('Setor', 'cons');
    await visit.choose('Produzido em', 'valley');
    await page.getByLabel('Valor').fill('1,000.5');
    await visit.press('Calcular');
    await page.getByText('Escreva um número como 1.000,5.').waitFor();
    assert.doesNotMatch(page.url(), /scenarios/);

    await page.getByLabel('Valor').fill('1.000,5');
    await visit.press('Comparar com outro cenário');
    await page.getByLabel('Valor').last().fill('3.000');
    await visit.press('Calcular');
    const gain = ((await outputOf(visit, 3000 - 1000.5)) / 1000).toFixed(2).replace('.', ',');
    await page.getByText(`+$ ${gain} bilhões em relação a A`).waitFor();
    await visit.assertSound();
  },

  async 'series are compared and transformed'(visit) {
    await visit.open('series', { series: '["es-gdp/nominal-annual"]' });
    await visit.choose('Add a series', 'volume seasonally');
    await visit.page.locator('.figure').nth(1).waitFor();
    await visit.page.getByLabel('Show', { exact: true }).selectOption('index');
    await visit.page.getByLabel('Base year').selectOption('2005');
    await visit.page.getByText('(2005 = 100)').waitFor();
    assert.match(await visit.download(visit.page.locator('.figure')), /nominal-annual,2005,100,/);
    await visit.assertSound();
  },

  async 'every page is sound on a narrow screen'(visit) {
    await visit.page.setViewportSize({ width: 360, height: 740 });
    await visit.open('');
    const links = await visit.page.locator('nav a[href^="#"]').all();
    assert.ok(links.length >= 7);
    for (const link of links) {
      await link.click();
      await link.and(visit.page.locator('[aria-current]')).waitFor();
      await visit.assertSound();
    }
  },

  async 'a bad address says what is wrong with it'(visit) {
    const cases: [string, Record<string, string>, RegExp][] = [
      ['regions', { dataset: 'sampel' }, /sampel.*sample/],
      ['regions', { dataset: 'sample', region: 'MOON' }, /no region “MOON”/],
      ['sectors', { dataset: 'es-gdp' }, /es-gdp/],
      ['impact', { dataset: 'sample', scenarios: '[{"clos' }, /damaged/],
      ['methods', { method: 'io.impact', run: 'gone' }, /no such run/],
    ];
    for (const [page, parameters, message] of cases) {
      await visit.open(page, parameters);
      assert.match((await visit.page.getByRole('alert').first().textContent()) ?? '', message);
    }
  },
};
