import { parseFrequency, parseJson, type InputFile, type WrittenPeriod } from '@trama/files';
import { TramaError } from '@trama/model';
import { stageOf, type Progress } from '@trama/plugin-sdk';
import { frequencyShownBy } from '../frequency';
import { addressOf, fetchReply, listIn, sourceOf, type Window } from '../loading';
import { complaintIn, rowsOf, SGS } from './files';
import { SGS_CODE, sgsHeading } from './known-series';

/** The most that the service gives of a series' latest values, and of a daily series' years. */
const MOST_LATEST = 20;
const MOST_YEARS = 10;

/** Where a search without --start begins. */
const EARLIEST = { daily: '1950-01-01', other: '1800-01-01' };

export const sgsSource = sourceOf({
  publisher: SGS,
  description: "series of the Banco Central's SGS",
  options: [{ name: 'series', description: 'the codes, as 433,24363 (required)' }],
  async fetch(options, window, collector, progress) {
    const codes = listIn('--series', options.series, SGS_CODE, '433,24363');
    const files: InputFile[] = [];
    for (const [at, code] of codes.entries()) {
      const stage = stageOf(progress, at / codes.length, (at + 1) / codes.length);
      // The latest values show that the series exists, where it ends and how often it comes.
      const latest = await ask(code, `/ultimos/${MOST_LATEST}?formato=json`, 'latest', stageOf(stage, 0, 0));
      if (latest.rows.length === 0) throw new TramaError('NOT_FOUND', `SGS has no series ${code}.`);
      const dates = latest.rows.map(({ date }) => date);
      const known = sgsHeading(code);
      const frequency =
        parseFrequency(options.frequency) ?? known.frequency ?? frequencyShownBy(dates, known.key);
      const isDaily = (frequency ?? 'DAILY') === 'DAILY';
      const lastYear = Math.max(...dates.map(({ year }) => year));
      const windows = windowsOf(window, isDaily, lastYear);

      let count = 0;
      for (const [part, { start, end }] of windows.entries()) {
        const query = `?formato=json&dataInicial=${dayFirst(start)}&dataFinal=${dayFirst(end)}`;
        const share = stageOf(stage, part / windows.length, (part + 1) / windows.length);
        const { file, rows } = await ask(code, query, start, share);
        for (const { date, value } of rows) {
          collector.add({ ...known, frequency }, date, value, { file: file.name });
        }
        if (rows.length > 0) files.push(file);
        count += rows.length;
      }
      if (count === 0) collector.noteEmpty(known.key);
    }
    return { files };
  },
});

function windowsOf(window: Window, isDaily: boolean, lastYear: number): Required<Window>[] {
  const first = window.start ?? EARLIEST[isDaily ? 'daily' : 'other'];
  const [last] = [`${lastYear}-12-31`, window.end ?? '9999'].sort();
  const windows: Required<Window>[] = [];
  for (let start = first; start <= last;) {
    const year = isDaily ? Math.min(Number(start.slice(0, 4)) + MOST_YEARS - 1, lastYear) : lastYear;
    const [end] = [`${String(year).padStart(4, '0')}-12-31`, last].sort();
    windows.push({ start, end });
    if (end === last) break;
    start = `${String(year + 1).padStart(4, '0')}-01-01`;
  }
  return windows;
}

function dayFirst(day: string): string {
  return day.split('-').reverse().join('/');
}

async function ask(
  code: string,
  query: string,
  label: string,
  progress: Progress,
): Promise<{ file: InputFile; rows: { date: WrittenPeriod; value: number }[] }> {
  const base = addressOf('TRAMA_SGS_URL', 'https://api.bcb.gov.br');
  const file = await fetchReply(`${base}/dados/serie/bcdata.sgs.${code}/dados${query}`, {
    name: `bcdata.sgs.${code}.${label}.json`,
    acceptStatuses: [400, 404, 406],
    check: (reply) => parseJson(reply),
    progress,
  });
  const reply = parseJson(file);
  const complaint = complaintIn(reply);
  // Only the service's own words mark an empty window. Any other 404 would leave a gap that nobody sees.
  if (complaint && /value\(s\) not found/i.test(complaint)) return { file, rows: [] };
  if (complaint) throw new TramaError('DOWNLOAD_FAILED', `SGS refused series ${code}: "${complaint}".`);
  return { file, rows: rowsOf(reply, file) };
}
