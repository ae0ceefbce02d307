import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { countTogether, fileAt, type InputFile } from '@trama/files';
import { counted, TramaError, type Json, type Origin, type OriginFile } from '@trama/model';
import { stageOf, type Plugin, type Progress } from '@trama/plugin-sdk';
import { checkOptions, chooseReader, FILE_OPTIONS } from '@trama/plugin-sdk/host';
import type { NewDataset } from '@trama/store';
import { prepareDataset } from './drafts';
import type { FileLocation, ImportJob, LoadJob } from './jobs';
import type { Registry } from './registry';

/** Reads the files of an import into a dataset that is ready to store. */
export async function readImport(
  registry: Registry,
  job: ImportJob,
  progress: Progress,
): Promise<NewDataset> {
  const files = openAll(job.files);
  if (files.length === 0) throw new TramaError('BAD_INPUT', 'There are no files to import.');
  const attachments = attachmentsOf(job);
  countTogether([files, ...attachments.values()].flat());

  progress(0, 'Opening');
  const readers = registry.readers.all().map(({ item }) => item);
  const reader = await chooseReader(readers, files, job.options, job.format);
  const accepted = [...FILE_OPTIONS, ...(reader.options ?? [])];
  checkOptions(`The format ${reader.format}`, accepted, job.options, attachments.keys());

  progress(0.3, 'Reading');
  const draft = await reader.read(files, job.options, { progress: stageOf(progress, 0.3, 0.7), attachments });

  progress(0.7, 'Checking');
  const origin = await originOf(
    registry.readers.of(reader).plugin,
    job,
    [files, ...attachments.values()].flat(),
  );
  if (reader.confidential) origin.files = withNamesWithheld(origin.files ?? [], files.length);
  return prepareDataset(registry, job.saveAs, draft, { ...origin, format: reader.format });
}

/** Builds a source's dataset, ready to store. */
export async function loadSource(
  registry: Registry,
  job: LoadJob,
  dataFolder: string,
  progress: Progress,
): Promise<NewDataset> {
  const { item: source, plugin } = registry.sources.get(job.source);
  const attachments = attachmentsOf(job);
  countTogether([...attachments.values()].flat());
  checkOptions(`The source ${source.name}`, source.options ?? [], job.options, attachments.keys());
  const cacheFolder = join(dataFolder, 'downloads', source.name);
  const draft = await source.load(job.options, {
    progress: stageOf(progress, 0, 0.8),
    attachments,
    cacheFolder,
  });

  progress(0.8, 'Checking');
  const origin = await originOf(plugin, job, draft.files);
  return prepareDataset(registry, job.saveAs, draft, { ...origin, source: source.name });
}

function openAll(locations: readonly FileLocation[]): InputFile[] {
  return locations.map(({ path, name }) => fileAt(path, name));
}

function attachmentsOf({ attachments = {} }: ImportJob | LoadJob): Map<string, InputFile[]> {
  return new Map(Object.entries(attachments).map(([name, locations]) => [name, openAll(locations)]));
}

async function originOf(
  plugin: Plugin,
  job: ImportJob | LoadJob,
  files: readonly InputFile[],
): Promise<Origin> {
  const described: OriginFile[] = [];
  for (const file of files) described.push(await describeFile(file));
  const input = JSON.parse(JSON.stringify(job.options)) as Json;
  return {
    plugin: plugin.name,
    pluginVersion: plugin.version,
    files: described,
    input,
    releaseDate: job.releaseDate,
  };
}

async function describeFile(file: InputFile): Promise<OriginFile> {
  const hash = createHash('sha256');
  if (file.path === undefined) hash.update(file.bytes());
  else for await (const chunk of createReadStream(file.path)) hash.update(chunk as Buffer);
  return { name: file.name, bytes: file.size, sha256: hash.digest('hex') };
}

/** The first `count` files become one entry, whose hash is that of their sorted hashes, one to a line. */
function withNamesWithheld(files: readonly OriginFile[], count: number): OriginFile[] {
  const hidden = files.slice(0, count);
  const hash = createHash('sha256');
  for (const line of hidden.map(({ sha256 }) => `${sha256}\n`).sort()) hash.update(line);
  const bytes = hidden.reduce((total, file) => total + file.bytes, 0);
  const name = counted(count, 'confidential file');
  return [{ name, bytes, sha256: hash.digest('hex') }, ...files.slice(count)];
}
