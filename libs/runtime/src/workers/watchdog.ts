import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { MEGABYTE } from '@trama/model';
import { OUT_OF_MEMORY_MARK, type WorkerSettings } from './protocol';

// A thread of its own, since a job that computes gives the main thread no turn. It watches resident memory,
// which unlike V8's heap limit also counts typed arrays, WebAssembly and native libraries.
const WATCH = `
  const { rmSync, writeFileSync } = require('node:fs');
  const { parent, mostBytes, mark, scratch } = require('node:worker_threads').workerData;
  const endAfter = (lastAct) => {
    try { lastAct(); } finally { process.kill(process.pid, 'SIGKILL'); }
  };
  setInterval(() => {
    if (process.ppid !== parent) endAfter(() => rmSync(scratch, { recursive: true, force: true }));
    if (process.memoryUsage.rss() > mostBytes) endAfter(() => writeFileSync(mark, ''));
  }, 50);`;

/** Ends this process when it passes its memory limit or loses its parent. */
export function startWatchdog({ limits, scratch, parent }: WorkerSettings): void {
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const workerData = {
    parent,
    mostBytes: limits.runMegabytes * MEGABYTE,
    mark: join(scratch, OUT_OF_MEMORY_MARK),
    scratch,
  };
  new Worker(WATCH, { eval: true, workerData, execArgv: [] }).unref();
}
