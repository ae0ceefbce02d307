import { TramaError } from './errors';

/** Each limit, with the environment variable that changes it. `docs/operations.md` gives the reasons. */
export const LIMITS = {
  uploadMegabytes: { setting: 'TRAMA_MAX_UPLOAD_MB', unit: 'MB', usual: 4096 },
  unpackedMegabytes: { setting: 'TRAMA_MAX_UNPACKED_MB', unit: 'MB', usual: 2048 },
  cells: { setting: 'TRAMA_MAX_CELLS', unit: 'cells', usual: 120_000_000 },
  queryDepth: { setting: 'TRAMA_MAX_QUERY_DEPTH', unit: 'levels', usual: 20 },
  queryCost: { setting: 'TRAMA_MAX_QUERY_COST', unit: 'points', usual: 20_000 },
  rows: { setting: 'TRAMA_MAX_ROWS', unit: 'rows', usual: 400_000 },
  querySeconds: { setting: 'TRAMA_MAX_QUERY_SECONDS', unit: 'seconds', usual: 300 },
  runSeconds: { setting: 'TRAMA_MAX_RUN_SECONDS', unit: 'seconds', usual: 4 * 3600 },
  runMegabytes: { setting: 'TRAMA_MAX_RUN_MB', unit: 'MB', usual: 8192 },
  queue: { setting: 'TRAMA_MAX_QUEUE', unit: 'waiting', usual: 1000 },
  requestsPerMinute: { setting: 'TRAMA_MAX_REQUESTS_PER_MINUTE', unit: 'requests a minute', usual: 60_000 },
} as const;

export type LimitName = keyof typeof LIMITS;
export type Limits = Readonly<Record<LimitName, number>>;

/** The bytes in one MB of a limit. */
export const MEGABYTE = 2 ** 20;

export function readLimits(environment: Readonly<Record<string, string | undefined>>): Limits {
  const entries = Object.entries(LIMITS).map(([name, { setting, usual }]) => {
    const text = environment[setting] || String(usual);
    if (/^[1-9]\d{0,14}$/.test(text)) return [name, Number(text)];
    throw new TramaError('BAD_INPUT', `${setting} is "${text}", and must be a whole number above 0.`);
  });
  return Object.fromEntries(entries) as Limits;
}

/** The sentence that ends every refusal, so that whoever runs the server knows what to change. */
export function statedLimit(name: LimitName, limits: Limits): string {
  const { setting, unit } = LIMITS[name];
  return `The limit is ${limits[name].toLocaleString('en-US')} ${unit} (${setting}).`;
}
