import { Mutation } from 'type-graphql';
import { isRecord, MEGABYTE, TramaError } from '@trama/model';
import { Arg, Ctx, Field, Float, ObjectType, Query, Resolver, type ImportOption } from '@trama/plugin-sdk';
import { FILE_OPTIONS } from '@trama/plugin-sdk/host';
import type { RequestContext } from '../context';
import { startImports } from './imports';
import { JsonScalar } from './json-scalar';
import { Run } from './run';
import { runOf } from './runs.resolver';

@ObjectType('ImportOption', { description: 'An option of a file format or of a source.' })
class OptionDescription {
  @Field(() => String, { description: 'Its name, in camel case.' })
  name!: string;

  @Field(() => String, { description: 'What it settles.' })
  description!: string;

  @Field(() => [String], { nullable: true, description: 'The values that it takes, if they are few.' })
  choices?: readonly string[];

  @Field(() => Boolean, { description: 'Whether it takes files, sent to POST /imports, instead of text.' })
  attachment!: boolean;
}

@ObjectType({ description: 'A layout of files that can be imported.' })
class ImportFormat {
  @Field(() => String, { description: 'The value of `format` in POST /imports.' })
  name!: string;

  @Field(() => String, { description: 'The files that it reads.' })
  description!: string;

  @Field(() => [OptionDescription], { description: 'The options of every format, then its own.' })
  options!: OptionDescription[];
}

@ObjectType({ description: "A recipe that builds a dataset from a publisher's files." })
class ImportSource {
  @Field(() => String, { description: 'Its name, as startLoad takes it.' })
  name!: string;

  @Field(() => String, { description: 'What it builds, and from what.' })
  description!: string;

  @Field(() => [OptionDescription], { description: 'Its options.' })
  options!: OptionDescription[];
}

@Resolver()
export class ImportsResolver {
  @Query(() => [ImportFormat], { description: 'The file formats of the loaded plugins.' })
  formats(@Ctx() { runtime }: RequestContext): ImportFormat[] {
    return runtime.registry.readers.all().map(({ id, item: { description, options = [] } }) => ({
      name: id,
      description,
      options: [...FILE_OPTIONS, ...options].map(describeOption),
    }));
  }

  @Query(() => [ImportSource], { description: 'The sources of the loaded plugins.' })
  sources(@Ctx() { runtime }: RequestContext): ImportSource[] {
    return runtime.registry.sources.all().map(({ id, item: { description, options = [] } }) => ({
      name: id,
      description,
      options: options.map(describeOption),
    }));
  }

  @Query(() => Float, { description: 'The most bytes that one request to POST /imports may hold.' })
  uploadLimit(@Ctx() { runtime }: RequestContext): number {
    return runtime.limits.uploadMegabytes * MEGABYTE;
  }

  @Mutation(() => Run, { description: "Builds a source's dataset in the background." })
  async startLoad(
    @Arg('source', () => String, { description: 'The name of the source.' }) source: string,
    @Arg('options', () => JsonScalar, {
      nullable: true,
      description: 'An object of texts, such as {year: "2019"}. Options that take files need POST /imports.',
    })
    options: unknown,
    @Arg('saveAs', () => String, { description: 'The name to store it under.' }) saveAs: string,
    @Arg('releaseDate', () => String, {
      nullable: true,
      description: 'The day on which the figures were published, as 2024-06-30.',
    })
    releaseDate: string | null | undefined,
    @Ctx() { runtime }: RequestContext,
  ): Promise<Run> {
    const job = { source, saveAs, releaseDate: releaseDate ?? undefined, options: textsOf(options ?? {}) };
    return runOf((await startImports(runtime, [{ type: 'load', ...job }]))[0]);
  }
}

function describeOption(option: ImportOption): OptionDescription {
  return { ...option, attachment: option.attachment ?? false };
}

function textsOf(options: unknown): Record<string, string> {
  if (!isRecord(options)) {
    throw new TramaError('BAD_INPUT', 'options must be an object, such as {year: "2019"}.');
  }
  return Object.fromEntries(
    Object.entries(options).map(([name, value]) => {
      if (typeof value === 'string') return [name, value];
      throw new TramaError('BAD_INPUT', `The option "${name}" must be text, in quotes.`);
    }),
  );
}
