import { InvalidArgumentError, Option, type Command } from 'commander';
import { Api } from '@trama/api';
import { concurrencyOption, GRACE_SECONDS, openLog, stopSignal } from '../service';
import { openRuntime, storeOptionsOf, type Shell } from '../shell';

export function addServe(program: Command, shell: Shell): void {
  program
    .command('serve')
    .description('serve the API over HTTP')
    .addOption(new Option('--port <n>', 'the port; 0 takes any free one').default(4000).argParser(parsePort))
    .option('--host <host>', 'the address to listen on', '127.0.0.1')
    .addOption(concurrencyOption(0))
    .action(async ({ concurrency, ...address }: { port: number; host: string; concurrency?: number }) => {
      const { startGateway } = await import('@trama/gateway');
      const runtime = await openRuntime(shell, { serving: true, concurrency, log: await openLog(shell) });
      try {
        const gateway = await startGateway(new Api(runtime), { ...address, assets: shell.assets });
        runtime.watchQueue();
        const { dataFolder, databaseUrl } = storeOptionsOf(shell);
        shell.stdout.write(`Trama is at ${gateway.url} (API and GraphiQL: ${gateway.url}/graphql)\n`);
        shell.stderr.write(`Data: ${databaseUrl ? 'PostgreSQL' : dataFolder}\n`);
        if (!gateway.isLoopback) {
          shell.stderr.write('Warning: whoever can reach this address can read the data and start runs.\n');
        }
        await stopSignal();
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
