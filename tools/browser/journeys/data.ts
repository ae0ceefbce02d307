import assert from 'node:assert/strict';
import { IBGE_FILES } from '../server';
import type { Journeys, Visit } from '../visit';

const MARKUP = '<img src=x onerror=alert(1)>';

async function importFile(visit: Visit, name: string, content: string | Buffer): Promise<void> {
  await visit.open('data');
  await visit.page
    .getByLabel('Files', { exact: true })
    .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
  await visit.press('Import');
}

/** Waits for the form's outcome, so that a failure shows its cause instead of a timeout. */
async function outcomeOf({ page }: Visit): Promise<string> {
  return (await page.locator('form .success, form .failure').textContent()) ?? '';
}

export const dataJourneys: Journeys = {
  async 'an uploaded file is understood, and its labels stay text'(visit) {
    const { page } = visit;
    await importFile(
      visit,
      'Preços.csv',
      `data;${MARKUP}\n2021-01;1.000,5\n2021-02;1.001,5\n2021-03;12,25\n`,
    );
    assert.equal(await outcomeOf(visit), 'Stored as precos@1.');
    await visit.assertSound();
    await page.getByRole('main').getByRole('link', { name: 'Series', exact: true }).click();
    const figure = visit.figure(MARKUP);
    await figure.getByText('Latest: 12.25 in 2021-03.').waitFor();
    assert.match(await visit.download(figure), /2021-01,1000\.5,/);
    assert.equal(await page.locator('main img').count(), 0);

    await page.getByRole('link', { name: 'precos@1' }).click();
    await page.getByText('Preços.csv').waitFor();
    await visit.assertSound();
  },

  async 'a damaged file is refused by name'(visit) {
    await importFile(visit, 'cut.xlsx', Buffer.from('PK\x03\x04cut short'));
    assert.match(await outcomeOf(visit), /cut\.xlsx/);
  },

  async 'one button loads Brazil, and its 27 states are mapped'(visit) {
    const { page } = visit;
    await visit.open('data');
    await visit.press('Load Brazil');
    await page.getByRole('progressbar').waitFor();
    assert.equal(await outcomeOf(visit), 'Stored as brazil@1.');
    await page.getByRole('main').getByRole('link', { name: 'Regions', exact: true }).click();

    // IBGE's value added for 2019 is R$ 6,356,684 million.
    await page.getByText(/^São Paulo leads .* of the total of R\$\s6\.36 trillion\.$/).waitFor();
    const states = page.getByRole('img', { name: 'Map: Value added by region' }).locator('.shape');
    assert.equal(await states.filter({ hasText: /: [\d,]+ R\$ million$/ }).count(), 27);
    await states.filter({ hasText: 'Minas Gerais' }).dispatchEvent('click');
    await visit.figure('Minas Gerais: profile').waitFor();
    await visit.choose('Region', 'espirito');
    await visit
      .figure('Espírito Santo: trade partners')
      .getByText('São Paulo')
      .first()
      .waitFor({ state: 'attached' });
    await visit.assertSound();
  },

  async "without a network, IBGE's files are dropped instead"(visit) {
    await visit.open('data');
    const card = visit.page.locator('section', { hasText: 'Load Brazil' });
    await card.getByLabel('Store as').fill('offline');
    await card.getByText('Options', { exact: true }).click();
    await card
      .getByLabel('From', { exact: true })
      .setInputFiles([...IBGE_FILES.national, IBGE_FILES.regional]);
    await visit.press('Load Brazil');
    assert.equal(await outcomeOf(visit), 'Stored as offline@1.');
    await card.getByText('are from 68_tab1_2019.xls').waitFor();
  },
};
