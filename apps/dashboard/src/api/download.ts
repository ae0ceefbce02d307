import { errorOf, unreachable, type Answer } from './client';
import { authorization } from './key';

export function saveAs(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A link cannot carry the key, so the file is fetched and then handed to the browser. */
export async function downloadWithKey(address: string, name: string): Promise<void> {
  const fail = (): Promise<never> => Promise.reject(unreachable());
  const response = await fetch(address, { headers: { Authorization: authorization() } }).catch(fail);
  if (!response.ok) throw errorOf((await response.json().catch(fail)) as Answer<never>);
  saveAs(name, await response.blob().catch(fail));
}
