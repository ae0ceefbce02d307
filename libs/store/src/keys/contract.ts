/** Each role may do all that the one before it may. */
export type Role = 'read' | 'write' | 'admin';

export interface KeyRecord {
  name: string;
  role: Role;
  /** The key itself is never stored. */
  hash: string;
  createdAt: Date;
  revokedAt?: Date;
}

export interface KeyStore {
  /** False if the name is taken, even by a revoked key. */
  add(key: Pick<KeyRecord, 'name' | 'role' | 'hash'>): Promise<boolean>;
  /** Oldest first, with the revoked ones. */
  list(): Promise<KeyRecord[]>;
  /** False if no key of that name is in force. */
  revoke(name: string): Promise<boolean>;
}
