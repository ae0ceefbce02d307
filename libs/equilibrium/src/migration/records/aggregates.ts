// Adds up `jobs` into the tables that are stored.
import { counted, note, TramaError, type Column, type Note, type Table } from '@trama/model';
import type { Workspace } from '@trama/trade-estimation';
import type { MarketCodes } from './codes';
import { isOfAge, yearSpanOf } from './main-jobs';
import type { WorkerSettings } from './options';

/** The rows are returned in memory, at about 100 bytes each. */
const ROWS_PER_MEGABYTE = 10_000;

export interface Aggregate {
  table: Table;
  notes: Note[];
}

const numbers = (name: string, values: Float64Array): Column => ({ name, type: 'number', values });

function texts(name: string, positions: Float64Array, codes: readonly string[]): Column {
  return { name, type: 'text', values: Array.from(positions, (at) => (at === 0 ? null : codes[at - 1])) };
}

/**
 * Each job answers for the moves from its own year until the worker's next job, and a worker's first job also for
 * those before it. In all the years that it spans but its own, the worker is non-employed in its region.
 */
export async function movesOf(
  workspace: Workspace,
  codes: MarketCodes,
  settings: WorkerSettings,
): Promise<Aggregate> {
  const { first, last, notes } = await yearSpanOf(workspace);
  const { year } = settings;
  if (year !== undefined && (year < first || year >= last)) {
    throw new TramaError('BAD_INPUT', `--year is ${year}, and the moves start in ${first} to ${last - 1}.`);
  }
  await workspace.run(`CREATE TABLE moves AS
    SELECT start AS year, region AS originRegion, CASE WHEN start = year THEN sector ELSE 0 END AS originSector,
      CASE WHEN start + 1 = nextYear THEN nextRegion ELSE region END AS destinationRegion,
      CASE WHEN start + 1 = nextYear THEN nextSector WHEN start + 1 = year THEN sector ELSE 0 END AS destinationSector,
      count(*) AS workers
    FROM (SELECT *, unnest(range(greatest(since, born + ${settings.minAge}),
        least(nextYear, ${last}, born + ${settings.maxAge}))) AS start
      FROM (SELECT year, region, sector, born, lead(year) OVER career AS nextYear, lead(region) OVER career AS nextRegion,
          lead(sector) OVER career AS nextSector, CASE WHEN lag(year) OVER career IS NULL THEN ${first} ELSE year END AS since
        FROM jobs WINDOW career AS (PARTITION BY worker ORDER BY year)))
    WHERE start = ${year ?? 'start'} GROUP BY 1, 2, 3, 4, 5`);
  const places = 'originRegion + originSector + destinationRegion + destinationSector';
  const unknown = await workspace.number(`SELECT sum(workers) FROM moves WHERE ${places} IS NULL`);
  const known = `FROM moves WHERE ${places} IS NOT NULL`;
  const rows = await workspace.number(`SELECT count(*) ${known}`);
  if (rows === 0) throw new TramaError('MISSING_DATA', 'No worker has a known place in two years in a row.');
  if (rows > ROWS_PER_MEGABYTE * settings.memory) {
    const cause = `The moves fill ${counted(rows, 'row')}. Group the activities with --sectors, or raise --memory to ${Math.ceil(rows / ROWS_PER_MEGABYTE)}.`;
    throw new TramaError('TOO_LARGE', cause);
  }
  const moves = await workspace.columns(`SELECT * ${known} ORDER BY ALL`);
  const columns = [
    numbers('year', moves.year),
    texts('originRegion', moves.originRegion, codes.regions),
    texts('originSector', moves.originSector, codes.sectors),
    texts('destinationRegion', moves.destinationRegion, codes.regions),
    texts('destinationSector', moves.destinationSector, codes.sectors),
    numbers('workers', moves.workers),
  ];
  notes.push(
    note(
      'NON_EMPLOYMENT',
      'A row counts workers in its origin in its year and in its destination a year later. An empty sector is ' +
        'non-employment: a year with no active record, which includes any work that the records do not cover.',
    ),
  );
  if (unknown > 0) {
    const message = `Left out ${counted(unknown, 'move')} from or to an unknown region, sector or status.`;
    notes.push(note('UNKNOWN_MOVES', message));
  }
  const small = moves.workers.filter((workers) => workers < settings.minWorkers).length;
  if (small > 0) {
    const message = `Fewer than ${settings.minWorkers} workers are in ${counted(small, 'row')}, which the model needs. Review the table before you publish it.`;
    notes.push(note('SMALL_CELLS', message));
  }
  return { table: { columns }, notes };
}

export async function wagesOf(
  workspace: Workspace,
  codes: MarketCodes,
  settings: WorkerSettings,
): Promise<Aggregate> {
  await workspace.run(`CREATE TABLE wages AS
    SELECT year, region, sector, fsum(pay) / count(pay) AS wage, count(pay) AS workers, count(*) - count(pay) AS unpaid
    FROM jobs WHERE region IS NOT NULL AND sector > 0 AND ${isOfAge(settings)} AND year = ${settings.year ?? 'year'}
    GROUP BY year, region, sector`);
  const { minWorkers } = settings;
  const wages = await workspace.columns(
    `SELECT * FROM wages WHERE workers >= ${minWorkers} ORDER BY year, region, sector`,
  );
  if (wages.year.length === 0) {
    throw new TramaError(
      'MISSING_DATA',
      `No region and sector has ${minWorkers} paid workers in ${settings.year ?? 'a year'} (--min-workers).`,
    );
  }
  const unpaid = await workspace.number('SELECT sum(unpaid) FROM wages');
  const hidden = await workspace.number(`SELECT count(*) FROM wages WHERE workers < ${minWorkers}`);
  const notes: Note[] = [];
  if (unpaid > 0)
    notes.push(note('WITHOUT_PAY', `The means leave out ${counted(unpaid, 'job')} with no pay above zero.`));
  if (hidden > 0) {
    notes.push(
      note('SUPPRESSED', `Left out ${counted(hidden, 'mean')} of fewer than ${minWorkers} workers.`),
    );
  }
  const columns = [
    numbers('year', wages.year),
    texts('region', wages.region, codes.regions),
    texts('sector', wages.sector, codes.sectors),
    numbers('wage', wages.wage),
    numbers('workers', wages.workers),
  ];
  return { table: { columns }, notes };
}
