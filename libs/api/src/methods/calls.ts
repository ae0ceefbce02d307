import type { GraphQLSchema } from 'graphql';
import { checkDatasetName, type DatasetVersion, type Json } from '@trama/model';
import type { Progress } from '@trama/plugin-sdk';
import { mainRowsOf, pinInput, signatureOf, type Signature } from '@trama/plugin-sdk/host';
import type { JobOutcome, MethodJob, RunRecord, Runtime } from '@trama/runtime';
import { once } from '../batching';

export interface CallOptions {
  /** The result's fields that will be read; all of them if absent. */
  wanted?: string[];
  onProgress?: Progress;
  findVersion?: (reference: string) => Promise<DatasetVersion>;
}

/** The three ways to run a method. All check the input against the same GraphQL type. */
export class MethodCalls {
  readonly signatureOf: (method: string) => Signature;

  constructor(
    readonly runtime: Runtime,
    schema: GraphQLSchema,
  ) {
    this.signatureOf = once((method) => signatureOf(runtime.registry.methods.get(method).item, schema));
  }

  /** The result, from the cache if it is there. */
  async call(method: string, input: unknown, options: CallOptions = {}): Promise<Record<string, Json>> {
    const job = await this.jobOf(method, input, options);
    return this.runtime.results.resultOf(job, { onProgress: options.onProgress });
  }

  /** The result, once the dataset that it yields is stored. */
  async save(
    method: string,
    input: unknown,
    saveAs: string,
    onProgress?: Progress,
  ): Promise<JobOutcome & { saved: DatasetVersion }> {
    return this.runtime.save({ ...(await this.jobOf(method, input)), saveAs }, onProgress);
  }

  /** A background run, as soon as it is queued. */
  async start(method: string, input: unknown, saveAs?: string): Promise<RunRecord> {
    if (saveAs !== undefined) checkDatasetName(saveAs);
    const job = await this.jobOf(method, input);
    return this.runtime.runs.start({ method, input: job.pinned.input, saveAs }, { ...job, saveAs });
  }

  private async jobOf(
    method: string,
    input: unknown,
    { wanted, findVersion }: CallOptions = {},
  ): Promise<MethodJob> {
    const signature = this.signatureOf(method);
    const find = findVersion ?? once((reference) => this.runtime.version(reference));
    const pinned = await pinInput(signature.inputType, input, find);
    const mainRows = mainRowsOf(this.runtime.registry.methods.get(method).item, signature);
    return { type: 'method', method, pinned, wanted, mainRows };
  }
}
