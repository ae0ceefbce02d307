import assert from 'node:assert/strict';
import type { Sandbox } from './sandbox';

const helps = new Map<string, Promise<string>>();

/** Checks the subcommands and flags of a `trama` command against its help, without running it. */
export async function checkUsage(command: string, sandbox: Sandbox): Promise<void> {
  const unquoted = command.replace(/'[^']*'|"[^"]*"/g, 'QUOTED');
  const words = /(?:^|npx |^(?:\w+=\S*\s+)+)trama +([^|&;>)]*)/.exec(unquoted)?.[1].trim().split(/\s+/);
  if (!words) return;
  const helpOf = (path: string): Promise<string> => {
    const help = helps.get(path) ?? sandbox.shell(`${path} --help`);
    helps.set(path, help);
    return help;
  };

  let path = 'trama';
  for (const word of words) {
    const commands = (await helpOf(path)).split('\nCommands:\n').at(1);
    if (commands === undefined || word.startsWith('-')) break;
    assert.ok(commands.includes(`  ${word} `), `${path} has no command "${word}".`);
    path += ` ${word}`;
  }
  const flags = (await helpOf(path)).match(/--[\w-]+/g) ?? ([] as string[]);
  for (const flag of words.filter((word) => word.startsWith('--')))
    assert.ok(flags.includes(flag.split('=')[0]), `${path} has no option ${flag}.`);
}
