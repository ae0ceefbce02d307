// What Linux tells of a contender's processes. Elsewhere, and for a process that has ended, it tells nothing.
import { readdirSync, readFileSync } from 'node:fs';

type Pid = number | undefined;

function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

function idsIn(folder: string): number[] {
  try {
    return readdirSync(folder).map(Number).filter(Number.isInteger);
  } catch {
    return [];
  }
}

export function descendantsOf(pid: Pid): number[] {
  const parents = idsIn('/proc').map((id) => [
    id,
    Number(/.*\) \S (\d+)/s.exec(textOf(`/proc/${id}/stat`))?.[1]),
  ]);
  const below = (ancestor: Pid): number[] =>
    parents.flatMap(([id, parent]) => (parent === ancestor ? [id, ...below(id)] : []));
  return below(pid);
}

/** The CPU time of the threads that these processes now have. */
export function cpuSecondsOf(pids: readonly number[]): number {
  return pids
    .flatMap((pid) =>
      idsIn(`/proc/${pid}/task`).map((thread) => textOf(`/proc/${pid}/task/${thread}/schedstat`)),
    )
    .reduce((seconds, line) => seconds + Number(line.split(' ')[0]) / 1e9, 0);
}

/** The resident peak of the largest. getrusage would count the memory of the parent at the moment of the fork. */
export function peakBytesOf(pids: readonly Pid[]): number | undefined {
  const peaks = pids.map((pid) => Number(/VmHWM:\s*(\d+) kB/.exec(textOf(`/proc/${pid}/status`))?.[1] ?? 0));
  return 1024 * Math.max(...peaks) || undefined;
}
