import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { afterAll } from '@jest/globals';
import { runProgram } from '../program';

/** A folder with a store, and the command to run on it. The folder goes when the file's tests end. */
export function workspace(settings = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'trama-cli-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return {
    folder,
    file(name, content) {
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    },
    async trama(...args) {
      const written = { out: '', err: '' };
      const into = (name) =>
        new Writable({
          write(chunk, _encoding, done) {
            written[name] += chunk;
            done();
          },
        });
      const environment = { TRAMA_DATA: join(folder, 'data'), ...settings };
      const shell = { environment, stdout: into('out'), stderr: into('err'), assets: new URL('file:///') };
      return { code: await runProgram(args, shell), ...written };
    },
  };
}
