import type { DatasetVersion, Series } from '@trama/model';
import type { ClassType } from './graphql';
import type { DatasetKind } from './kind';
import type { Progress } from './progress';
import type { ChartHint } from './types/chart-hint';
import type { MethodResult } from './types/method-result';

/** Remembers something derived from a dataset, such as a factorisation of about `bytes`, for later runs. */
export type Memo = <Value extends object>(key: string, bytes: number, make: () => Value) => Value;

/** A version with its data. Runs share the data and whatever `memo` returns, so never change either. */
export interface OpenDataset<Data> extends DatasetVersion {
  data: Data;
  memo: Memo;
}

export interface MethodContext {
  /** Opens the dataset that a `@DatasetField` of the input names. */
  dataset<Data>(kind: DatasetKind<Data>, reference: string): Promise<OpenDataset<Data>>;
  /** Opens the series that a `@SeriesField` of the input names. */
  series(reference: string): Promise<Series>;
  /**
   * The versions of a dataset that a field with `vintages` names, in the order of their release, up to that one.
   * Open each by `referenceOf(version)`.
   */
  vintages(reference: string): DatasetVersion[];
  progress: Progress;
}

/** A long list may be given as a function, which is called only if the list is asked for. */
type OrDeferred<Value> = Value extends readonly unknown[] ? Value | (() => Value) : Value;

/** What `run` returns: the result's own fields, its notes, and `yielded` if the method yields a dataset. */
export type Computed<Result extends MethodResult, Data = never> = {
  [Name in keyof Result as Exclude<Name, keyof MethodResult>]: OrDeferred<Result[Name]>;
} & Pick<MethodResult, 'notes'> &
  ([Data] extends [never] ? unknown : { yielded: Data });

export interface MethodDefinition<Input extends object, Result extends MethodResult, Data = never> {
  /** In camel case. It becomes a field of the plugin's namespace, and `namespace.name` in a run. */
  name: string;
  /** What question it answers, and under which assumptions. */
  description: string;
  /** An `@InputType` class. A property's initial value is its default; an optional one arrives undefined. */
  input: ClassType<Input>;
  /** An `@ObjectType` class that extends `MethodResult`: scalars and lists of flat rows. */
  result: ClassType<Result>;
  /** The kind that `saveAs` stores. Without one, it stores the main rows as a plain table. */
  yields?: DatasetKind<Data>;
  /** The list that stands for the result as a table. By default `rows`, or else its first list. */
  mainRows?: keyof Result & string;
  charts?: readonly ChartHint[];
  /** An input that works on the sample. */
  example?: Partial<Input>;
  /** Must depend on the input and its datasets alone, since results are cached. Randomness takes a `seed`. */
  run(
    input: Input,
    context: MethodContext,
  ): Computed<Result, NoInfer<Data>> | Promise<Computed<Result, NoInfer<Data>>>;
}

/** A method as a host sees it, whatever its types. */
export interface Method {
  name: string;
  description: string;
  input: ClassType;
  result: ClassType;
  yields?: DatasetKind;
  mainRows?: string;
  charts?: readonly ChartHint[];
  example?: object;
  run(input: object, context: MethodContext): object | Promise<object>;
}

export function defineMethod<Input extends object, Result extends MethodResult, Data = never>(
  method: MethodDefinition<Input, Result, Data>,
): MethodDefinition<Input, Result, Data> {
  return method;
}
