import { useEffect, useState, useSyncExternalStore } from 'react';
import { messageOf, send, type Request } from './client';

/** Loading while it has neither `data` nor `error`. */
export interface Loading<Data> {
  data?: Data;
  error?: string;
}

const MOST_KEPT = 60;
const answers = new Map<string, Promise<unknown>>();
const listeners = new Set<() => void>();
let generation = 0;

/** Asks every question on the page again, after something was stored or to retry. */
export function refresh(): void {
  answers.clear();
  generation++;
  listeners.forEach((listener) => listener());
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function answerTo(key: string): Promise<unknown> {
  const answer = answers.get(key) ?? send(JSON.parse(key) as Request);
  answers.set(key, answer);
  answer.catch(() => answers.delete(key));
  if (answers.size > MOST_KEPT) answers.delete([...answers.keys()][0]);
  return answer;
}

/** The answer to this very request. An earlier request's figures never show under the new one's labels. */
export function useQuery<Data>(request: Request | undefined): Loading<Data> {
  const key = request && JSON.stringify({ query: request.query, variables: request.variables });
  const asked = useSyncExternalStore(subscribe, () => generation);
  const [state, setState] = useState<Loading<Data> & { key?: string }>({});
  useEffect(() => {
    let isCurrent = true;
    if (key) {
      answerTo(key).then(
        (data) => isCurrent && setState({ key, data: data as Data }),
        (error: unknown) => isCurrent && setState({ key, error: messageOf(error) }),
      );
    }
    return () => void (isCurrent = false);
  }, [key, asked]);
  return state.key === key ? state : {};
}

export function mapLoading<From, To>({ data, error }: Loading<From>, map: (data: From) => To): Loading<To> {
  return { data: data === undefined ? undefined : map(data), error };
}
