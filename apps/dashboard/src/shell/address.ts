import { useSyncExternalStore } from 'react';

/** `#/regions?dataset=br&region=ES`: everything that a view shows is in its address. */
export interface Address {
  page: string;
  get: (name: string) => string | undefined;
  /** A parameter that holds JSON, or undefined if it is absent or broken. */
  json: (name: string) => unknown;
}

type Parameters = Record<string, string | undefined>;

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

function parse(hash: string): { page: string; parameters: URLSearchParams } {
  const [, page, search] = /^#?\/?([^?]*)\??(.*)$/s.exec(hash) ?? [];
  return { page: page ?? '', parameters: new URLSearchParams(search) };
}

export function useAddress(): Address {
  const { page, parameters } = parse(useSyncExternalStore(subscribe, () => location.hash));
  const get: Address['get'] = (name) => parameters.get(name) ?? undefined;
  const json: Address['json'] = (name) => {
    try {
      return JSON.parse(get(name) ?? '') as unknown;
    } catch {
      return undefined;
    }
  };
  return { page, get, json };
}

/** The address of a page, in the current language. */
export function linkTo(page: string, parameters: Parameters = {}): string {
  const all = { lang: parse(location.hash).parameters.get('lang') ?? undefined, ...parameters };
  const given = Object.entries(all).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return `#/${page}${given.length > 0 ? `?${new URLSearchParams(given)}` : ''}`;
}

/** Changes some parameters of the current page; undefined removes one. `replace` leaves no step for Back. */
export function setParameters(changes: Parameters, { replace = false } = {}): void {
  const { page, parameters } = parse(location.hash);
  const address = linkTo(page, { ...Object.fromEntries(parameters), ...changes });
  if (replace) location.replace(address);
  else location.assign(address);
}
