// One request, its redirects, and the words for its faults.

const MOST_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];

/** One failed attempt. Without a `code`, another may go better. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly details: { code?: string; retryAfter?: number } = {},
  ) {
    super(message);
  }
}

/** Fetches, and follows the redirects that stay with the publisher: no reply can send us to another machine. */
export async function follow(
  url: URL,
  signal: AbortSignal,
  hosts: readonly string[] = [],
): Promise<Response> {
  for (let [current, count] = [url, 0]; ; count++) {
    const response = await fetch(current, { signal, redirect: 'manual' });
    const location = response.headers.get('location');
    if (!REDIRECTS.includes(response.status) || location === null) return response;
    await response.body?.cancel();
    const next = URL.canParse(location, current.href) ? new URL(location, current) : undefined;
    const refusal = (cause: string): Failure => new Failure(cause, { code: 'DOWNLOAD_FAILED' });
    if (!next || !mayFollow(current, next, [url.host, ...hosts]))
      throw refusal(`the server redirects to another site, ${next?.origin ?? 'at no valid address'}`);
    if (count === MOST_REDIRECTS) throw refusal('the server redirects too many times');
    current = next;
  }
}

/** A host includes its port. Encryption may be gained, but never lost. */
function mayFollow(from: URL, to: URL, hosts: readonly string[]): boolean {
  const bare = (host: string): string => host.replace(/^www\./, '');
  const isAsSafe = to.protocol === 'https:' || to.protocol === from.protocol;
  return isAsSafe && !to.username && !to.password && hosts.map(bare).includes(bare(to.host));
}

export function failureOf({ status, statusText, headers }: Response): Failure {
  const message = `the server answered ${status} ${statusText}`.trim();
  if (status === 404 || status === 410) return new Failure(message, { code: 'NOT_FOUND' });
  if (status < 500 && status !== 408 && status !== 429)
    return new Failure(message, { code: 'DOWNLOAD_FAILED' });
  return new Failure(message, { retryAfter: 1000 * Number(headers.get('retry-after')) || 0 });
}

/** fetch says only "fetch failed", and keeps the reason in `cause`. */
export function describeFault(error: unknown): string {
  const { message, cause } = error as { message?: string; cause?: { message?: string; code?: string } };
  return `the connection failed (${cause?.message || cause?.code || message})`;
}
