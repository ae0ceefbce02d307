import { decodeText, parseJson, type InputFile } from '@trama/files';
import { TramaError } from '@trama/model';
import { stageOf, type Progress } from '@trama/plugin-sdk';
import { recordsIn } from '../json';
import { addressOf, fetchReply, refuse, sourceOf } from '../loading';
import { headOf, isJson } from '../publisher';
import { metadataIn, type TableMetadata } from './aggregates';
import { CellWriter } from './cells';
import { SIDRA } from './files';
import { NUMBER, pathOf, queriesOf, selectionOf, split } from './query';
import { readValues } from './values';

/** At 50,000 values a request, more than this would not fit in memory. */
const MOST_REQUESTS = 200;

export const sidraSource = sourceOf({
  publisher: SIDRA,
  description: "a table of IBGE's SIDRA, as series",
  options: [
    { name: 'table', description: 'the number of the table (required)' },
    { name: 'variables', description: 'the codes of the variables, as 12606,12607 (default all)' },
    {
      name: 'categories',
      description: 'classification:category pairs, as 544:129314,544:129315 or 544:all (default the totals)',
    },
    {
      name: 'regions',
      description:
        'BR, states (ES), municipalities (3205309), levels (n3) or a level in a state (n6:ES) (default BR)',
    },
  ],
  async fetch(options, window, collector, progress) {
    const number = options.table ?? refuse('Give --table, as in --table 8888.');
    if (!NUMBER.test(number)) refuse(`--table takes one number, such as 8888, not "${number}".`);
    if (options.frequency !== undefined) refuse('--frequency has an effect only with --from.');
    const selection = selectionOf(options);
    const { table, file } = await fetchMetadata(String(Number(number)), stageOf(progress, 0, 0.05));

    const files = [file];
    const writer = new CellWriter(collector);
    const waiting = queriesOf(selection, window, table);
    for (let asked = 1, query = waiting.shift(); query; asked++, query = waiting.shift()) {
      if (asked + waiting.length > MOST_REQUESTS) {
        const cause = `This would take over ${MOST_REQUESTS} requests. Ask for fewer periods, variables, categories or regions.`;
        throw new TramaError('TOO_LARGE', cause);
      }
      const done = 0.05 + (0.95 * (files.length - 1)) / (files.length + waiting.length);
      const name = `tabela${table.table}.${files.length}.json`;
      const reply = await fetchValues(pathOf(query, table), name, stageOf(progress, done, done));
      if (isJson(reply)) {
        readValues(recordsIn(parseJson(reply), 'values', { file: name }), { file: name }, writer, collector);
        files.push(reply);
        continue;
      }
      const complaint = decodeText(reply).text.trim().slice(0, 300);
      const excess = /solicitados: (\d+) excedeu o limite: ([1-9]\d*)/.exec(complaint);
      if (!excess) throw new TramaError('DOWNLOAD_FAILED', `SIDRA refused the request: "${complaint}".`);
      waiting.unshift(...split(query, Math.max(2, Math.ceil(Number(excess[1]) / Number(excess[2]))), table));
    }
    return { files };
  },
});

async function fetchMetadata(
  number: string,
  progress: Progress,
): Promise<{ table: TableMetadata; file: InputFile }> {
  const base = addressOf('TRAMA_AGREGADOS_URL', 'https://servicodados.ibge.gov.br');
  const name = `tabela${number}.metadata.json`;
  const file = await fetchReply(`${base}/api/v3/agregados/${number}/metadados`, {
    name,
    progress,
    check: parseJson,
  });
  return { file, table: { ...metadataIn(parseJson(file), { file: name }), table: number } };
}

/** The values, or the sentence with which the service refuses them. */
function fetchValues(path: string, name: string, progress: Progress): Promise<InputFile> {
  return fetchReply(`${addressOf('TRAMA_SIDRA_URL', 'https://apisidra.ibge.gov.br')}/values${path}`, {
    name,
    progress,
    acceptStatuses: [400],
    check: (file) => (isJson(file) || /^\s*</.test(headOf(file))) && parseJson(file),
  });
}
