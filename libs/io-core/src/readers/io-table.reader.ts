import type { IoTable } from '@trama/model';
import { defineReader, Fit } from '@trama/plugin-sdk';
import { IO_TABLE } from '../table/kind';
import { readTable } from './read-table';
import { eligible } from './sources/choose';
import { openFiles } from './sources/open-files';
import { Evidence, isFinalDemandFor, survey } from './sources/survey';

export const ioTableReader = defineReader<IoTable>({
  format: 'io-table',
  description:
    'A labelled input-output table, national or interregional, with any files of accounts beside it.',
  options: [
    { name: 'unit', description: 'the money unit, such as "R$ million"' },
    { name: 'year', description: "the table's year, or which to read when a file holds several" },
    { name: 'region', description: "the code of a national table's region" },
    { name: 'tolerancePercent', description: 'the largest gap to accept between a total and its parts' },
    { name: 'flows', description: 'the range of the intermediate flows, such as C5:N16' },
    { name: 'finalDemand', description: 'the ranges of final demand, with commas between them' },
    { name: 'output', description: 'the range of the row or column of output' },
    {
      name: 'accounts',
      description: 'the ranges of value added, jobs and other rows, with commas between them',
    },
  ],
  async detect(files, options) {
    if (options.flows !== undefined) return Fit.CERTAIN;
    const { sheets } = await openFiles(files, options);
    const candidates = eligible(sheets, options).flatMap((sheet) => survey(sheet, options) ?? []);
    const isTable = candidates.some(
      (candidate) =>
        candidate.evidence > Evidence.SQUARE ||
        sheets.some((sheet) => sheet !== candidate.sheet && isFinalDemandFor(sheet, candidate)),
    );
    return isTable ? Fit.LIKELY : Fit.NONE;
  },
  async read(files, options) {
    const { table, notes } = readTable(await openFiles(files, options), options);
    return { kind: IO_TABLE, data: table, notes };
  },
});
