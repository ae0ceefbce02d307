import { createHash, randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { didYouMean, TramaError } from '@trama/model';
import type { KeyStore, Role } from '@trama/store';
import { briefly } from '../batching';
import type { Viewer } from './roles';

/** A server trusts its copy of the keys this long, and whoever changes them waits until every copy is older. */
const FRESH_MS = 200;
/** A timer may fire a little early, and two machines' clocks run at slightly different rates. */
const MARGIN_MS = 20;

const NAME = /^[\p{L}\p{N}][\p{L}\p{N}._@-]{0,99}$/u;

/** A key has 256 random bits, so a slow or salted hash would add nothing. */
function hashOf(key: string): string {
  return createHash('sha256').update(key).digest('hex');
}

/** Returns the key, which cannot be had again, once every server accepts it. */
export async function createKey(store: KeyStore, name: string, role: Role): Promise<string> {
  if (!NAME.test(name)) {
    throw new TramaError(
      'BAD_INPUT',
      `"${name}" cannot name a key. Use up to 100 letters, digits, ".", "_", "@" and "-", starting with a letter or digit.`,
    );
  }
  const key = `trama_${randomBytes(32).toString('hex')}`;
  if (!(await store.add({ name, role, hash: hashOf(key) }))) {
    throw new TramaError(
      'BAD_INPUT',
      `A key named "${name}" was made before. Choose another name: in the logs, each means one key for good.`,
    );
  }
  await sleep(FRESH_MS + MARGIN_MS);
  return key;
}

/** Returns once every server refuses the key. */
export async function revokeKey(store: KeyStore, name: string): Promise<void> {
  if (await store.revoke(name)) return sleep(FRESH_MS + MARGIN_MS);
  const names = (await store.list()).map((key) => key.name);
  const cause = names.includes(name)
    ? `The key "${name}" is revoked already.`
    : `There is no key "${name}".${didYouMean(name, names)}`;
  throw new TramaError('NOT_FOUND', cause);
}

/** A server's view of the keys. While the store cannot be read, every question to it fails. */
export class Keyring {
  private hasSeenKeys = false;
  private readonly inForce: () => Promise<Map<string, Viewer>>;

  constructor(store: KeyStore) {
    this.inForce = briefly(FRESH_MS, async () => {
      const keys = await store.list();
      this.hasSeenKeys ||= keys.length > 0;
      const valid = keys.filter(({ revokedAt }) => !revokedAt);
      return new Map(valid.map(({ hash, name, role }) => [hash, { name, role }]));
    });
  }

  /** True from the first key on, even if all are revoked or the store is emptied. */
  async isRequired(): Promise<boolean> {
    if (!this.hasSeenKeys) await this.inForce();
    return this.hasSeenKeys;
  }

  async holderOf(key: string): Promise<Viewer | undefined> {
    return (await this.inForce()).get(hashOf(key));
  }
}
