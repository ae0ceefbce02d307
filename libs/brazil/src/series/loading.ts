// What the three sources share.
import { download, parseFrequency, type DownloadOptions, type InputFile } from '@trama/files';
import {
  firstDayOf,
  lastDayOf,
  parsePeriod,
  TramaError,
  type Period,
  type SeriesCollection,
} from '@trama/model';
import {
  defineSource,
  TIME_SERIES,
  type ImportOption,
  type ImportOptions,
  type Progress,
  type Source,
} from '@trama/plugin-sdk';
import { Collector } from './collector';
import type { Publisher } from './publisher';
import { readDownloads } from './readers';

/** The first and last days wanted, as `2024-01-31`. */
export interface Window {
  start?: string;
  end?: string;
}

interface Service {
  publisher: Publisher;
  description: string;
  /** Those that choose what to download. */
  options: readonly ImportOption[];
  /** Downloads into the collector, and gives the replies that it used. */
  fetch(
    options: ImportOptions,
    window: Window,
    collector: Collector,
    progress: Progress,
  ): Promise<{ files: InputFile[]; releaseDate?: string }>;
}

const WINDOW_OPTIONS: readonly ImportOption[] = [
  { name: 'start', description: 'the first period, as 2024, 2024-Q1, 2024-01 or 2024-01-31' },
  { name: 'end', description: 'the last period' },
];

const SILENCE_ALLOWED = 60_000;

export function sourceOf(service: Service): Source<SeriesCollection> {
  const { publisher, description } = service;
  const choosing = [...service.options, ...WINDOW_OPTIONS];
  const isChoosing = ({ name }: ImportOption): boolean => choosing.some((option) => option.name === name);
  const reading = publisher.options.filter((option) => !isChoosing(option));
  return defineSource<SeriesCollection>({
    name: publisher.format,
    description,
    options: [
      ...choosing,
      ...reading,
      { name: 'from', attachment: true, description: 'a file or folder of downloads; nothing is fetched' },
    ],
    async load(options, { attachments, progress }) {
      const given = attachments.get('from');
      if (given) {
        const idle = choosing.find(
          ({ name }) => options[name] !== undefined && !publisher.options.some((own) => own.name === name),
        );
        if (idle) refuse(`--${idle.name} chooses what to download, and --from downloads nothing.`);
        return { ...(await readDownloads(publisher, given, options)), files: given };
      }
      const { start, end } = windowOf(options);
      const collector = new Collector(parseFrequency(options.frequency));
      const fetched = await service.fetch(options, { start, end }, collector, progress);
      const overlaps = (period: Period): boolean =>
        (!start || lastDayOf(period) >= start) && (!end || firstDayOf(period) <= end);
      const { data, notes } = collector.finish(overlaps);
      if (data.series.length === 0) throw new TramaError('NOT_FOUND', 'The service has no such values.');
      return { kind: TIME_SERIES, data, notes, citation: publisher.citation, ...fetched };
    },
  });
}

export function refuse(cause: string): never {
  throw new TramaError('BAD_INPUT', cause);
}

function windowOf(options: ImportOptions): Window {
  const start = options.start === undefined ? undefined : firstDayOf(parsePeriod(options.start));
  const end = options.end === undefined ? undefined : lastDayOf(parsePeriod(options.end));
  if (start && end && start > end) refuse(`--start ${options.start} is after --end ${options.end}.`);
  return { start, end };
}

/** The distinct items of an option such as `433,24363`. Only what fits `shape` can reach an address. */
export function listIn(flag: string, text: string | undefined, shape: RegExp, example: string): string[] {
  if (text === undefined) refuse(`Give ${flag}, as in ${flag} ${example}.`);
  const items = text.split(',').map((item) => item.trim());
  const odd = items.find((item) => !shape.test(item));
  if (odd !== undefined) refuse(`${flag} takes values such as ${example}, not "${odd}".`);
  return [...new Set(items)];
}

/** A service's address is a setting of the machine. */
export function addressOf(setting: string, usual: string): string {
  return (process.env[setting] || usual).replace(/\/+$/, '');
}

/** Nothing is cached: a kept reply would pass for a new vintage. */
export function fetchReply(
  address: string,
  options: Pick<DownloadOptions, 'name' | 'check' | 'progress' | 'acceptStatuses'>,
): Promise<InputFile> {
  return download(address, { ...options, timeout: SILENCE_ALLOWED });
}
