import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FormattedExecutionResult } from 'graphql';
import { Api } from '@trama/api';
import { startGateway, type Gateway } from '@trama/gateway';
import { TramaError, type DatasetVersion } from '@trama/model';
import type { ClassType, DatasetKind, Draft, Method, Plugin } from '@trama/plugin-sdk';
import { locationsUnder, NO_LOG, prepareDataset, Runtime, type FileLocation, type Log } from '@trama/runtime';
import { checkedPlugin } from './outside/load';
import { plugins as builtIn } from './plugins';

type Options = Record<string, string>;

/** A client is not told the cause of an internal error, and a plugin's author needs it. */
const FAULTS_ONLY: Log = { ...NO_LOG, error: (fields, message) => console.error(message, fields) };

export interface TestTramaOptions {
  /** Loaded beside Trama's own. */
  plugins?: readonly Plugin[];
  /** Whether the store starts with the sample. */
  samples?: boolean;
}

/** A real gateway in this process, on a free loopback port and a temporary store. Methods run on this thread. */
export class TestTrama {
  private constructor(
    private readonly api: Api,
    private readonly gateway: Gateway,
    private readonly dataFolder: string,
  ) {}

  static async open({ plugins = [], samples = false }: TestTramaOptions = {}): Promise<TestTrama> {
    const all = [...builtIn, ...(await Promise.all(plugins.map(checkedPlugin)))];
    const dataFolder = await mkdtemp(join(tmpdir(), 'trama-test-'));
    const api = new Api(
      await Runtime.open({ plugins: all, store: { dataFolder }, samples, log: FAULTS_ONLY }),
    );
    const gateway = await startGateway(api, {
      host: '127.0.0.1',
      port: 0,
      assets: new URL('.', import.meta.url),
    });
    return new TestTrama(api, gateway, dataFolder);
  }

  /** For `fetch`: add `/graphql`, `/feeds/NAME.csv` or another route. */
  get url(): string {
    return this.gateway.url;
  }

  /** `attachments` gives the path of each option that names a file or folder. */
  async import(
    saveAs: string,
    paths: string[],
    { format, releaseDate, ...options }: Options = {},
    attachments: Options = {},
  ): Promise<DatasetVersion> {
    const job = {
      saveAs,
      format,
      releaseDate,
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

  /** Stores data that a test has put together itself. */
  save<Data>(
    name: string,
    kind: DatasetKind<Data>,
    data: Data,
    releaseDate?: string,
  ): Promise<DatasetVersion> {
    const { registry, store } = this.api.runtime;
    const draft: Draft = { kind, data, notes: [], releaseDate };
    return store.datasets.save(prepareDataset(registry, name, draft, { plugin: 'test', pluginVersion: '0' }));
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

  /** Asks over HTTP. The first error is thrown, with its code. */
  async query<Data>(query: string, variables?: Record<string, unknown>): Promise<Data> {
    const response = await fetch(`${this.url}/graphql`, {
      method: 'POST',
      // A method may hold this thread for longer than an idle connection lives.
      headers: { 'content-type': 'application/json', connection: 'close' },
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = (await response.json()) as FormattedExecutionResult<Data>;
    if (errors) throw new TramaError(String(errors[0].extensions?.code), errors[0].message);
    return data as Data;
  }

  async data<Data>(kind: DatasetKind<Data>, reference: string): Promise<Data> {
    const { dataset } = await this.api.runtime.open(reference);
    if (dataset.kind !== kind.name)
      throw new Error(`${reference} is of kind ${dataset.kind}, not ${kind.name}.`);
    return dataset.data as Data;
  }

  async close(): Promise<void> {
    await this.gateway.close();
    await this.api.runtime.close({ graceSeconds: 0 });
    await rm(this.dataFolder, { recursive: true, force: true });
  }
}

function attached(attachments: Options): Record<string, FileLocation[]> {
  return Object.fromEntries(Object.entries(attachments).map(([name, path]) => [name, locationsUnder(path)]));
}
