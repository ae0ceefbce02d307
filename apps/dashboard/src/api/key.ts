// The key lasts as long as the tab. GraphiQL finds it under the same name.
const ITEM = 'trama-key';

export const storedKey = (): string => sessionStorage.getItem(ITEM) ?? '';

export function storeKey(key: string): void {
  if (key) sessionStorage.setItem(ITEM, key);
  else sessionStorage.removeItem(ITEM);
}

/** Sent even with no key: the browser then neither asks for a password nor adds one that it remembers. */
export const authorization = (key = storedKey()): string => `Bearer ${key}`;
