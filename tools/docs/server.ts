import assert from 'node:assert/strict';
import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

interface Runs {
  runs: { status: string; error: { message: string } | null }[];
}

/** `trama serve` on a free port. */
export class Server {
  private constructor(
    readonly url: string,
    private readonly child: ChildProcess,
    private readonly exited: Promise<unknown>,
  ) {}

  static async start(cli: string, options: Pick<SpawnOptions, 'cwd' | 'env'>): Promise<Server> {
    const child = spawn(process.execPath, [cli, 'serve', '--port', '0'], options);
    const [exited, log] = [once(child, 'exit'), text(child.stderr)];
    const url = /http:\S+/.exec(String(await Promise.race([once(child.stdout, 'data'), exited])))?.[0];
    return new Server(url ?? assert.fail(`The server did not start: ${await log}`), child, exited);
  }

  /** The data of the answer. A GraphQL error throws. */
  async ask<Data>(query: string, key?: string): Promise<Data> {
    const response = await fetch(`${this.url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) },
      body: JSON.stringify({ query }),
    });
    const answer = (await response.json()) as { data: Data; errors?: unknown };
    assert.ok(response.ok && !answer.errors, JSON.stringify(answer.errors ?? answer));
    return answer.data;
  }

  /** Waits until every run has ended, and throws if one failed. */
  async settle(key?: string): Promise<void> {
    for (;;) {
      const { runs } = await this.ask<Runs>('{ runs { status error { message } } }', key);
      const failed = runs.find(({ status }) => status === 'FAILED');
      assert.ok(!failed, `A background run failed: ${failed?.error?.message}`);
      if (!runs.some(({ status }) => status === 'QUEUED' || status === 'RUNNING')) return;
      await sleep(500);
    }
  }

  async stop(): Promise<void> {
    this.child.kill('SIGTERM');
    await this.exited;
  }
}
