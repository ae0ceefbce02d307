import { Draft, Reader, InputFile, ImportOptions, MethodResult, MethodDefinition, Plugin, DatasetVersion, DatasetKind, Method } from './plugin.js';
import { ClassType } from 'type-graphql';
type TestVersion = Pick<Draft, 'kind' | 'data' | 'releaseDate'>;
type TestDatasets = Record<string, TestVersion | TestVersion[]>;
declare function runMethod<Input extends object, Result extends MethodResult, Data>(definition: MethodDefinition<Input, Result, Data>, input: Partial<Record<keyof Input, unknown>>, datasets?: TestDatasets): Promise<Result & {
    yielded: Data;
}>;
declare function readFiles<Data>(readers: readonly Reader<Data>[], files: readonly InputFile[], { format, ...options }?: ImportOptions, attachments?: Record<string, readonly InputFile[]>): Promise<Draft<Data> & {
    format: string;
}>;
type Options = Record<string, string>;
interface TestTramaOptions {
    plugins?: readonly Plugin[];
    samples?: boolean;
}
declare class TestTrama {
    private readonly api;
    private readonly gateway;
    private readonly dataFolder;
    private constructor();
    static open({ plugins, samples }?: TestTramaOptions): Promise<TestTrama>;
    get url(): string;
    import(saveAs: string, paths: string[], { format, releaseDate, ...options }?: Options, attachments?: Options): Promise<DatasetVersion>;
    load(saveAs: string, source: string, options: Options, attachments: Options): Promise<DatasetVersion>;
    save<Data>(name: string, kind: DatasetKind<Data>, data: Data, releaseDate?: string): Promise<DatasetVersion>;
    run<Result extends object>(method: string | (Method & {
        result: ClassType<Result>;
    }), input: object, saveAs?: string): Promise<Result>;
    query<Data>(query: string, variables?: Record<string, unknown>): Promise<Data>;
    data<Data>(kind: DatasetKind<Data>, reference: string): Promise<Data>;
    close(): Promise<void>;
}
export { TestTrama, readFiles, runMethod };
export type { TestDatasets, TestTramaOptions };
