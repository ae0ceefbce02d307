import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { nameInThisProcess } from '../processes';
import { isAbandoned } from './abandoned';

const nameWith = (pid) => nameInThisProcess().replace(`-${process.pid}-`, `-${pid}-`);
const after = (seconds, worker) => isAbandoned({ worker, beatAt: new Date(0) }, 1000 * seconds);

test('a silent run is given up sooner if its process is elsewhere, and at once if it is gone', async () => {
  const child = spawn(process.execPath, ['--version']);
  await once(child, 'close');
  expect([after(29, 'other-1-1'), after(31, 'other-1-1')]).toEqual([false, true]);
  expect([after(599, nameInThisProcess()), after(601, nameInThisProcess())]).toEqual([false, true]);
  expect(after(0, nameWith(child.pid))).toBe(true);
});

(process.platform === 'linux' ? test : test.skip)(
  'a process that nobody has reaped counts as gone',
  async () => {
    const parent = spawn('sh', ['-c', 'sleep 0.3 & echo $!; exec sleep 60']);
    try {
      const name = nameWith(Number((await once(parent.stdout, 'data'))[0]));
      for (let tries = 0; tries < 400 && !after(0, name); tries++) await sleep(25);
      expect(after(0, name)).toBe(true);
    } finally {
      parent.kill();
    }
  },
);
