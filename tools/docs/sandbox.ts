import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { inProject } from '../paths';
import { Server } from './server';

const CLI = inProject('dist', 'cli.js');
const DOCUMENTED_ADDRESS = /http:\/\/(127\.0\.0\.1|localhost):4000/g;
const COMMAND_TIMEOUT_MS = 300_000;

/** Each command has a shell of its own, and gets the variables of the last. `curl` can reach only the page's server. */
const PRELUDE = `
set -aeo pipefail
source "$HOME/variables"
trap 'export -p > "$HOME/variables"' EXIT
trama() { "$DOCS_NODE" "$DOCS_CLI" "$@"; }
npx() { [[ $1 == trama ]] && "$@"; }
curl() { command curl --silent --show-error --fail-with-body --connect-to "::127.0.0.1:$DOCS_PORT" "$@"; }
`;

/** One page's working folder, store and server. Nothing of the caller's environment reaches them. */
export class Sandbox {
  readonly folder: string;
  readonly dataFolder: string;
  private readonly env: NodeJS.ProcessEnv;
  private started?: Server;

  /** `store` is a data folder to start from, which spares each page the loading of the sample. */
  constructor(home: string, settings: Record<string, string>, store?: string) {
    this.folder = join(home, 'work');
    this.dataFolder = join(home, '.trama');
    this.env = {
      ...settings,
      PATH: process.env.PATH,
      HOME: home,
      DOCS_NODE: process.execPath,
      DOCS_CLI: CLI,
    };
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(join(home, 'variables'), '');
    if (store) cpSync(store, this.dataFolder, { recursive: true });
  }

  private async server(): Promise<Server> {
    return (this.started ??= await Server.start(CLI, { cwd: this.folder, env: this.env }));
  }

  /** Gives the standard error and then the standard output. A non-zero exit throws. */
  async shell(command: string): Promise<string> {
    const url = /\bcurl\b/.test(command) ? (await this.server()).url : undefined;
    const script = url
      ? `DOCS_PORT=${new URL(url).port}\n${command.replace(DOCUMENTED_ADDRESS, url)}`
      : command;
    const child = spawn('bash', ['-c', PRELUDE + script], {
      cwd: this.folder,
      env: this.env,
      stdio: ['ignore', 'pipe', 'pipe'],
      timeout: COMMAND_TIMEOUT_MS,
    });
    const [stdout, stderr] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'close'),
    ]);
    const ending = `${stdout.slice(-500)}\n${stderr.slice(-1500)}`.trim();
    assert.ok(child.exitCode === 0, `It ended with ${child.exitCode ?? child.signalCode}:\n${ending}`);
    assert.ok(!(url && /"errors":\s*\[/.test(stdout)), ending);
    // Later examples call the first key that a page makes $KEY.
    this.env.KEY ??= /^trama_[\da-f]+$/m.exec(stdout)?.[0];
    return stderr + stdout;
  }

  /** A GraphQL error throws. */
  async query(query: string): Promise<void> {
    await (await this.server()).ask(query, this.env.KEY);
  }

  async close(): Promise<void> {
    await this.started?.stop();
  }

  /** Waits for the background runs that the page left with the server. */
  async settle(): Promise<void> {
    await this.started?.settle(this.env.KEY);
  }
}
