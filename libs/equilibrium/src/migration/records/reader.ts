import { TramaError, type Table } from '@trama/model';
import { defineReader, Fit, TABLE } from '@trama/plugin-sdk';
import { fieldsOf, membersOf, readPrefixMap, withWorkspace } from '@trama/trade-estimation';
import { movesOf, wagesOf } from './aggregates';
import { writeCodes } from './codes';
import { ledgerNotes, pickMainJobs } from './main-jobs';
import { NEEDED_FIELDS, WORKER_OPTIONS, workerSettings, workerVocabulary } from './options';
import { stageRecords } from './staging';

/** Enough to get past a folder's read-me and layout files. */
const FILES_TO_JUDGE_BY = 3;

const CONCORDANCE = { flag: '--sectors', source: /activity/, target: /sector/ };

export const workerRecordsReader = defineReader<Table>({
  format: 'worker-records',
  description:
    'Jobs by worker and year, in CSV or Parquet, added up into moves between regions and sectors, or mean pay.',
  options: WORKER_OPTIONS,
  streams: true,
  confidential: true,
  async detect(files, options) {
    let seen = 0;
    try {
      const { vocabulary } = workerVocabulary(options.columns);
      for (const file of membersOf(files)) {
        const fields = await fieldsOf(file, vocabulary, options);
        if (NEEDED_FIELDS.every((field) => fields.has(field))) return Fit.CERTAIN;
        if (++seen === FILES_TO_JUDGE_BY) break;
      }
    } catch (error) {
      // The files, or --columns, are another format's, whose reader has more to say.
      if (!(error instanceof TramaError)) throw error;
    }
    return Fit.NONE;
  },
  async read(files, options, { attachments, progress }) {
    const settings = workerSettings(options);
    const listed = attachments.get('sectors');
    const concordance = listed && (await readPrefixMap(listed, CONCORDANCE));
    const inputBytes = files.reduce((total, { size }) => total + size, 0);
    return withWorkspace({ megabytes: settings.memory, inputBytes }, progress, async (workspace) => {
      const staged = await stageRecords(workspace, files, options, settings);
      workspace.step(0.5, 'Finding main jobs');
      const codes = await writeCodes(workspace, concordance);
      await pickMainJobs(workspace);
      const ledger = await ledgerNotes(workspace, settings, staged.malformed);
      workspace.step(0.8, 'Adding up');
      const { table, notes } = await (settings.wantsWages ? wagesOf : movesOf)(workspace, codes, settings);
      return { kind: TABLE, data: table, notes: [...ledger, ...notes, ...codes.notes, ...staged.notes] };
    });
  },
});
