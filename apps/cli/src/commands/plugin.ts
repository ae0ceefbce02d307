import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { TramaError } from '@trama/model';
import { formatOption, printJson, printRows, type OutputFormat } from '../output';
import { packageFiles, pluginNamesOf } from '../scaffold';
import type { Shell } from '../shell';

export function addPlugin(program: Command, shell: Shell): void {
  const plugin = program.command('plugin').description('make a plugin, or list those that are loaded');

  plugin
    .command('new')
    .description('make a package with a method, a test and a README')
    .argument('<name>', 'in lower case with "-", such as coffee-chain')
    .option('--dir <folder>', 'where to make it, instead of a folder of that name')
    .action((name: string, { dir = name }: { dir?: string }) => {
      const names = pluginNamesOf(name);
      const rival = shell.plugins.find((other) => other.name === name || other.namespace === names.namespace);
      if (rival)
        throw new TramaError('BAD_INPUT', `The plugin "${rival.name}" already uses the name "${name}".`);
      const folder = resolve(dir);
      if (existsSync(folder))
        throw new TramaError('BAD_INPUT', 'It exists, and was left as it is.', { file: dir });

      const installed = relative(folder, fileURLToPath(new URL('..', shell.assets))).replaceAll(sep, '/');
      for (const [path, content] of Object.entries(packageFiles(names, installed))) {
        mkdirSync(dirname(join(folder, path)), { recursive: true });
        writeFileSync(join(folder, path), content);
      }
      shell.stdout.write(`Made ${dir}. In that folder, run: npm install && npm test\n`);
    });

  plugin
    .command('list')
    .description('list the plugins that are loaded')
    .addOption(formatOption('table'))
    .action(({ format }: { format: OutputFormat }) => {
      const rows = shell.plugins.map(({ name, version, namespace = null, description }) => ({
        name,
        version,
        namespace,
        description,
      }));
      return format === 'json' ? printJson(shell, rows) : printRows(shell, { rows }, format);
    });
}
