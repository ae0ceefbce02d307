import {
  caveat,
  inReleaseOrder,
  isRecord,
  listSome,
  note,
  parseDatasetReference,
  parseSeriesReference,
  referenceOf,
  TramaError,
  type DatasetVersion,
  type Json,
  type Note,
} from '@trama/model';
import type { DatasetKind, Draft } from '../kind';
import { indexOfSeries, TIME_SERIES } from '../kinds/time-series';
import type { Method, MethodContext, OpenDataset } from '../method';
import type { Progress } from '../progress';
import { checkKind, type PinnedInput } from './input';

export interface ExecutionHost {
  open<Data>(kind: DatasetKind<Data>, version: DatasetVersion): Promise<OpenDataset<Data>>;
  progress: Progress;
}

export interface Execution {
  result: Record<string, Json>;
  /** The deferred lists that were not asked for, and so are not in the result. */
  skipped: string[];
  /** The result's notes, with their caveats still marked. */
  notes: Note[];
  yielded?: Draft;
}

/** Runs a method. `wanted` names the fields that the caller will read; all of them if it is absent. */
export async function executeMethod(
  method: Method,
  { input, datasets }: PinnedInput,
  host: ExecutionHost,
  wanted?: readonly string[],
): Promise<Execution> {
  const computed = await method.run(structuredClone(input), contextFor(datasets, host));
  const { yielded, notes: given, ...fields } = computed as Record<string, unknown> & { notes?: Note[] };
  const result: Record<string, Json> = {};
  const skipped: string[] = [];
  const nonFinite = new Set<string>();
  for (const [name, value] of Object.entries(fields)) {
    if (typeof value !== 'function') result[name] = toJson(value, name, nonFinite);
    else if (wanted && !wanted.includes(name)) skipped.push(name);
    else result[name] = toJson((value as () => unknown)(), name, nonFinite);
  }

  const notes = [...(given ?? []), ...caveatsOf(datasets)];
  if (nonFinite.size > 0) {
    notes.push(note('NOT_FINITE', `Undefined or infinite values are null in: ${listSome([...nonFinite])}.`));
  }
  result.notes = notes.map(({ code, message }) => ({ code, message }));
  result.datasets = datasets.map(referenceOf);
  return { result, skipped, notes, yielded: method.yields && { kind: method.yields, data: yielded, notes } };
}

/** The datasets' caveats, once each, under the name of the version that first had them. */
function caveatsOf(datasets: readonly DatasetVersion[]): Note[] {
  const found = new Map<string, Note>();
  for (const dataset of datasets) {
    for (const { code, message } of dataset.notes.filter((each) => each.caveat)) {
      const own = message.replace(/^\S+@\d+: /, '');
      const key = `${code} ${own}`;
      if (!found.has(key))
        found.set(key, caveat(code, own === message ? `${referenceOf(dataset)}: ${own}` : message));
    }
  }
  return [...found.values()];
}

function contextFor(datasets: readonly DatasetVersion[], host: ExecutionHost): MethodContext {
  const dataset: MethodContext['dataset'] = async (kind, reference) => {
    const version = datasets.find((candidate) => referenceOf(candidate) === reference);
    if (!version) {
      // A dataset that the input does not declare would be missing from the cache key and from the origin.
      throw new TramaError('PLUGIN_ERROR', `"${reference}" is not named by a @DatasetField or @SeriesField.`);
    }
    checkKind(version, [kind.name]);
    return host.open(kind, version);
  };
  return {
    dataset,
    progress: host.progress,
    vintages(reference) {
      const { name, version } = parseDatasetReference(reference);
      const released = inReleaseOrder(datasets.filter((candidate) => candidate.name === name));
      return released.slice(0, released.findIndex((candidate) => candidate.version === version) + 1);
    },
    async series(reference) {
      const { dataset: name, key } = parseSeriesReference(reference);
      const { series } = (await dataset(TIME_SERIES, name)).data;
      return series[indexOfSeries(series).positionOf(key)];
    },
  };
}

/** Copies a value as JSON, with null for whatever is not finite. Adds the paths of those to `nonFinite`. */
function toJson(value: unknown, path: string, nonFinite: Set<string>): Json {
  if (typeof value === 'number') {
    if (Number.isFinite(value)) return value + 0; // -0 + 0 is 0
    nonFinite.add(path);
    return null;
  }
  if (Array.isArray(value) || value instanceof Float64Array) {
    return Array.from(value as ArrayLike<unknown>, (item) => toJson(item, path, nonFinite));
  }
  if (!isRecord(value)) return (value ?? null) as Json;
  const copy: Record<string, Json> = {};
  for (const name in value) {
    const field = value[name];
    const isPlain = typeof field === 'string' || (Number.isFinite(field) && field !== 0);
    copy[name] = isPlain ? (field as Json) : toJson(field, `${path}.${name}`, nonFinite);
  }
  return copy;
}
