// Brings every record into the table `records`, where a worker is a hash that lasts as long as the workspace.
import type { InputFile } from '@trama/files';
import { counted, note, TramaError, type Note } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';
import {
  fieldsOf,
  identifierOf,
  looksLikeTable,
  membersOf,
  numberIn,
  openTable,
  scan,
  taxpayerOf,
  textIn,
  unrounded,
  type RowSource,
  type Workspace,
} from '@trama/trade-estimation';
import { NEEDED_FIELDS, workerVocabulary, type WorkerSettings } from './options';

export interface StagedRecords {
  /** Lines that did not split into the header's columns. */
  malformed: number;
  notes: Note[];
}

export async function stageRecords(
  workspace: Workspace,
  files: readonly InputFile[],
  options: ImportOptions,
  { wantsWages }: WorkerSettings,
): Promise<StagedRecords> {
  const { vocabulary, named } = workerVocabulary(options.columns);
  const needed = new Set([...NEEDED_FIELDS, ...named]);
  if (wantsWages) needed.add('pay');
  if (options.minAge !== undefined || options.maxAge !== undefined) needed.add('age');
  const layout = { vocabulary, needed: [...needed], amounts: ['pay', 'tenure', 'age'] };
  await workspace.run(`CREATE TABLE records (worker UBIGINT, year INTEGER, region VARCHAR, sector VARCHAR,
    pay DOUBLE, tenure DOUBLE, age DOUBLE, active BOOLEAN)`);

  const notes = new Map<string, Note>();
  let [malformed, skipped] = [0, 0];
  let first: { name: string; fields: string } | undefined;
  for (const [at, given] of files.entries()) {
    for (const file of membersOf([given])) {
      workspace.step((0.5 * at) / files.length, 'Reading');
      if (!looksLikeTable(file) && (await fieldsOf(file, vocabulary, options)).size < 3) {
        skipped++;
        continue;
      }
      const source = await openTable(workspace, file, layout, options);
      const fields = [...source.fields.keys()].join(', ');
      first ??= { name: file.name, fields };
      // A rule that held in some years alone would show up as moves.
      if (fields !== first.fields) {
        const cause = `It has ${fields}, but ${first.name} has ${first.fields}. Every file needs the same fields.`;
        throw new TramaError('UNRECOGNISED_LAYOUT', cause, { file: file.name });
      }
      malformed += await scan(workspace, file.name, source, `INSERT INTO records ${recordsIn(source)}`);
      for (const each of source.notes) notes.set(each.message, each);
    }
  }
  const passed = note('FILES_SKIPPED', `Passed over ${counted(skipped, 'file')} with no table.`);
  return { malformed, notes: [...notes.values(), ...(skipped > 0 ? [passed] : [])] };
}

/** `active` is null where it cannot be read. */
function recordsIn(source: RowSource): string {
  const trimmed = (field: string): string => `trim(coalesce(${textIn(source, field)}, ''), ' \t\u00a0')`;
  const flag = `lower(${trimmed('active')})`;
  const active = source.fields.has('active')
    ? `CASE WHEN ${flag} IN ('1', '1.0', 'true', 'yes', 'y', 'sim', 's', 'verdadeiro') THEN true
        WHEN ${flag} IN ('0', '0.0', 'false', 'no', 'n', 'não', 'nao', 'falso') THEN false END`
    : 'true';
  const isFilled = [...source.fields.keys()].map((field) => `${textIn(source, field)} IS NOT NULL`);
  return String.raw`SELECT CASE WHEN ltrim(identifier, '0') NOT IN ('', 'NA', 'NAN', 'NULL') THEN ${taxpayerOf('identifier')} END,
      CASE WHEN year BETWEEN 1900 AND 2200 AND year = floor(year) THEN year
        ELSE TRY_CAST(regexp_extract(date, '^(\d{4})-\d\d-\d\d', 1) AS INTEGER) END,
      region, sector, pay, tenure, age, active
    FROM (SELECT *, ${identifierOf('workerText')} AS identifier
      FROM (SELECT ${unrounded(textIn(source, 'worker'))} AS workerText, ${textIn(source, 'year')} AS date,
          ${['year', 'pay', 'tenure', 'age'].map((field) => `${numberIn(source, field)} AS ${field}`).join(', ')},
          ${trimmed('region')} AS region, ${trimmed('sector')} AS sector, ${active} AS active
        FROM ${source.from} WHERE ${isFilled.join(' OR ')}))`;
}
