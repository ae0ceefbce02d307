import { parseFrequency, unpack, type InputFile } from '@trama/files';
import { listSome, TramaError, type SeriesCollection } from '@trama/model';
import {
  defineReader,
  Fit,
  TIME_SERIES,
  type Draft,
  type ImportOptions,
  type Reader,
} from '@trama/plugin-sdk';
import { Collector } from './collector';
import { IPEADATA } from './ipeadata/files';
import { openingOf, type Publisher } from './publisher';
import { SGS } from './sgs/files';
import { SIDRA } from './sidra/files';

const PUBLISHERS = [SIDRA, SGS, IPEADATA];

/** An import of invoices may bring thousands of files. */
const MOST_FILES_JUDGED = 20;

async function publisherOf(file: InputFile, options: ImportOptions): Promise<Publisher | undefined> {
  const opening = await openingOf(file, options);
  return PUBLISHERS.find((publisher) => publisher.recognises(opening, file));
}

/** One dataset from the files of any of the publishers. A file without their marks is read as `usual`'s. */
export async function readDownloads(
  usual: Publisher,
  files: readonly InputFile[],
  options: ImportOptions,
): Promise<Draft<SeriesCollection>> {
  const groups = new Map<Publisher, InputFile[]>();
  for (const file of unpack(files)) {
    const publisher = (await publisherOf(file, options)) ?? usual;
    if (!groups.get(publisher)?.push(file)) groups.set(publisher, [file]);
  }
  const collector = new Collector(parseFrequency(options.frequency));
  for (const [publisher, own] of groups) await publisher.read(own, options, collector);
  if (collector.size === 0) {
    throw new TramaError(
      'MISSING_DATA',
      `There are no values in ${listSome(files.map(({ name }) => name))}. Metadata only describe a series: give its values with them.`,
    );
  }
  const citation = [...groups.keys()].map((publisher) => publisher.citation).join('; ');
  return { kind: TIME_SERIES, ...collector.finish(), citation };
}

function readerOf(publisher: Publisher): Reader<SeriesCollection> {
  const { format, description, options } = publisher;
  return defineReader<SeriesCollection>({
    format,
    description,
    options,
    // Each reader can read all three publishers, so the first file with marks decides, and there is no tie.
    async detect(files, given) {
      for (const file of unpack(files).slice(0, MOST_FILES_JUDGED)) {
        const found = await publisherOf(file, given);
        if (found) return found === publisher ? Fit.CERTAIN : Fit.NONE;
      }
      return Fit.NONE;
    },
    read: (files, given) => readDownloads(publisher, files, given),
  });
}

export const seriesReaders = PUBLISHERS.map(readerOf);
