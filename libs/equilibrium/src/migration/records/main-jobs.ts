// Picks one record for each worker and year, in the table `jobs`, and accounts for all the others.
import { caveat, counted, listSome, note, TramaError, type Note } from '@trama/model';
import type { Workspace } from '@trama/trade-estimation';
import type { WorkerSettings } from './options';

/** A change in the number of workers from one year to the next that suggests a missing file. */
const SUSPECT_CHANGE = 0.25;

const LEFT_OUT = {
  MALFORMED: "did not split into the header's columns",
  NO_WORKER: 'no identifier',
  NO_YEAR: 'no readable year',
  OTHER_JOB: "not the worker's main job of the year",
  OUTSIDE_AGES: 'too young or too old',
  UNKNOWN_STATUS: '"active" is neither yes nor no',
  UNKNOWN_REGION: 'no region',
  UNKNOWN_SECTOR: 'no sector, or one that --sectors lacks',
};

/** In `jobs`, sector 0 is non-employment, and a null region or sector is unknown. */
export async function pickMainJobs(workspace: Workspace): Promise<void> {
  await workspace.run(`CREATE TABLE jobs AS
    SELECT worker, year, regions.position AS region, active, CASE WHEN pay > 0 AND isfinite(pay) THEN pay END AS pay,
      CASE WHEN active THEN sectors.position WHEN NOT active THEN 0 END AS sector,
      CAST(min(CASE WHEN age > 0 AND age < 120 THEN year - floor(age) END) OVER (PARTITION BY worker) AS INTEGER) AS born
    FROM records LEFT JOIN region_codes regions ON records.region = regions.text
      LEFT JOIN sector_codes sectors ON records.sector = sectors.text
    WHERE worker IS NOT NULL AND year IS NOT NULL
    QUALIFY 1 = row_number() OVER (
      PARTITION BY worker, year ORDER BY active IS TRUE DESC, active IS NULL DESC,
        ${known('records.pay')} DESC NULLS LAST,
        ${known('tenure')} DESC NULLS LAST, sectors.position NULLS LAST, regions.position NULLS LAST)`);
}

const known = (column: string): string => `CASE WHEN isfinite(${column}) THEN ${column} END`;

export function isOfAge({ minAge, maxAge }: WorkerSettings): string {
  return `(born IS NULL OR year - born BETWEEN ${minAge} AND ${maxAge})`;
}

/** Records read = records used + those left out for each reason. */
export async function ledgerNotes(
  workspace: Workspace,
  settings: WorkerSettings,
  malformed: number,
): Promise<Note[]> {
  const [read] = await workspace.rows<Record<'records' | 'noWorker' | 'noYear' | 'unreadable', number>>(`
    SELECT count(*) AS records, count(*) FILTER (worker IS NULL) AS noWorker,
      count(*) FILTER (worker IS NOT NULL AND year IS NULL) AS noYear,
      count(*) FILTER (isnan(pay) OR isnan(tenure) OR isnan(age)) AS unreadable FROM records`);
  const verdicts = await workspace.rows<{ reason: string; records: number; ageless: number }>(`
    SELECT CASE WHEN NOT ${isOfAge(settings)} THEN 'OUTSIDE_AGES' WHEN active IS NULL THEN 'UNKNOWN_STATUS'
        WHEN region IS NULL THEN 'UNKNOWN_REGION' WHEN sector IS NULL THEN 'UNKNOWN_SECTOR' ELSE 'USED' END AS reason,
      count(*) AS records, count(*) - count(born) AS ageless FROM jobs GROUP BY reason`);
  const jobs = verdicts.reduce((total, { records }) => total + records, 0);
  const counts = new Map([
    ['MALFORMED', malformed],
    ['NO_WORKER', read.noWorker],
    ['NO_YEAR', read.noYear],
    ['OTHER_JOB', read.records - read.noWorker - read.noYear - jobs],
    ...verdicts.map(({ reason, records }) => [reason, records] as const),
  ]);
  const leftOut = Object.entries(LEFT_OUT).flatMap(([reason, why]) => {
    const count = counts.get(reason);
    return count ? [note(reason, `Left out ${counted(count, 'record')}: ${why}.`)] : [];
  });
  const used = verdicts.find(({ reason }) => reason === 'USED');
  const total = counted(read.records + malformed, 'record');
  if (!used) {
    const why = leftOut.map(({ message }) => ` ${message}`).join('');
    throw new TramaError('MISSING_DATA', `Nothing can be used of ${total}.${why}`);
  }
  const notes = [
    note('RECORDS_READ', `Read ${total}, and used ${counted(used.records, 'record')}.`),
    ...leftOut,
  ];
  if (read.unreadable > 0) {
    const message = `In ${counted(read.unreadable, 'record')} the pay, tenure or age is not a number, and was taken as missing.`;
    notes.push(note('UNREADABLE_NUMBERS', message));
  }
  if (used.ageless > 0) {
    const message = `No age is known for ${counted(used.ageless, 'record')} used, so those workers count in every year, even before they start work and after they retire.`;
    notes.push(caveat('WITHOUT_AGE', message));
  }
  return notes;
}

export interface YearSpan {
  first: number;
  last: number;
  notes: Note[];
}

/** Absence means non-employment, so a year that is missing from the files must not pass for one without jobs. */
export async function yearSpanOf(workspace: Workspace): Promise<YearSpan> {
  const years = await workspace.rows<{ year: number; workers: number }>(
    'SELECT year, count(*) AS workers FROM jobs GROUP BY year ORDER BY year',
  );
  if (years.length < 2) {
    throw new TramaError(
      'MISSING_DATA',
      `Moves need two years in a row, and all the records are of ${years[0].year}.`,
    );
  }
  const described = (at: number): string => `${years[at].year} (${counted(years[at].workers, 'worker')})`;
  const jumps: string[] = [];
  for (let at = 1; at < years.length; at++) {
    if (years[at].year > years[at - 1].year + 1) {
      const cause = `There are no records between ${described(at - 1)} and ${described(at)}. Add the missing years, or remove the stray records.`;
      throw new TramaError('MISSING_DATA', cause);
    }
    if (Math.abs(years[at].workers / years[at - 1].workers - 1) > SUSPECT_CHANGE) {
      jumps.push(`from ${described(at - 1)} to ${described(at)}`);
    }
  }
  const warning = caveat(
    'UNEVEN_YEARS',
    `Is a file missing? The number of workers jumps ${listSome(jumps)}.`,
  );
  return {
    first: years[0].year,
    last: years[years.length - 1].year,
    notes: jumps.length > 0 ? [warning] : [],
  };
}
