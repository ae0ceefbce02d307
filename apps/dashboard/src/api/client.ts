import { t } from '../locale/language';
import { authorization } from './key';

export interface Request {
  query: string;
  variables?: Record<string, unknown>;
}

export interface Answer<Data> {
  data?: Data;
  errors?: { message: string; extensions?: { code?: string } }[];
}

export const unreachable = (): Error =>
  new Error(
    t('The server does not answer. Is it still running?', 'O servidor não responde. Ele ainda está no ar?'),
  );

export class KeyRefused extends Error {}

let onKeyRefused: (() => void) | undefined;

export function whenKeyRefused(listener: () => void): void {
  onKeyRefused = listener;
}

export function errorOf({ errors = [] }: Answer<unknown>): Error {
  if (errors.at(0)?.extensions?.code === 'UNAUTHENTICATED') {
    onKeyRefused?.();
    return new KeyRefused(t('The key is unknown or revoked.', 'A chave é desconhecida ou foi revogada.'));
  }
  return errors.length > 0
    ? new Error([...new Set(errors.map(({ message }) => message))].join('\n'))
    : unreachable();
}

/** Any error fails the whole request: half an answer would pass for a whole one. */
export async function send<Data>(request: Request, key?: string): Promise<Data> {
  const { query, variables } = request;
  const answer = await fetch('graphql', {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', Authorization: authorization(key) },
    body: JSON.stringify({ query, variables }),
  })
    .then((response) => response.json() as Promise<Answer<Data>>)
    .catch((): Answer<Data> => ({}));
  if (answer.errors || !answer.data) throw errorOf(answer);
  return answer.data;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
