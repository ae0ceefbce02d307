import { createHash } from 'node:crypto';
import type { GraphQLSchema } from 'graphql';
import type { OutputColumn, OutputTable } from '@trama/files';
import { didYouMean, isRecord, TramaError } from '@trama/model';
import { TRAMA_VERSION } from '@trama/plugin-sdk';
import type { FeedRecord } from '@trama/store';
import type { RequestContext } from '../context';
import { batchesOf } from './batches';
import { parseFeedQuery, type FeedQuery } from './feed-query';
import { layoutOf } from './layout';
import { selectionOf } from './selection';

export interface NewFeed {
  name: string;
  query: string;
  variables?: unknown;
  rows?: string | null;
  description?: string | null;
}

/** A feed with its variables settled. It can be read many times, and a name means one version throughout. */
export interface OpenFeed {
  columns: OutputColumn[];
  /** Changes whenever the rows may have. Absent if they can change while no dataset does. */
  fingerprint?: string;
  read(): OutputTable;
}

/** The parameter of a feed's address that is not a variable. */
export const DIALECT_PARAMETER = 'dialect';

const NAME = /^[\p{L}\p{N}][\p{L}\p{N}._-]{0,99}$/u;
const CHANGING_FIELDS = ['run', 'runs', 'feed', 'feeds', 'viewer'];

/** The name of a feed where only letters, digits and "_" may stand, as in OData. */
export function identifierOf(name: string): string {
  return name.replace(/[^\p{L}\p{Nd}]/gu, '_');
}

/** The saved queries, as one request sees them. */
export class Feeds {
  constructor(
    private readonly schema: GraphQLSchema,
    private readonly context: RequestContext,
  ) {}

  list(): Promise<FeedRecord[]> {
    return this.context.runtime.store.feeds.list();
  }

  async get(name: string): Promise<FeedRecord> {
    const feed = await this.context.runtime.store.feeds.find(name);
    if (feed) return feed;
    const names = (await this.list()).map((each) => each.name);
    throw new TramaError('NOT_FOUND', `There is no feed "${name}".${didYouMean(name, names)}`);
  }

  /** Checks all that can be checked without running the query. Its datasets may come later. */
  async save({ name, query, variables, rows, description }: NewFeed): Promise<FeedRecord> {
    await this.checkName(name);
    const defaults = variables ?? {};
    if (!isRecord(defaults)) {
      throw new TramaError(
        'BAD_INPUT',
        'The variables must be a JSON object, such as {"dataset": "sample"}.',
      );
    }
    const parsed = this.parse(query);
    if (parsed.variables.has(DIALECT_PARAMETER)) {
      const message = `In a feed's address "${DIALECT_PARAMETER}" chooses the kind of CSV. Rename that variable.`;
      throw new TramaError('BAD_INPUT', message);
    }
    const selection = selectionOf({ ...parsed, variableValues: parsed.variables.coerce(defaults) });
    const feed: FeedRecord = {
      name,
      description: description ?? undefined,
      query,
      variables: defaults as FeedRecord['variables'],
      rows: layoutOf(selection, rows ?? undefined).rows,
    };
    await this.context.runtime.store.feeds.save(feed);
    return feed;
  }

  async delete(name: string): Promise<FeedRecord> {
    const feed = await this.get(name);
    await this.context.runtime.store.feeds.delete(name);
    return feed;
  }

  /** The columns under the feed's default variables. Nothing is run. */
  columnsOf({ query, variables, rows }: FeedRecord): OutputColumn[] {
    const parsed = this.parse(query);
    const variableValues = parsed.variables.coerce(variables);
    return layoutOf(selectionOf({ ...parsed, variableValues }), rows).columns;
  }

  /** `parameters` replace the default variables. Nothing is run until the rows are read. */
  async open(feed: FeedRecord, parameters: URLSearchParams): Promise<OpenFeed> {
    const { variables, ...parsed } = this.parse(feed.query);
    const variableValues = variables.coerce({ ...feed.variables, ...variables.read(parameters) });
    variables.checkComplete(variableValues);
    const operation = { ...parsed, variableValues };
    const selection = selectionOf(operation);
    const layout = layoutOf(selection, feed.rows);
    const { columns, route } = layout;
    const roots = route.length > 0 ? [route[0]] : selection;
    const isSteady = !roots.some(({ definition }) => CHANGING_FIELDS.includes(definition.name));
    return {
      columns,
      fingerprint: isSteady ? await this.fingerprintOf([feed.query, feed.rows, variableValues]) : undefined,
      read: () => ({ columns, batches: batchesOf(operation, layout, this.context) }),
    };
  }

  private parse(query: string): FeedQuery {
    return parseFeedQuery(this.schema, query, this.context.runtime.limits);
  }

  /** Only running a query shows which datasets it reads, so every version of every dataset counts. */
  private async fingerprintOf(question: unknown): Promise<string> {
    const code = this.context.runtime.registry.plugins.map(({ name, version }) => [name, version]);
    const names = (await this.context.latest()).map(({ name }) => name);
    const data = (await this.context.runtime.store.datasets.versionsOf(names)).map(({ id }) => id);
    return createHash('sha256')
      .update(JSON.stringify([question, TRAMA_VERSION, code, data]))
      .digest('base64url');
  }

  private async checkName(name: string): Promise<void> {
    if (!NAME.test(name)) {
      throw new TramaError(
        'BAD_INPUT',
        `"${name}" cannot name a feed. Use up to 100 letters, digits, ".", "_" and "-", starting with a letter or digit.`,
      );
    }
    const twin = (await this.list()).find(
      (other) => other.name !== name && identifierOf(other.name) === identifierOf(name),
    );
    if (!twin) return;
    throw new TramaError(
      'BAD_INPUT',
      `"${name}" and the feed "${twin.name}" would have the same name in OData.`,
    );
  }
}
