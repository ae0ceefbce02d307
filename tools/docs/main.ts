// Runs the commands and queries that the docs show, against the built package. `main.ts PAGE...` runs those pages.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { inProject } from '../paths';
import { followPage, type Outcome } from './follow';
import { startMirror } from './mirror';
import { readPage, type Page } from './page';
import { Sandbox } from './sandbox';

const PAGES_AT_A_TIME = 2;

/** The generated reference is left out: apps/cli/src/served.test.ts runs the same examples. */
function pageNames(asked: readonly string[]): string[] {
  const manual = readdirSync(inProject('docs')).filter((name) => name.endsWith('.md'));
  if (asked.length === 0) return ['README.md', 'CONTRIBUTING.md', ...manual.map((name) => `docs/${name}`)];
  return asked.map(
    (name) =>
      [`docs/${name}.md`, `${name}.md`, name].find((path) => existsSync(inProject(path))) ??
      assert.fail(`There is no page ${name}.`),
  );
}

/** Roughly in seconds, so that the slow pages start first. */
function costOf({ examples }: Page): number {
  const scripts = examples.map(({ text }) => text).join('\n');
  return scripts.split('trama ').length + 10 * scripts.split(/(?:load |source=)brazil/).length;
}

function headOf({ place, text }: Outcome): string {
  return `${place}  ${text.replace(/\s+/g, ' ').slice(0, 90)}`;
}

function report(outcomes: readonly Outcome[]): void {
  const exempt = outcomes.filter(({ exemption }) => exemption);
  for (const reason of new Set(exempt.map(({ exemption }) => exemption))) {
    const group = exempt.filter(({ exemption }) => exemption === reason);
    console.log(`\nNot run (${group.length}): ${reason}`);
    for (const outcome of group) console.log(`  ${headOf(outcome)}`);
  }
  const failed = outcomes.filter(({ fault }) => fault !== undefined);
  const passed = (kind: Outcome['kind']): number =>
    outcomes.filter((outcome) => outcome.kind === kind && !outcome.exemption && !failed.includes(outcome))
      .length;
  console.log(
    `\n${passed('command')} commands, ${passed('query')} queries and ${passed('excerpt')} excerpts of output passed; ` +
      `${exempt.length} not run; ${failed.length} failed.`,
  );
  if (failed.length > 0) process.exitCode = 1;
}

const waiting = pageNames(process.argv.slice(2))
  .map(readPage)
  .filter(({ examples }) => examples.length > 0)
  .sort((one, other) => costOf(other) - costOf(one));
const root = mkdtempSync(join(tmpdir(), 'trama-docs-'));
const mirror = await startMirror();
const outcomes: Outcome[] = [];

async function followWaitingPages(store: string): Promise<void> {
  for (let page = waiting.shift(); page; page = waiting.shift()) {
    const started = performance.now();
    const sandbox = new Sandbox(mkdtempSync(join(root, basename(page.name))), mirror.settings, store);
    const ofPage = await followPage(page, sandbox).finally(() => sandbox.close());
    outcomes.push(...ofPage);
    console.log(`${page.name.padEnd(30)} ${((performance.now() - started) / 1000).toFixed(0).padStart(4)} s`);
    for (const outcome of ofPage.filter(({ fault }) => fault !== undefined))
      console.log(`\nFAILED ${headOf(outcome)}\n${outcome.fault}\n`);
  }
}

try {
  const sample = new Sandbox(join(root, 'sample'), mirror.settings);
  await sample.shell('trama datasets');
  await Promise.all(Array.from({ length: PAGES_AT_A_TIME }, () => followWaitingPages(sample.dataFolder)));
  report(outcomes);
} finally {
  await mirror.stop();
  rmSync(root, { recursive: true, force: true });
}
