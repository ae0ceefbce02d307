// Finds IBGE's two inputs by what the files hold. Their names play no part.
import type { InputFile } from '@trama/files';
import { listSome, note, TramaError, type Note, type SupplyUse } from '@trama/model';
import type { Draft, Progress } from '@trama/plugin-sdk';
import { levelOf } from '../ibge/edition';
import { isAtPreviousPrices, isMip, survey, type IbgeSheet } from '../ibge/sheets';
import { readTru } from '../ibge/tru';
import type { Folder } from './folder';
import { editionsOf, gapsIn, regionalAccountsOf, type RegionalAccounts } from './regional-accounts';
import { regionalBlocksOf, type RegionalBlock } from './regional-blocks';

const LEVEL = 68;

/** What was found, and the given files that hold it. */
export interface Found<Value> {
  value: Value;
  files: InputFile[];
  notes: Note[];
}

export async function findSupplyUse(
  folder: Folder,
  year: number,
  progress: Progress,
): Promise<Found<Draft<SupplyUse>>> {
  const found: { file: InputFile; sheet: IbgeSheet }[] = [];
  const holding = (part: IbgeSheet['part'], wanted = year): InputFile[] =>
    found.filter(({ sheet }) => sheet.part === part && sheet.year === wanted).map(({ file }) => file);
  for (const round of folder.rounds(['de bens e servi', String(year)])) {
    for (const [at, file] of round.entries()) {
      progress(at / round.length, 'Looking for the supply and use tables');
      if ((await folder.sheetsOf(file)).length === 0) continue;
      const { sheets } = await survey([file]);
      const usable = sheets.filter(
        (sheet) => !isMip(sheet) && !isAtPreviousPrices(sheet) && levelOf(sheet, sheets) === LEVEL,
      );
      found.push(...usable.map((sheet) => ({ file, sheet })));
    }
    const [supply, use] = [holding('make'), holding('valueAdded')];
    if (supply.length === 0 || use.length === 0) continue;
    const chosen = [...new Set([supply[0], use[0]])];
    const names = chosen.map(({ name }) => name);
    const others = [...supply, ...use].filter((file) => !chosen.includes(file)).map(({ name }) => name);
    const passedOver =
      others.length > 0 ? ` The tables of ${year} in ${listSome(others)} were not used.` : '';
    return {
      value: await readTru(chosen, { year, level: LEVEL }),
      files: folder.holdersOf(names),
      notes: [
        note(
          'NATIONAL_TABLES',
          `The supply and use tables of ${year} are from ${names.join(' and ')}.${passedOver}`,
        ),
      ],
    };
  }
  const years = found
    .map(({ sheet }) => sheet.year)
    .filter((each) => holding('make', each).length && holding('valueAdded', each).length);
  throw notFound(`supply and use tables of ${year} (Tabela 1 and Tabela 2, 68 activities)`, years, folder);
}

export async function findRegionalAccounts(
  folder: Folder,
  year: number,
  progress: Progress,
): Promise<Found<RegionalAccounts>> {
  const blocks: RegionalBlock[] = [];
  for (const round of folder.rounds(['VALOR A PRE'])) {
    for (const [at, file] of round.entries()) {
      progress(at / round.length, 'Reading the regional accounts');
      blocks.push(...(await folder.sheetsOf(file)).flatMap(regionalBlocksOf));
    }
    const complete = editionsOf(blocks, year).find((edition) => gapsIn(edition).length === 0);
    if (!complete) continue;
    const value = regionalAccountsOf(complete, year);
    const files = folder.holdersOf(value.files);
    const message = `The states' output and value added are from the ${value.edition} edition of the regional accounts, in ${listSome(
      files.map(({ name }) => name),
      3,
    )}.`;
    return { value, files, notes: [note('REGIONAL_ACCOUNTS', message)] };
  }
  const [fullest] = editionsOf(blocks, year).sort((a, b) => b.length - a.length) as (
    RegionalBlock[] | undefined
  )[];
  if (fullest) {
    throw new TramaError(
      'MISSING_DATA',
      `The regional accounts of ${year} lack ${listSome(gapsIn(fullest), 5)}.${faultsOf(folder)}`,
    );
  }
  throw notFound(
    `regional accounts of ${year} (conta da produção, 18 activities)`,
    blocks.flatMap(({ rows }) => [...rows.keys()]),
    folder,
  );
}

function notFound(subject: string, years: number[], folder: Folder): TramaError {
  const others = [...new Set(years)].sort((a, b) => a - b);
  const only = others.length > 0 ? `, only those of ${others.join(', ')}` : '';
  return new TramaError('NOT_FOUND', `The files hold no ${subject}${only}.${faultsOf(folder)}`);
}

function faultsOf({ faults }: Folder): string {
  return faults.size > 0 ? ` Some files could not be opened. ${[...faults].slice(0, 3).join(' ')}` : '';
}
