import { fromColumn, toColumn } from '../database/columns';
import type { Database } from '../database/database';
import type { KeyStore, Role } from './contract';

export function keyStore(database: Database): KeyStore {
  return {
    add: ({ name, role, hash }) =>
      database.write(async ({ client, driver }) => {
        await driver.lock(client, 'keys');
        const where = { name: toColumn(name) };
        if (await client.apiKey.findUnique({ where })) return false;
        await client.apiKey.create({ data: { ...where, role, hash, createdAt: new Date() } });
        return true;
      }),

    list: () =>
      database.read(async ({ client }) =>
        (await client.apiKey.findMany({ orderBy: { createdAt: 'asc' } })).map((row) => ({
          ...row,
          name: fromColumn(row.name),
          role: row.role as Role,
          revokedAt: row.revokedAt ?? undefined,
        })),
      ),

    revoke: (name) =>
      database.write(async ({ client }) => {
        const where = { name: toColumn(name), revokedAt: null };
        return (await client.apiKey.updateMany({ where, data: { revokedAt: new Date() } })).count === 1;
      }),
  };
}
