import type { GraphQLSchema } from 'graphql';
import { checkDatasetName, TramaError, type DatasetVersion, type Json } from '@trama/model';
import type { Progress } from '@trama/plugin-sdk';
import { mainRowsOf, pinInput, signatureOf, type Signature } from '@trama/plugin-sdk/host';
import type { JobOutcome, MethodJob, RunOrder, RunRecord, Runtime } from '@trama/runtime';
import { once } from '../batching';

export interface CallOptions {
  /** The result's fields that will be read; all of them if absent. */
  wanted?: string[];
  onProgress?: Progress;
  findVersion?: (reference: string) => Promise<DatasetVersion>;
}

export interface Call {
  method: string;
  input: unknown;
  saveAs?: string;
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

  /** Background runs, as soon as they are queued. If one is refused, none is started. */
  async start(calls: readonly Call[]): Promise<RunRecord[]> {
    await this.runtime.runs.checkRoom(calls.length);
    const findVersion = once((reference) => this.runtime.version(reference));
    const names = new Set<string>();
    const orders: RunOrder[] = [];
    for (const [index, { method, input, saveAs }] of calls.entries()) {
      try {
        if (saveAs !== undefined) checkOwnName(saveAs, names);
        const job = { ...(await this.jobOf(method, input, { findVersion })), saveAs };
        orders.push({ request: { method, input: job.pinned.input, saveAs }, job });
      } catch (error) {
        if (calls.length === 1 || !(error instanceof TramaError)) throw error;
        throw new TramaError(error.code, `Run ${index + 1} of ${calls.length}: ${error.message}`);
      }
    }
    return this.runtime.runs.start(orders);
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

/** Runs end in any order, so nobody could tell which of them made which version of a shared name. */
function checkOwnName(name: string, taken: Set<string>): void {
  checkDatasetName(name);
  if (taken.has(name)) throw new TramaError('BAD_INPUT', `Another run of the batch is saved as "${name}".`);
  taken.add(name);
}
