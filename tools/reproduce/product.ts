import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Api } from '@trama/api';
import { plugins } from '@trama/cli/plugins';
import type { DatasetVersion } from '@trama/model';
import type { ClassType, DatasetKind, Draft, Method } from '@trama/plugin-sdk';
import { locationsUnder, prepareDataset, Runtime, type FileLocation } from '@trama/runtime';

type Options = Record<string, string>;

/** Trama on a temporary store, driven as its commands drive it. */
export class Product {
  private constructor(
    private readonly api: Api,
    private readonly dataFolder: string,
  ) {}

  static async open(): Promise<Product> {
    const dataFolder = await mkdtemp(join(tmpdir(), 'trama-reproduce-'));
    return new Product(
      new Api(await Runtime.open({ plugins, store: { dataFolder }, samples: false })),
      dataFolder,
    );
  }

  /** `attachments` gives the path of each option that names a file or folder. */
  async import(
    saveAs: string,
    paths: string[],
    { format, ...options }: Options = {},
    attachments: Options = {},
  ): Promise<DatasetVersion> {
    const job = {
      saveAs,
      format,
      options,
      files: paths.flatMap(locationsUnder),
      attachments: attached(attachments),
    };
    return (await this.api.runtime.save({ type: 'import', ...job })).saved;
  }

  async load(
    saveAs: string,
    source: string,
    options: Options,
    attachments: Options,
  ): Promise<DatasetVersion> {
    const job = { saveAs, source, options, attachments: attached(attachments) };
    return (await this.api.runtime.save({ type: 'load', ...job })).saved;
  }

  /** Stores data that a topic has put together itself. */
  save<Data>(name: string, kind: DatasetKind<Data>, data: Data): Promise<DatasetVersion> {
    const { registry, store } = this.api.runtime;
    const draft: Draft = { kind, data, notes: [] };
    return store.datasets.save(
      prepareDataset(registry, name, draft, { plugin: 'reproduce', pluginVersion: '0' }),
    );
  }

  /** A method is given by its definition, which types the result, or by its full name. */
  async run<Result extends object>(
    method: string | (Method & { result: ClassType<Result> }),
    input: object,
    saveAs?: string,
  ): Promise<Result> {
    const { methods, runtime } = this.api;
    const id = typeof method === 'string' ? method : runtime.registry.methods.of(method).id;
    return (
      saveAs ? (await methods.save(id, input, saveAs)).result : await methods.call(id, input)
    ) as Result;
  }

  async query<Data>(source: string, variables?: Record<string, unknown>): Promise<Data> {
    const { data, errors } = await this.api.query(source, variables);
    if (errors) throw new Error(errors.map(({ message }) => message).join(' '));
    return data as Data;
  }

  async data<Data>(kind: DatasetKind<Data>, reference: string): Promise<Data> {
    const { dataset } = await this.api.runtime.open(reference);
    if (dataset.kind !== kind.name)
      throw new Error(`${reference} is of kind ${dataset.kind}, not ${kind.name}.`);
    return dataset.data as Data;
  }

  async close(): Promise<void> {
    await this.api.runtime.close();
    await rm(this.dataFolder, { recursive: true, force: true });
  }
}

function attached(attachments: Options): Record<string, FileLocation[]> {
  return Object.fromEntries(Object.entries(attachments).map(([name, path]) => [name, locationsUnder(path)]));
}
