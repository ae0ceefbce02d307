// Uses the built dashboard in Chromium, as a person would. `main.ts WORDS` runs the journeys with those words.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { analysisJourneys } from './journeys/analysis';
import { dataJourneys } from './journeys/data';
import { methodJourneys } from './journeys/methods';
import { nowcastJourneys } from './journeys/nowcast';
import { redistributionJourneys } from './journeys/redistribution';
import { reformJourneys } from './journeys/reform';
import { signInJourneys } from './journeys/sign-in';
import { startServer } from './server';
import { launchBrowser, Visit } from './visit';

const journeys = Object.entries({
  ...analysisJourneys,
  ...redistributionJourneys,
  ...reformJourneys,
  ...nowcastJourneys,
  ...methodJourneys,
  ...dataJourneys,
  ...signInJourneys,
}).filter(([name]) => name.includes(process.argv.slice(2).join(' ')));
assert.ok(journeys.length > 0, 'No journey has those words in its name.');

const browser = await launchBrowser();
const server = await startServer();
after(() => Promise.all([browser.close(), server.stop()]));

for (const [name, journey] of journeys) {
  void test(name, async (context) => {
    // A key closes a server for good, so these journeys each have their own.
    const own = name in signInJourneys ? await startServer() : undefined;
    context.after(() => own?.stop());
    const page = await browser.newPage({ locale: 'en-US', viewport: { width: 1280, height: 900 } });
    context.after(() => page.close());
    const visit = new Visit(page, own ?? server);
    await journey(visit);
    assert.deepEqual(visit.faults, []);
  });
}
