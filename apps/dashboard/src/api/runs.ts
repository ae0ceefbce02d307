import { useEffect, useState } from 'react';
import { t } from '../locale/language';
import { errorOf, messageOf, send, unreachable, type Answer } from './client';
import { authorization } from './key';
import { checkMayWrite, mutate } from './session';
import { refresh, type Loading } from './use-query';

export interface Run {
  id: string;
  method: string;
  status: 'QUEUED' | 'RUNNING' | 'SUCCEEDED' | 'FAILED' | 'CANCELLED';
  progress: number;
  step: string | null;
  error: { message: string } | null;
  dataset: { reference: string } | null;
}

const RUN = `query ($id: ID!) {
  run(id: $id) { id method status progress step error { message } dataset { reference } }
}`;

export const isActive = ({ status }: Run): boolean => status === 'QUEUED' || status === 'RUNNING';

/** Follows a run until it ends. A lost connection is shown, and tried again. */
export function useRun(id: string | undefined): Loading<Run> {
  const [state, setState] = useState<Loading<Run> & { id?: string }>({});
  useEffect(() => {
    let isCurrent = true;
    const follow = async (): Promise<void> => {
      for (let pause = 100; isCurrent; pause = Math.min(1000, pause * 1.5)) {
        const { run, error } = await send<{ run: Run | null; error?: string }>({
          query: RUN,
          variables: { id },
        }).catch((fault: unknown) => ({ run: undefined, error: messageOf(fault) }));
        if (!isCurrent) return;
        const unknown = t('This server has no such run.', 'Este servidor não tem essa execução.');
        setState(run ? { id, data: run } : { id, error: error ?? unknown });
        if (run?.dataset) refresh();
        if (run === null || (run && !isActive(run))) return;
        await new Promise((resolve) => setTimeout(resolve, pause));
      }
    };
    if (id) void follow();
    return () => void (isCurrent = false);
  }, [id]);
  return state.id === id ? state : {};
}

export async function startRun(method: string, input: unknown, saveAs?: string): Promise<string> {
  const query = `mutation ($method: String!, $input: JSON!, $saveAs: String) {
    run: startRun(method: $method, input: $input, saveAs: $saveAs) { id }
  }`;
  return (await mutate<{ run: Run }>({ query, variables: { method, input, saveAs } })).run.id;
}

export async function startLoad(source: string, options: object, saveAs: string): Promise<string> {
  const query = `mutation ($source: String!, $options: JSON, $saveAs: String!) {
    run: startLoad(source: $source, options: $options, saveAs: $saveAs) { id }
  }`;
  return (await mutate<{ run: Run }>({ query, variables: { source, options, saveAs } })).run.id;
}

export async function cancelRun(id: string): Promise<void> {
  await mutate({ query: 'mutation ($id: ID!) { cancelRun(id: $id) { id } }', variables: { id } });
}

/** Sends files, and gives the id of the run that reads them. Unlike fetch, XMLHttpRequest reports progress. */
export function upload(
  form: FormData,
  onProgress: (fraction: number) => void,
  signal: AbortSignal,
): Promise<string> {
  return new Promise((resolve, reject) => {
    checkMayWrite();
    const request = new XMLHttpRequest();
    request.open('POST', 'imports');
    request.setRequestHeader('Authorization', authorization());
    request.responseType = 'json';
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    request.onerror = () => reject(unreachable());
    request.onabort = () => reject(new Error(t('The upload was cancelled.', 'O envio foi cancelado.')));
    request.onload = () => {
      const answer = (request.response ?? {}) as Answer<never> & { id?: string };
      if (answer.id) resolve(answer.id);
      else reject(errorOf(answer));
    };
    signal.addEventListener('abort', () => request.abort());
    request.send(form);
  });
}
