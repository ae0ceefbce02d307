import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { fileAt, type InputFile } from '@trama/files';
import { TramaError, type Json, type OriginFile } from '@trama/model';
import { stageOf, type Progress } from '@trama/plugin-sdk';
import { checkOptions, chooseReader, FILE_OPTIONS } from '@trama/plugin-sdk/host';
import type { NewDataset } from '@trama/store';
import { prepareDataset } from './drafts';
import type { FileLocation, ImportJob } from './jobs';
import type { Registry } from './registry';

/** Reads the files of an import into a dataset that is ready to store. */
export async function readImport(
  registry: Registry,
  job: ImportJob,
  progress: Progress,
): Promise<NewDataset> {
  const files = openAll(job.files);
  if (files.length === 0) throw new TramaError('BAD_INPUT', 'There are no files to import.');
  const attachments = new Map(
    Object.entries(job.attachments ?? {}).map(([name, list]) => [name, openAll(list)]),
  );

  progress(0, 'Opening');
  const readers = registry.readers.all().map(({ item }) => item);
  const reader = await chooseReader(readers, files, job.options, job.format);
  const accepted = [...FILE_OPTIONS, ...(reader.options ?? [])];
  checkOptions(`The format ${reader.format}`, accepted, job.options, attachments.keys());

  progress(0.3, 'Reading');
  const draft = await reader.read(files, job.options, { progress: stageOf(progress, 0.3, 0.7), attachments });

  progress(0.7, 'Checking');
  const { plugin } = registry.readers.of(reader);
  const described: OriginFile[] = [];
  for (const file of [files, ...attachments.values()].flat()) described.push(await describeFile(file));
  return prepareDataset(registry, job.saveAs, draft, {
    plugin: plugin.name,
    pluginVersion: plugin.version,
    format: reader.format,
    files: described,
    input: JSON.parse(JSON.stringify(job.options)) as Json,
  });
}

function openAll(locations: readonly FileLocation[]): InputFile[] {
  return locations.map(({ path, name }) => fileAt(path, name));
}

async function describeFile(file: InputFile): Promise<OriginFile> {
  const hash = createHash('sha256');
  if (file.path === undefined) hash.update(file.bytes());
  else for await (const chunk of createReadStream(file.path)) hash.update(chunk as Buffer);
  return { name: file.name, bytes: file.size, sha256: hash.digest('hex') };
}
