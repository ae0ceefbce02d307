import { Option, type Command } from 'commander';
import { createKey, revokeKey, ROLES } from '@trama/api';
import type { KeyRecord, Role } from '@trama/runtime';
import { formatOption, printJson, printRows, type OutputFormat } from '../output';
import { withRuntime, type Shell } from '../shell';

const ROLES_HELP = `
Roles:
  read   queries and methods, feeds and OData
  write  also mutations and uploads
  admin  also deleting datasets, and /metrics`;

export function addKeys(program: Command, shell: Shell): void {
  const command = program.command('keys').description('make, list and revoke the keys to the server');

  command
    .command('create')
    .description('make a key and print it, once; from the first key on, the server requires one')
    .argument('<name>', 'who or what will use it, as the logs will show')
    .addOption(new Option('--role <role>', 'what it may do').choices(ROLES).makeOptionMandatory())
    .addHelpText('after', ROLES_HELP)
    .action((name: string, { role }: { role: Role }) =>
      withRuntime(shell, async ({ store: { keys } }) => {
        const isFirst = (await keys.list()).length === 0;
        shell.stdout.write(`${await createKey(keys, name, role)}\n`);
        shell.stderr.write(`Made the ${role} key "${name}". Keep it now: it cannot be shown again.\n`);
        if (isFirst) shell.stderr.write('From now on the server requires a key, on this machine too.\n');
      }),
    );

  command
    .command('list', { isDefault: true })
    .description('list the keys, oldest first, with the revoked ones')
    .addOption(formatOption('table'))
    .action(async ({ format }: { format: OutputFormat }) => {
      const keys = await withRuntime(shell, ({ store }) => store.keys.list());
      const listed = keys.map(({ name, role, createdAt, revokedAt }) => ({
        name,
        role,
        createdAt: createdAt.toISOString(),
        revokedAt: revokedAt?.toISOString() ?? null,
      }));
      return format === 'json' ? printJson(shell, listed) : printRows(shell, { listed }, format);
    });

  command
    .command('revoke')
    .description('end a key for good, on running servers too')
    .argument('<name>', 'its name')
    .action((name: string) =>
      withRuntime(shell, async ({ store: { keys } }) => {
        await revokeKey(keys, name);
        shell.stdout.write(`Revoked ${name}.\n`);
        warnIfLockedOut(shell, await keys.list());
      }),
    );
}

export function warnIfLockedOut({ stderr }: Shell, keys: readonly KeyRecord[]): void {
  if (keys.length === 0 || keys.some(({ revokedAt }) => !revokedAt)) return;
  stderr.write(
    'Every key is revoked, and the server stays closed. Make another with "trama keys create NAME --role admin".\n',
  );
}
