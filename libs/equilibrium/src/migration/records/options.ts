import { didYouMean, TramaError } from '@trama/model';
import type { ImportOption, ImportOptions } from '@trama/plugin-sdk';
import type { Vocabulary } from '@trama/trade-estimation';

export const WORKER_OPTIONS: readonly ImportOption[] = [
  {
    name: 'aggregate',
    description: 'what to store: the moves between years, or the mean pay in each year',
    choices: ['moves', 'wages'],
  },
  { name: 'sectors', description: 'a concordance from activity codes to sectors', attachment: true },
  { name: 'columns', description: 'the headers of fields that are not recognised, as worker=ID,pay=SALARY' },
  { name: 'year', description: 'keep only the moves that start in this year, or its pay' },
  { name: 'minAge', description: 'the youngest age that counts (18)' },
  { name: 'maxAge', description: 'the oldest age that counts (65)' },
  { name: 'minWorkers', description: 'the fewest workers whose mean pay is stored (3)' },
  { name: 'memory', description: 'the megabytes that the aggregation may use before it turns to disk (400)' },
];

export const NEEDED_FIELDS = ['worker', 'year', 'region', 'sector'];

const HEADERS: Vocabulary = new Map([
  ['worker', ['worker', 'workerId']],
  ['year', ['year']],
  ['region', ['region', 'regionCode', 'state']],
  ['sector', ['sector', 'sectorCode', 'activity']],
  ['pay', ['pay', 'wage', 'earnings']],
  ['tenure', ['tenure']],
  ['age', ['age']],
  ['active', ['active']],
]);

/** The usual headers, except where `--columns` names another. */
export function workerVocabulary(columns?: string): { vocabulary: Vocabulary; named: string[] } {
  const pairs = (columns?.split(',') ?? []).map((pair): [string, string[]] => {
    const [name, ...header] = pair.split('=');
    const field = name.trim().toLowerCase();
    if (HEADERS.has(field) && header.length > 0) return [field, [header.join('=')]];
    const cause = `--columns takes pairs such as worker=ID, and "${pair}" is not one.`;
    throw new TramaError('BAD_INPUT', cause + didYouMean(name, [...HEADERS.keys()]));
  });
  return { vocabulary: new Map([...HEADERS, ...pairs]), named: pairs.map(([field]) => field) };
}

export interface WorkerSettings {
  wantsWages: boolean;
  year?: number;
  minAge: number;
  maxAge: number;
  minWorkers: number;
  memory: number;
}

export function workerSettings(options: ImportOptions): WorkerSettings {
  const whole = (flag: string, text: string, least: number): number => {
    if (/^\d{1,7}$/.test(text.trim()) && Number(text) >= least) return Number(text);
    throw new TramaError('BAD_INPUT', `${flag} is "${text}", and must be a whole number from ${least} up.`);
  };
  const minAge = whole('--min-age', options.minAge ?? '18', 0);
  return {
    wantsWages: options.aggregate === 'wages',
    year: options.year === undefined ? undefined : whole('--year', options.year, 1900),
    minAge,
    maxAge: whole('--max-age', options.maxAge ?? '65', minAge + 1),
    minWorkers: whole('--min-workers', options.minWorkers ?? '3', 1),
    memory: whole('--memory', options.memory ?? '400', 200),
  };
}
