import { unpack, type InputFile } from '@trama/files';
import { fromSupplyUse, IO_TABLE } from '@trama/io-core';
import { TramaError, type IoTable, type ProductDetail } from '@trama/model';
import { defineSource, stageOf, type ImportOptions, type SourceContext } from '@trama/plugin-sdk';
import { DEFAULT_EDITION, downloadArchives, withDirections } from './archives';
import { findRegionalAccounts, findSupplyUse } from './find-inputs';
import { Folder } from './folder';
import { interstateTable } from './recipe';
import { placeExports } from './state-exports';
import { readStateTable } from './state-table';

/** The series of 68 activities starts here. */
const FIRST_YEAR = 2010;

export const brazilSource = defineSource<IoTable>({
  name: 'brazil',
  description:
    "the input-output table of Brazil's 27 states and 68 activities, estimated from IBGE's national and regional accounts",
  options: [
    { name: 'year', description: `the year, from ${FIRST_YEAR} (required)` },
    {
      name: 'from',
      attachment: true,
      description: "a folder that holds IBGE's files, zipped or not; nothing is downloaded",
    },
    {
      name: 'jobs',
      attachment: true,
      description: 'jobs or wages by state and activity, to place each activity',
    },
    {
      name: 'exports',
      attachment: true,
      description: 'exports by state and customs code (Comex Stat), or by state and activity',
    },
    {
      name: 'ncm',
      attachment: true,
      description: "the table from NCM codes to IBGE's products, if it is not under --from",
    },
    { name: 'exponent', description: 'trade falls with distance to this power (default 1)' },
    {
      name: 'edition',
      description: `the edition of IBGE's archives to download (default ${DEFAULT_EDITION}, or the year if later)`,
    },
    { name: 'sheet', description: 'the sheet of the --jobs workbook' },
    { name: 'encoding', description: 'the encoding of --jobs and --exports, if they are text files' },
    { name: 'decimal', choices: ['point', 'comma'], description: 'the decimal mark in --jobs and --exports' },
  ],
  async load(options, context) {
    const { progress, attachments } = context;
    const { year, edition, exponent } = settingsOf(options, context);
    const [jobsFile, exportsFile] = [oneFile(context, 'jobs'), oneFile(context, 'exports')];
    const explain = (error: unknown): never => {
      throw withDirections(error, edition);
    };
    const folder = new Folder(
      attachments.get('from') ??
        (await downloadArchives(edition, { ...context, progress: stageOf(progress, 0, 0.3) }).catch(explain)),
    );
    const supplyUse = await findSupplyUse(folder, year, stageOf(progress, 0.3, 0.4)).catch(explain);
    const accounts = await findRegionalAccounts(folder, year, stageOf(progress, 0.4, 0.8)).catch(explain);

    progress(0.8, 'Estimating the national table');
    const estimate = fromSupplyUse(supplyUse.value.data);
    const national = {
      ...estimate.table,
      year,
      productDetail: estimate.table.productDetail as ProductDetail,
    };
    const { sheet, decimal, encoding } = options;
    const jobs = jobsFile && (await readStateTable(jobsFile, national.sectors, { sheet, decimal, encoding }));
    const translators = attachments.get('ncm');
    const exports =
      exportsFile &&
      (await placeExports(exportsFile, national, translators ? new Folder(translators) : folder, {
        decimal,
        encoding,
      }));
    const refinements = { jobs, placedExports: exports?.placed, exponent };
    const { table, notes } = interstateTable(
      national,
      accounts.value,
      refinements,
      stageOf(progress, 0.9, 1),
    );
    const sources = [supplyUse, accounts, exports];
    return {
      kind: IO_TABLE,
      data: table,
      notes: [
        ...[supplyUse, supplyUse.value, accounts, estimate, jobs, exports].flatMap(
          (part) => part?.notes ?? [],
        ),
        ...notes,
      ],
      files: [
        ...new Set(
          [...sources.flatMap((source) => source?.files ?? []), jobsFile ?? [], exportsFile ?? []].flat(),
        ),
      ],
      citation: `Estimated from ${supplyUse.value.citation}, and IBGE, Sistema de Contas Regionais, ${accounts.value.edition}`,
    };
  },
});

function settingsOf(
  options: ImportOptions,
  { attachments }: SourceContext,
): { year: number; edition: number; exponent?: number } {
  const refuse = (cause: string): never => {
    throw new TramaError('BAD_INPUT', cause);
  };
  const yearOf = (flag: string, text: string, least: number): number =>
    /^\d{4}$/.test(text) && Number(text) >= least
      ? Number(text)
      : refuse(`${flag} takes a year from ${least} on, not "${text}".`);
  const year = yearOf('--year', options.year ?? refuse('Give the year, as in --year 2019.'), FIRST_YEAR);
  if (attachments.has('ncm') && !attachments.has('exports'))
    refuse('--ncm has an effect only with --exports.');
  if (options.sheet !== undefined && !attachments.has('jobs'))
    refuse('--sheet has an effect only with --jobs.');
  if (options.edition !== undefined && attachments.has('from'))
    refuse('--edition chooses what to download, and --from downloads nothing.');
  if (options.exponent !== undefined && !/^\d+(?:\.\d+)?$/.test(options.exponent)) {
    refuse(`--exponent takes a number such as 1.5, not "${options.exponent}".`);
  }
  return {
    year,
    edition:
      options.edition === undefined
        ? Math.max(year, DEFAULT_EDITION)
        : yearOf('--edition', options.edition, year),
    exponent: options.exponent === undefined ? undefined : Number(options.exponent),
  };
}

function oneFile({ attachments }: SourceContext, option: string): InputFile | undefined {
  const given = attachments.get(option);
  const files = given && unpack(given);
  if (!files || files.length === 1) return files?.[0];
  throw new TramaError('BAD_INPUT', `--${option} takes one file, and was given ${files.length}.`);
}
