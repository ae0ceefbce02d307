/** The timed work. It returns the numbers that are compared with the peer's. */
export type Job = () => Float64Array | OwnTiming | Promise<Float64Array | OwnTiming>;

/** From a job whose figure is not its duration, such as a percentile of waits. It stands for both clocks. */
export interface OwnTiming {
  readonly result: Float64Array;
  readonly seconds: number;
}

interface Entrant {
  readonly name: string;
  /** Timed runs, of which the best counts. 7 by default. */
  readonly runs?: number;
  /** The computing threads that Trama's kernels or the peer's BLAS may use. 1 by default. */
  readonly threads?: number;
}

export interface NodeContender extends Entrant {
  /** Untimed set-up, in the contender's own process. `folder` holds the topic's inputs. */
  prepare(folder: string): Job | Promise<Job>;
}

export interface PythonContender extends Entrant {
  /** A file with a function that takes the inputs' folder and returns the job, which returns an array. */
  readonly script: URL;
  readonly function: string;
  /** The contender is skipped if one of these modules is missing. numpy is always needed. */
  readonly imports?: readonly string[];
}

export type Contender = NodeContender | PythonContender;

/** How our time should stand to the peer's. */
export type Target = { readonly timesFaster: number } | { readonly withinTimes: number };

export interface Comparison {
  readonly work: string;
  readonly ours: Contender;
  readonly peer: Contender;
  readonly target: Target;
  /** The largest difference allowed between the results, as a share of the peer's largest value. */
  readonly tolerance: number;
  /** The most peak memory that our contender may take. */
  readonly mostBytes?: number;
}

export interface Topic {
  readonly description: string;
  /** Writes the files that every contender reads into a temporary folder. */
  writeInputs(folder: string): void | Promise<void>;
  readonly comparisons: readonly Comparison[];
}

/** Each contender once, in an order that every process agrees on. */
export function contendersOf(topic: Topic): Contender[] {
  return [...new Set(topic.comparisons.flatMap(({ ours, peer }) => [ours, peer]))];
}
