// One import, as the child makes it: detection, reading and the kind's check.
import { readFiles } from '@trama/plugin-sdk/testing';
import { plugins } from '@trama/cli/plugins';
import type { InputFile } from '@trama/files';
import { reportOf } from '@trama/model';
import type { Outcome } from './child';

export const readers = plugins.flatMap(({ readers = [] }) => readers);

const send = (message: string | Outcome) => new Promise((resolve) => process.send!(message, resolve));

/** In these kinds NaN marks a missing value. */
const MAY_MISS_VALUES = ['table', 'time-series'];

function nonFiniteIn(value: unknown, path: string, mayMiss: boolean): string | undefined {
  if (typeof value === 'number') {
    const isMissing = mayMiss && Number.isNaN(value) && /\.values\.\d+$/.test(path);
    return Number.isFinite(value) || isMissing ? undefined : `${path} is ${value}`;
  }
  if (typeof value !== 'object' || value === null) return undefined;
  for (const [key, item] of Object.entries(value)) {
    const found = nonFiniteIn(item, `${path}.${key}`, mayMiss);
    if (found) return found;
  }
  return undefined;
}

export async function attempt(name: string, files: InputFile[], options = {}): Promise<void> {
  await send(name);
  let outcome: Pick<Outcome, 'result' | 'message' | 'isFault'>;
  try {
    const { format, kind, data } = await readFiles(readers, files, options);
    kind.catalogue?.(data);
    const fault = nonFiniteIn(data, kind.name, MAY_MISS_VALUES.includes(kind.name));
    outcome = { result: format, message: fault ?? kind.summarise(data), isFault: fault !== undefined };
  } catch (error) {
    const { code, message } = reportOf(error);
    const isFault = code === 'INTERNAL_ERROR' || code === 'PLUGIN_ERROR';
    outcome = { result: code, message: isFault ? String((error as Error).stack) : message, isFault };
  }
  await send({ name, ...outcome, peakMegabytes: process.resourceUsage().maxRSS / 1024 });
}
