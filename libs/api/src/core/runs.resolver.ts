import { reportOf, type ErrorReport, type Json } from '@trama/model';
import {
  Arg,
  Args,
  checkedPage,
  Ctx,
  Dataset,
  FieldResolver,
  ID,
  MethodResult,
  PageArgs,
  Query,
  Resolver,
  Root,
} from '@trama/plugin-sdk';
import { Mutation } from 'type-graphql';
import type { RunRecord } from '@trama/runtime';
import type { RequestContext } from '../context';
import { JsonScalar } from './json-scalar';
import { Run, RUN_ARGUMENTS, RunError, RunInput, RunStatus } from './run';

const RUN_ID = { description: 'The id that startRun returned.' };

@Resolver(() => Run)
export class RunsResolver {
  @Query(() => Run, { nullable: true, description: 'A background run, or null if the id is unknown.' })
  async run(
    @Arg('id', () => ID, RUN_ID) id: string,
    @Ctx() context: RequestContext,
  ): Promise<Run | undefined> {
    return (await context.runtime.runs.find([id])).map(runOf).at(0);
  }

  @Query(() => [Run], { description: 'Background runs, newest first.' })
  async runs(
    @Arg('status', () => RunStatus, { nullable: true, description: 'Only runs in this state.' })
    status: RunStatus | null | undefined,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: RequestContext,
  ): Promise<Run[]> {
    return (await context.runtime.runs.list({ status: status ?? undefined, ...checkedPage(page) })).map(
      runOf,
    );
  }

  @Mutation(() => Run, { description: 'Starts a method in the background. Bad input is refused at once.' })
  async startRun(
    @Arg('method', () => String, RUN_ARGUMENTS.method) method: string,
    @Arg('input', () => JsonScalar, RUN_ARGUMENTS.input) input: Json,
    @Arg('saveAs', () => String, RUN_ARGUMENTS.saveAs) saveAs: string | null | undefined,
    @Ctx() context: RequestContext,
  ): Promise<Run> {
    return (await this.startRuns([{ method, input, saveAs }], context))[0];
  }

  @Mutation(() => [Run], {
    description: 'Starts a batch of runs, which spread over the workers. If one is refused, none starts.',
  })
  async startRuns(
    @Arg('runs', () => [RunInput], { description: 'The runs. They are returned in this order.' })
    runs: RunInput[],
    @Ctx() context: RequestContext,
  ): Promise<Run[]> {
    const calls = runs.map(({ method, input, saveAs }) => ({ method, input, saveAs: saveAs ?? undefined }));
    return (await context.methods.start(calls)).map(runOf);
  }

  @Mutation(() => Run, {
    description: 'Stops a run, which then stores nothing. One that has ended is unchanged.',
  })
  async cancelRun(@Arg('id', () => ID, RUN_ID) id: string, @Ctx() context: RequestContext): Promise<Run> {
    return runOf(await context.runtime.runs.cancel(id));
  }

  @FieldResolver(() => RunError, { nullable: true, description: 'Why it failed.' })
  error(@Root() { record }: Run): ErrorReport | undefined {
    return record.error;
  }

  @FieldResolver(() => MethodResult, {
    nullable: true,
    description:
      "The result, once it has succeeded. Select fields with a fragment on the method's result type.",
  })
  async result(@Root() run: Run, @Ctx() context: RequestContext): Promise<object | undefined> {
    if (!context.runtime.registry.methods.find(run.method)) return undefined;
    const result = await this.resultJson(run, context);
    const __typename = context.methods.signatureOf(run.method).resultType.name;
    return result === undefined ? undefined : { ...(result as object), __typename };
  }

  @FieldResolver(() => JsonScalar, { nullable: true, description: 'The whole result as JSON.' })
  async resultJson(@Root() { id, status }: Run, @Ctx() context: RequestContext): Promise<Json | undefined> {
    return status === 'SUCCEEDED' ? context.runtime.store.runs.result(id) : undefined;
  }

  @FieldResolver(() => Dataset, {
    nullable: true,
    description: 'The version that saveAs stored, unless it has been deleted.',
  })
  async dataset(@Root() { record }: Run, @Ctx() context: RequestContext): Promise<Dataset | undefined> {
    if (record.savedAs === undefined) return undefined;
    return context.version(record.savedAs).catch((error: unknown) => {
      if (reportOf(error).code !== 'NOT_FOUND') throw error;
      return undefined;
    });
  }
}

export function runOf(record: RunRecord): Run {
  return {
    ...record,
    record,
    createdAt: record.createdAt.toISOString(),
    startedAt: record.startedAt?.toISOString(),
    finishedAt: record.finishedAt?.toISOString(),
  };
}
