import { useEffect, useSyncExternalStore } from 'react';
import { t } from '../locale/language';
import { KeyRefused, messageOf, send, whenKeyRefused, type Request } from './client';
import { storedKey, storeKey } from './key';
import { refresh, type Loading } from './use-query';

export interface Viewer {
  /** Null on a server that needs no key. */
  name: string | null;
  role: 'READ' | 'WRITE' | 'ADMIN';
}

/** Its data are null while nobody is signed in. */
export interface Session extends Loading<Viewer | null> {
  /** Whether the key in use stopped working. */
  hasLapsed?: boolean;
}

const listeners = new Set<() => void>();
let session: Session = {};

function become(next: Session): void {
  session = next;
  listeners.forEach((listener) => listener());
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

async function viewerWith(key?: string): Promise<Viewer> {
  return (await send<{ viewer: Viewer }>({ query: '{ viewer { name role } }' }, key)).viewer;
}

export function checkSession(): void {
  viewerWith().then(
    (data) => become({ data }),
    (error: unknown) => error instanceof KeyRefused || become({ error: messageOf(error) }),
  );
}

export function useSession(): Session {
  useEffect(() => {
    whenKeyRefused(() => {
      if (session.data === null) return;
      become({ data: null, hasLapsed: storedKey() !== '' });
      storeKey('');
    });
    checkSession();
  }, []);
  return useSyncExternalStore(subscribe, () => session);
}

/** Refuses in the user's language what the server would refuse in English, and before an upload is sent. */
export function checkMayWrite(): void {
  if (session.data?.role !== 'READ') return;
  throw new Error(
    t(
      'Your key only reads, and this needs a write key. Ask whoever runs the server for one.',
      'Sua chave é só de leitura, e isto exige uma chave de escrita. Peça uma a quem administra o servidor.',
    ),
  );
}

export async function mutate<Data>(request: Request): Promise<Data> {
  checkMayWrite();
  return send<Data>(request);
}

export async function signIn(key: string): Promise<void> {
  // A header holds only ASCII.
  if (!/^[!-~]+$/.test(key)) throw new Error(t('That is not a key.', 'Isso não é uma chave.'));
  const data = await viewerWith(key);
  storeKey(key);
  refresh();
  become({ data });
}

/** Reloads the page, so that no figure stays in its memory. */
export function signOut(): void {
  storeKey('');
  location.reload();
}
