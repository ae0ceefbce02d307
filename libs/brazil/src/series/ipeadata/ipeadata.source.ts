import { TramaError } from '@trama/model';
import { stageOf, type Progress } from '@trama/plugin-sdk';
import { textIn } from '../json';
import { addressOf, fetchReply, listIn, sourceOf } from '../loading';
import { IPEADATA } from './files';
import { IPEADATA_CODE, readReplies, replyIn, type Reply } from './replies';

export const ipeadataSource = sourceOf({
  publisher: IPEADATA,
  description: 'series of Ipeadata',
  options: [{ name: 'series', description: 'the codes, as BM12_TJOVER12,PRECOS12_IPCA12 (required)' }],
  // The service ignores filters, so each series comes whole, and is cut to --start and --end afterwards.
  async fetch(options, _window, collector, progress) {
    const codes = listIn('--series', options.series, IPEADATA_CODE, 'BM12_TJOVER12');
    const replies: Reply[] = [];
    const updates: string[] = [];
    for (const [at, code] of codes.entries()) {
      const stage = stageOf(progress, at / codes.length, (at + 1) / codes.length);
      const metadata = await ask(`Metadados('${code}')`, `${code}.metadata.json`, stageOf(stage, 0, 0.1));
      const entry = metadata.entries.find(
        ({ SERCODIGO }) => textIn(SERCODIGO).toUpperCase() === code.toUpperCase(),
      );
      if (!entry) throw new TramaError('NOT_FOUND', `Ipeadata has no series ${code}.`);
      const values = await ask(`ValoresSerie(SERCODIGO='${code}')`, `${code}.json`, stageOf(stage, 0.1, 1));
      if (values.entries.length === 0)
        throw new TramaError('NOT_FOUND', `Ipeadata has no values of ${code}.`);
      readReplies([metadata, values], code, collector);
      replies.push(metadata, values);
      updates.push(textIn(entry.SERATUALIZACAO).slice(0, 10));
    }
    const isDated = updates.every((day) => /^\d{4}-\d\d-\d\d$/.test(day));
    return {
      files: replies.map(({ file }) => file),
      releaseDate: isDated ? updates.sort().at(-1) : undefined,
    };
  },
});

async function ask(resource: string, name: string, progress: Progress): Promise<Reply> {
  const base = addressOf('TRAMA_IPEADATA_URL', 'https://www.ipeadata.gov.br');
  return replyIn(await fetchReply(`${base}/api/odata4/${resource}`, { name, progress, check: replyIn }));
}
