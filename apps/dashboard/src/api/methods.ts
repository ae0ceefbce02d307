import { mapLoading, useQuery, type Loading } from './use-query';

export interface MethodInput {
  name: string;
  description: string;
  /** As GraphQL writes it, such as `[Shock!]!`. */
  type: string;
  required: boolean;
  defaultValue: unknown;
  choices: string[] | null;
  refersTo: string | null;
  kinds: string[] | null;
  /** Absent below the depth that is asked for. */
  fields?: MethodInput[] | null;
}

export interface ChartHint {
  title: string;
  mark: 'BAR' | 'LINE' | 'SCATTER' | 'MAP' | 'HEATMAP';
  rows: string;
  x: string;
  y: string[];
  series?: string | null;
  facets?: string[] | null;
  lower?: string | null;
  upper?: string | null;
  label?: string | null;
}

export interface Method {
  name: string;
  description: string;
  plugin: string;
  inputType: string;
  resultType: string;
  inputs: MethodInput[];
  yields: string | null;
  mainRows: string | null;
  charts: ChartHint[];
  example: Record<string, unknown> | null;
}

const inputFields = (depth: number): string =>
  `name description type required defaultValue choices refersTo kinds ${depth > 0 ? `fields { ${inputFields(depth - 1)} }` : ''}`;

const METHODS = `{ methods {
  name description plugin inputType resultType yields mainRows example inputs { ${inputFields(4)} }
  charts { title mark rows x y series facets lower upper label }
} }`;

export function useMethods(): Loading<Method[]> {
  return mapLoading(useQuery<{ methods: Method[] }>({ query: METHODS }), (data) => data.methods);
}

/** The query that calls `namespace.method` with the variable `$input`. */
export function methodQuery(
  { name, inputType }: Pick<Method, 'name' | 'inputType'>,
  selection: string,
): string {
  const [namespace, field] = name.split('.');
  return `query ($input: ${inputType}!) {\n  ${namespace} {\n    ${field}(input: $input) {\n      ${selection.replaceAll('\n', '\n      ')}\n    }\n  }\n}`;
}
