import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inProject } from '../paths';

/** The package, installed in a temporary folder outside the checkout. */
export class Installation {
  readonly folder = mkdtempSync(join(tmpdir(), 'trama-smoke-'));
  private readonly bin = join(this.folder, 'node_modules', '.bin', 'trama');
  private readonly env = {
    ...process.env,
    TRAMA_DATA: join(this.folder, 'data'),
    DATABASE_URL: '',
    TRAMA_CONFIG: '',
    TRAMA_LOG: 'warn',
  };

  /** Returns the standard output. A failure throws, with all the output. */
  run(command: string, args: string[], cwd = this.folder): string {
    return execFileSync(command, args, {
      cwd,
      env: this.env,
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: 2 ** 28,
    });
  }

  trama(...args: string[]): string {
    return this.run(this.bin, args);
  }

  /** Packs the package in `source` as it stands, and returns the tarball. */
  pack(source: string): string {
    const printed = this.run('npm', ['pack', '--ignore-scripts', '--pack-destination', this.folder], source);
    return join(this.folder, printed.trim().split('\n').at(-1) ?? '');
  }

  add(sources: string[], cwd = this.folder): void {
    this.run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...sources], cwd);
  }

  install(fromGit: boolean): void {
    writeFileSync(join(this.folder, 'package.json'), '{"private": true, "type": "module"}');
    this.add([fromGit ? `git+${pathToFileURL(inProject()).href}` : this.pack(inProject())]);
  }

  /** Serves while `use` runs, and then demands a clean stop. */
  async serve(use: (url: string) => Promise<void>): Promise<void> {
    const { folder: cwd, env } = this;
    const server = spawn(this.bin, ['serve', '--port', '0'], {
      cwd,
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const exited = once(server, 'exit');
    try {
      const greeting = String(await Promise.race([once(server.stdout, 'data'), exited]));
      await use(/http:\S+/.exec(greeting)?.[0] ?? assert.fail('The server did not start.'));
    } finally {
      server.kill('SIGTERM');
    }
    assert.deepEqual(await exited, [0, null]);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** The text of the answer to a query. */
export async function ask(url: string, query: string, variables?: object): Promise<string> {
  const request = { method: 'POST', headers: { 'content-type': 'application/json' } };
  return (await fetch(`${url}/graphql`, { ...request, body: JSON.stringify({ query, variables }) })).text();
}
