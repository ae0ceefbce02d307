import type { Request } from '../../api/client';
import { methodQuery, type Method } from '../../api/methods';
import type { Row, RowSource } from '../../api/rows';
import type { FieldShape } from '../../api/schema';

/** A run that has succeeded. */
export interface Finished {
  method: Method;
  input: object;
  runId: string;
}

export interface RowsAnswer {
  run: { result: { rows: Row[] | null } };
}

export const selectionOf = ({ name, fields }: FieldShape): string =>
  fields ? `${name} { ${fields.map((field) => field.name).join(' ')} }` : name;

/** Reads from the stored result, so that paging never runs the method again. */
export function resultRequest(
  { method, runId }: Finished,
  selection: string,
  declared = '',
  variables = {},
): Request {
  const query = `query ($id: ID! ${declared}) { run(id: $id) { result { ... on ${method.resultType} { ${selection} } } } }`;
  return { query, variables: { id: runId, ...variables } };
}

export function rowsRequest(
  run: Finished,
  list: FieldShape,
  page: { limit?: number; offset?: number; orderBy?: object[] } = {},
): Request {
  const name = `rows: ${list.name}(limit: $limit, offset: $offset, orderBy: $orderBy)`;
  return resultRequest(
    run,
    selectionOf({ ...list, name }),
    '$limit: Int, $offset: Int, $orderBy: [RowOrder!]',
    page,
  );
}

/** The same list asked of the method itself, as a feed or another client would ask. */
export function listSource({ method, input }: Finished, list: FieldShape, where: object[] = []): RowSource {
  const name = where.length > 0 ? `${list.name}(where: $where)` : list.name;
  const query = methodQuery(method, `${selectionOf({ ...list, name })}\nnotes { code message }`);
  const rows = `${method.name}.${list.name}`;
  if (where.length === 0) return { query, variables: { input }, rows };
  return { query: query.replace(') {', ', $where: [RowFilter!]) {'), variables: { input, where }, rows };
}
