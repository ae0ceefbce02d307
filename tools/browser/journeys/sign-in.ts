import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import type { Journeys, Visit } from '../visit';

const MULTIPLIERS = '{ multipliers(dataset: "sample") { sectorCode total } }';

async function signIn(visit: Visit, key: string, label = 'Key', button = 'Sign in'): Promise<void> {
  await visit.page.getByLabel(label, { exact: true }).fill(key);
  await visit.press(button);
}

/** Records each challenge, since one of the Basic kind would open the browser's own dialog. */
function watchChallenges({ page }: Visit): Set<string> {
  const schemes = new Set<string>();
  page.on('response', (response) => {
    if (response.status() === 401) schemes.add(response.headers()['www-authenticate'].split(' ')[0]);
  });
  return schemes;
}

async function choosePrices({ page }: Visit): Promise<void> {
  const buffer = Buffer.from('date,price\n2021-01,1\n2021-02,2\n2021-03,4\n');
  await page
    .getByLabel('Files', { exact: true })
    .setInputFiles({ name: 'prices.csv', mimeType: 'text/csv', buffer });
}

export const signInJourneys: Journeys = {
  async 'a write key signs in, uploads and downloads, until it is revoked'(visit) {
    const { page, server } = visit;
    const challenges = watchChallenges(visit);
    const key = await server.trama('keys', 'create', 'ana', '--role', 'write');
    await server.trama('feeds', 'save', 'totals', MULTIPLIERS);
    await visit.open('data');
    await page.getByRole('heading', { name: 'Sign in' }).waitFor();
    await visit.assertSound();
    await signIn(visit, 'trama_wrong');
    await page.getByRole('alert').getByText('The key is unknown or revoked.').waitFor();

    await signIn(visit, ` ${key} `);
    await page.getByText('ana (write)').waitFor();
    await choosePrices(visit);
    await visit.press('Import');
    await page.getByText('Stored as prices@1.').waitFor();

    await page.getByRole('link', { name: 'Feeds' }).click();
    await page.reload();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name: 'csv' }).click(),
    ]);
    assert.equal(download.suggestedFilename(), 'totals.csv');
    assert.match(readFileSync(await download.path(), 'utf8'), /sectorCode,total\r?\n\w+,\d/);
    await visit.assertSound();
    assert.ok(!(await page.content()).includes(key));

    await server.trama('keys', 'revoke', 'ana');
    await page.getByRole('link', { name: 'Sectors' }).click();
    await page.getByText('Your key no longer works.').waitFor();
    assert.deepEqual([...challenges], ['Bearer']);
    visit.expectRefusals(401);
  },

  async 'a read key signs in in Portuguese, and is told what it cannot do'(visit) {
    const { page, server } = visit;
    const key = await server.trama('keys', 'create', 'bia', '--role', 'read');
    await visit.open('sectors', { lang: 'pt' });
    await signIn(visit, key, 'Chave', 'Entrar');
    await page.getByText('bia (leitura)').waitFor();
    await page.getByRole('button', { name: 'Salvar como feed' }).first().click();
    await visit.press('Salvar');
    await page.getByRole('alert').getByText('exige uma chave de escrita').waitFor();
    await visit.press('Fechar');

    await visit.press('English');
    await page.getByRole('link', { name: 'Data', exact: true }).click();
    await page.getByText('Importing and loading need a write key.').waitFor();
    await visit.assertSound();
    await choosePrices(visit);
    await visit.press('Import');
    await page.getByRole('alert').getByText('this needs a write key').waitFor();

    await visit.press('Sign out');
    await page.getByRole('heading', { name: 'Sign in' }).waitFor();
    assert.equal(await page.evaluate('sessionStorage.length'), 0);
    visit.expectRefusals(401);
  },

  async 'GraphiQL signs in, reads the schema, runs a query and signs out'(visit) {
    const { page, server } = visit;
    const challenges = watchChallenges(visit);
    const key = await server.trama('keys', 'create', 'caio', '--role', 'read');
    await page.goto(`${visit.url}/graphql`);
    await signIn(visit, 'trama_wrong');
    await page.getByRole('alert').getByText('The key is unknown or revoked.').waitFor();
    const introspection = page.waitForResponse(
      (response) => response.request().postData()?.includes('__schema') ?? false,
    );
    await signIn(visit, key);
    assert.equal((await introspection).status(), 200);
    await page.getByText('caio (read)').waitFor();
    await page
      .getByRole('button', { name: /^(Execute|Run)/ })
      .first()
      .click();
    await page.getByText('"data"').first().waitFor();

    await visit.open('feeds');
    await page.getByText('caio (read)').waitFor();
    await page.getByRole('link', { name: 'API' }).click();
    await page.locator('.graphiql-container').waitFor();
    await visit.press('Sign out');
    await page.getByLabel('Key', { exact: true }).waitFor();
    assert.deepEqual([...challenges], ['Bearer']);
    visit.expectRefusals(401);
  },
};
