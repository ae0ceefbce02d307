import type { Note } from './rows';
import { mapLoading, useQuery, type Loading } from './use-query';

export interface Origin {
  plugin: string;
  pluginVersion: string;
  format: string | null;
  source: string | null;
  method: string | null;
  input: unknown;
  datasets: string[];
  citation: string | null;
  files: { name: string; bytes: number; sha256: string }[];
}

export interface Dataset {
  name: string;
  version: number;
  reference: string;
  kind: string;
  summary: string;
  createdAt: string;
  notes: Note[];
  origin: Origin;
}

export interface Label {
  code: string;
  name: string;
}

export interface SeriesLabel {
  key: string;
  reference: string;
  name: string;
  unit: string | null;
  frequency: string;
}

const DATASET_FIELDS = `name version reference kind summary createdAt notes { code message }
  origin { plugin pluginVersion format source method input datasets citation files { name bytes sha256 } }`;

const DATASETS_QUERY = `{ datasets { ${DATASET_FIELDS} } }`;

export function useDatasets(): Loading<Dataset[]> {
  return mapLoading(useQuery<{ datasets: Dataset[] }>({ query: DATASETS_QUERY }), (data) => data.datasets);
}

/** One version, by `name` or `name@version`, with all the versions of its name. */
export function useDataset(name: string | undefined): Loading<Dataset & { versions: Dataset[] }> {
  const query = `query ($name: String!) {
    dataset(name: $name) { ${DATASET_FIELDS} versions { ${DATASET_FIELDS} } }
  }`;
  const state = useQuery<{ dataset: Dataset & { versions: Dataset[] } }>(
    name ? { query, variables: { name } } : undefined,
  );
  return mapLoading(state, (data) => data.dataset);
}

export function useLabels(of: 'regions' | 'sectors', dataset: string | undefined): Loading<Label[]> {
  const query = `query ($dataset: String!) { labels: ${of}(dataset: $dataset) { code name } }`;
  const state = useQuery<{ labels: Label[] }>(dataset ? { query, variables: { dataset } } : undefined);
  return mapLoading(state, (data) => data.labels);
}

export function useSeriesLabels(isWanted = true): Loading<SeriesLabel[]> {
  const state = useQuery<{ timeSeries: SeriesLabel[] }>(
    isWanted ? { query: '{ timeSeries { key reference name unit frequency } }' } : undefined,
  );
  return mapLoading(state, (data) => data.timeSeries);
}

export const nameOf = (reference: string): string => reference.split('@')[0];

/** Invented figures stay invented in whatever is made from them. */
export function isInvented(dataset: Dataset, all: readonly Dataset[], seen: readonly string[] = []): boolean {
  if (dataset.notes.some(({ code }) => code === 'INVENTED')) return true;
  const parents = all.filter(
    ({ name }) => !seen.includes(name) && dataset.origin.datasets.map(nameOf).includes(name),
  );
  return parents.some((parent) => isInvented(parent, all, [...seen, parent.name]));
}

/** The names of a table's columns. None for a table too large to open for this. */
export function useColumns(name: string | undefined): Loading<string[]> {
  const query = 'query ($name: String!) { dataset(name: $name) { columns { name } } }';
  const state = useQuery<{ dataset: { columns: { name: string }[] | null } }>(
    name ? { query, variables: { name } } : undefined,
  );
  return mapLoading(state, ({ dataset }) => dataset.columns?.map((column) => column.name) ?? []);
}
