import { HeaderMap, type ApolloServerPlugin, type GraphQLResponse } from '@apollo/server';
import type { Response } from 'express';
import { OperationTypeNode, parse, type DocumentNode, type GraphQLFormattedError } from 'graphql';
import { LRUCache } from 'lru-cache';
import { checkOperation, formatError, readDocument, type Api, type RequestContext } from '@trama/api';
import { reportOf, TramaError } from '@trama/model';
import { notesOf } from './exchange';
import { isServerFault, logFault } from './http-errors';

export type HttpContext = RequestContext & { response: Response };

/** A parsed document takes up to a few hundred times the memory of its text. */
const CACHED_CHARACTERS = 500_000;

/** Given to Apollo in place of a refused text, which it would otherwise read by itself. It is never run. */
const NOTHING = parse('{ __typename }');

/** Reads each query within the limits, holds it to its key's role, and withholds an answer of too many rows. */
export function admission({ schema, runtime: { limits, log } }: Api): ApolloServerPlugin<HttpContext> {
  const documents = new LRUCache<string, DocumentNode>({
    maxSize: CACHED_CHARACTERS,
    sizeCalculation: (_document, text) => text.length,
  });
  return {
    requestDidStart({ contextValue: { viewer, rows, response } }) {
      let refusal: GraphQLResponse | undefined;
      const refuse = (error: unknown): void => {
        if (!(error instanceof TramaError)) throw error;
        const { code, message } = reportOf(error);
        refusal = refusalOf([{ message, extensions: { code } }], code === 'FORBIDDEN' ? 403 : 400);
      };
      const read = (text: string): DocumentNode | undefined => {
        const reading = readDocument(schema, text, limits);
        if (!reading.faults) documents.set(text, reading.document);
        else
          refusal = refusalOf(
            reading.faults.map((fault) => formatError(fault, reading.code)),
            400,
          );
        return reading.faults ? undefined : reading.document;
      };

      return Promise.resolve({
        didResolveSource(request) {
          let document: DocumentNode | undefined;
          try {
            document = documents.get(request.source) ?? read(request.source);
          } catch (error) {
            refuse(error);
          }
          // Apollo parses and validates only when it has no document yet.
          Object.assign(request, { document: document ?? NOTHING });
          return Promise.resolve();
        },

        responseForOperation({ operation, document }) {
          try {
            // Without an operation, Apollo runs nothing and says why.
            if (operation) checkOperation(viewer, operation, document);
          } catch (error) {
            refuse(error);
          }
          return Promise.resolve(refusal ?? null);
        },

        willSendResponse({ response: answer, operation, errors = [] }) {
          if (rows?.isOverdrawn) {
            refuse(rows.refusal(operation?.operation === OperationTypeNode.MUTATION));
            Object.assign(answer, refusal);
          }
          // One defect may fail every row, so only the first is logged.
          const fault = errors.find((error) => isServerFault(formatError(error, '').extensions?.code));
          if (fault) logFault(log, response, fault.originalError);
          const first = answer.body.kind === 'single' ? answer.body.singleResult.errors?.[0] : undefined;
          if (first) notesOf(response).code = String(first.extensions?.code);
          return Promise.resolve();
        },
      });
    },

    unexpectedErrorProcessingRequest({ requestContext, error }) {
      logFault(log, requestContext.contextValue.response, error);
      return Promise.resolve();
    },
  };
}

function refusalOf(errors: GraphQLFormattedError[], status: number): GraphQLResponse {
  return { http: { status, headers: new HeaderMap() }, body: { kind: 'single', singleResult: { errors } } };
}
