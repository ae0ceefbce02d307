import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { chromium, type Browser, type Locator, type Page } from 'playwright-core';
import type { Server } from './server';

/** `CHROMIUM` names the browser; otherwise it is sought on the PATH. */
export function launchBrowser(): Promise<Browser> {
  const candidates = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
  const executablePath =
    process.env.CHROMIUM ??
    candidates.find(existsSync) ??
    assert.fail('Install Chromium, or set CHROMIUM to its path.');
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  return chromium.launch({ executablePath, args });
}

/** One user's tab. It records console errors and requests to any other site. */
export class Visit {
  readonly faults: string[] = [];
  readonly url: string;

  constructor(
    readonly page: Page,
    readonly server: Server,
  ) {
    const { url } = server;
    this.url = url;
    page.setDefaultTimeout(60_000);
    page.on('console', (message) => message.type() === 'error' && this.faults.push(message.text()));
    page.on('pageerror', (error) => this.faults.push(String(error)));
    page.on('request', (request) => request.url().includes(url) || this.faults.push(request.url()));
  }

  /** Clears the console's record of answers with this status, of which there must be some. */
  expectRefusals(status: number): void {
    const others = this.faults.filter((fault) => !fault.includes(`a status of ${status}`));
    assert.notEqual(others.length, this.faults.length);
    this.faults.splice(0, Infinity, ...others);
  }

  async open(page: string, parameters: Record<string, string> = {}): Promise<void> {
    await this.page.goto('about:blank');
    await this.page.goto(`${this.url}/#/${page}?${new URLSearchParams(parameters).toString()}`);
    await this.settled();
  }

  async settled(): Promise<void> {
    await this.page.locator('main:not(:has(.waiting, [aria-busy=true], .plot:empty))').waitFor();
  }

  figure(name: string): Locator {
    return this.page.getByRole('region', { name, exact: true });
  }

  press(name: string, within: Page | Locator = this.page): Promise<void> {
    return within.getByRole('button', { name, exact: true }).click();
  }

  /** Chooses in a search box by keyboard alone. */
  async choose(name: string, search: string): Promise<void> {
    const box = this.page.getByRole('combobox', { name, exact: true }).last();
    await box.focus();
    await box.pressSequentially(search);
    await this.page.getByRole('listbox').getByRole('option').first().waitFor();
    await box.press('Enter');
  }

  async download(figure: Locator): Promise<string> {
    const [download] = await Promise.all([
      this.page.waitForEvent('download'),
      figure.getByRole('button', { name: /CSV$/ }).click(),
    ]);
    return readFileSync(await download.path(), 'utf8');
  }

  /** What the API itself answers, to hold the page against. */
  async ask<Data>(query: string): Promise<Data> {
    const response = await this.page.request.post(`${this.url}/graphql`, { data: { query } });
    return ((await response.json()) as { data: Data }).data;
  }

  /** No error on the page, no sideways scrolling, and nothing that axe finds serious or critical. */
  async assertSound(): Promise<void> {
    await this.settled();
    assert.deepEqual(await this.page.getByRole('alert').allTextContents(), []);
    assert.equal(await this.page.evaluate('document.documentElement.scrollWidth - innerWidth'), 0);
    await this.page.evaluate(axe.source);
    const { violations } = await this.page.evaluate<axe.AxeResults>(
      'axe.run({ resultTypes: ["violations"] })',
    );
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    assert.deepEqual(
      serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
  }
}

export type Journeys = Record<string, (visit: Visit) => Promise<void>>;
