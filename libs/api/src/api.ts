import {
  execute,
  GraphQLError,
  parse,
  validate,
  type DocumentNode,
  type FormattedExecutionResult,
  type GraphQLSchema,
} from 'graphql';
import type { Runtime } from '@trama/runtime';
import { RequestContext } from './context';
import { describeMethod, type MethodDescription } from './core/methods.resolver';
import { formatError } from './errors';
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
  newContext(): RequestContext {
    return new RequestContext(this.runtime, this.methods);
  }

  describe(method: string): MethodDescription {
    return describeMethod(method, this.methods);
  }

  /** Answers as the gateway would, with the same error codes. */
  async query(source: string, variableValues?: Record<string, unknown>): Promise<FormattedExecutionResult> {
    let document: DocumentNode;
    try {
      document = parse(source);
    } catch (error) {
      if (error instanceof GraphQLError) return { errors: [formatError(error, 'GRAPHQL_PARSE_FAILED')] };
      throw error;
    }
    const faults = validate(this.schema, document);
    if (faults.length > 0)
      return { errors: faults.map((fault) => formatError(fault, 'GRAPHQL_VALIDATION_FAILED')) };

    const { schema } = this;
    const { data, errors } = await execute({
      schema,
      document,
      variableValues,
      contextValue: this.newContext(),
    });
    return { data, ...(errors && { errors: errors.map((error) => formatError(error, 'BAD_USER_INPUT')) }) };
  }
}
