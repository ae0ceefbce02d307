// Tells whether the process that held a run or a folder is gone, so that what it left is taken over at once.
import { createHash, randomBytes } from 'node:crypto';
import { readFileSync, readlinkSync } from 'node:fs';
import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';

/** The same for all processes whose ids can be compared. Containers and reboots each start a new count. */
const MACHINE = createHash('sha256')
  .update(`${hostname()} ${linuxProcessSpace()}`)
  .digest('hex')
  .slice(0, 12);

function linuxProcessSpace(): string {
  try {
    return `${readFileSync('/proc/sys/kernel/random/boot_id', 'utf8')} ${readlinkSync('/proc/self/ns/pid')}`;
  } catch {
    return '';
  }
}

/** A name that no other has, and that says which process made it. */
export function nameInThisProcess(): string {
  return `${MACHINE}-${process.pid}-${randomBytes(4).toString('hex')}`;
}

export function stateOfProcess(name: string): 'alive' | 'gone' | 'elsewhere' {
  const [machine, pid] = name.split('-');
  if (machine !== MACHINE) return 'elsewhere';
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number(pid), 0);
    return isZombie(pid) ? 'gone' : 'alive';
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH' ? 'gone' : 'alive';
  }
}

/** A process that has ended keeps its id until its parent asks how, which in a container may be never. */
function isZombie(pid: string): boolean {
  try {
    return /\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

const SCRATCH = 'trama-scratch-';

/** A private temporary folder. If this process is killed before it removes it, `sweepScratch` will. */
export function newScratchFolder(parent = tmpdir()): Promise<string> {
  return mkdtemp(join(parent, `${SCRATCH}${nameInThisProcess()}-`));
}

export async function sweepScratch(): Promise<void> {
  const names = await readdir(tmpdir());
  const left = names.filter(
    (name) => name.startsWith(SCRATCH) && stateOfProcess(name.slice(SCRATCH.length)) === 'gone',
  );
  // Another user's folder cannot be removed, and need not be.
  await Promise.allSettled(left.map((name) => rm(join(tmpdir(), name), { recursive: true, force: true })));
}
