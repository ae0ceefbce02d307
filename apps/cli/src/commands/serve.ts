import { InvalidArgumentError, Option, type Command } from 'commander';
import { Api } from '@trama/api';
import { concurrencyOption, GRACE_SECONDS, openLog, stopSignal } from '../service';
import { openRuntime, storeOptionsOf, type Shell } from '../shell';
import { warnIfLockedOut } from './keys';

interface Flags {
  port: number;
  host: string;
  publicUrl?: URL;
  concurrency?: number;
}

export function addServe(program: Command, shell: Shell): void {
  program
    .command('serve')
    .description('serve the API over HTTP')
    .addOption(new Option('--port <n>', 'the port; 0 takes any free one').default(4000).argParser(parsePort))
    .option('--host <host>', 'the address to listen on; any but loopback needs a key', '127.0.0.1')
    .option('--public-url <url>', 'the address that clients use, behind a proxy; needs a key', parseUrl)
    .addOption(concurrencyOption(0))
    .action(async ({ concurrency, ...address }: Flags) => {
      const { startGateway } = await import('@trama/gateway');
      const runtime = await openRuntime(shell, { serving: true, concurrency, log: await openLog(shell) });
      try {
        const stopped = stopSignal();
        const keys = await runtime.store.keys.list();
        const gateway = await startGateway(new Api(runtime), { ...address, assets: shell.assets });
        runtime.watchQueue();
        const { dataFolder, databaseUrl } = storeOptionsOf(shell);
        shell.stdout.write(`Trama is at ${gateway.url} (API and GraphiQL: ${gateway.url}/graphql)\n`);
        shell.stderr.write(`Data: ${databaseUrl ? 'PostgreSQL' : dataFolder}\n`);
        warnIfLockedOut(shell, keys);
        await stopped;
        runtime.log.info({}, 'stopping');
        await gateway.close();
      } finally {
        await runtime.close({ graceSeconds: GRACE_SECONDS });
      }
    });
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
}

function parseUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === url.origin + url.pathname) return url;
  throw new InvalidArgumentError(
    'It is an address such as https://trama.example.org, with no user, "?" or "#".',
  );
}
