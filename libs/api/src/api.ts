import { execute, type FormattedExecutionResult, type GraphQLSchema } from 'graphql';
import type { Runtime } from '@trama/runtime';
import { RequestContext, type Asking } from './context';
import { describeMethod, type MethodDescription } from './core/methods.resolver';
import { formatError } from './errors';
import { readDocument } from './limits/documents';
import { MethodCalls } from './methods/calls';
import { buildApiSchema } from './schema';

/** The GraphQL API over a runtime, with no transport. */
export class Api {
  readonly schema: GraphQLSchema;
  readonly methods: MethodCalls;

  constructor(readonly runtime: Runtime) {
    this.schema = buildApiSchema(runtime.registry);
    this.methods = new MethodCalls(runtime, this.schema);
  }

  /** One for each request. */
  newContext(asking?: Asking): RequestContext {
    return new RequestContext(this.runtime, this.methods, asking);
  }

  describe(method: string): MethodDescription {
    return describeMethod(method, this.methods);
  }

  /** Answers as the gateway would, with the same error codes, but with no key and no limit on the query. */
  async query(source: string, variableValues?: Record<string, unknown>): Promise<FormattedExecutionResult> {
    const { schema } = this;
    const reading = readDocument(schema, source);
    if (reading.faults) return { errors: reading.faults.map((fault) => formatError(fault, reading.code)) };

    const { data, errors } = await execute({
      schema,
      document: reading.document,
      variableValues,
      contextValue: this.newContext(),
    });
    return { data, ...(errors && { errors: errors.map((error) => formatError(error, 'BAD_USER_INPUT')) }) };
  }
}
