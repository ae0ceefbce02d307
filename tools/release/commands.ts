import type { Command, Option } from 'commander';
import type { ImportOption, Plugin } from '@trama/plugin-sdk';
import { FILE_OPTIONS, flagOf } from '@trama/plugin-sdk/host';
import type { Entry, Listing } from './listing';

/** Every command, argument and flag. Arguments go by position, since their names are never typed. */
export function listCommands(command: Command, owner = ''): Listing {
  const listing: Listing = new Map();
  for (const name of [command.name(), ...command.aliases()].map((own) => `${owner} ${own}`.trim())) {
    listing.set(name, {});
    command.registeredArguments.forEach(({ required, variadic, argChoices, defaultValue }, at) => {
      listing.set(`${name} #${at + 1}`, entryOf([byDefault(defaultValue)], required, argChoices));
      if (variadic) listing.set(`${name} #${at + 1}...`, {});
    });
    for (const option of command.options) {
      for (const flag of [option.long, option.short])
        if (flag) listing.set(`${name} ${flag}`, flagEntry(option));
    }
    for (const inner of command.commands)
      for (const [key, entry] of listCommands(inner, name)) listing.set(key, entry);
  }
  return listing;
}

/** Commander knows these flags, but not whose they are or what values they take. */
export function listImportOptions(plugins: readonly Plugin[]): Listing {
  const listing: Listing = new Map();
  const add = (owner: string, options: readonly ImportOption[] = []): void => {
    listing.set(owner, {});
    for (const { name, choices, attachment } of options)
      listing.set(`${owner} ${flagOf(name)}`, entryOf([attachment ? 'takes a path' : ''], false, choices));
  };
  add('any format', FILE_OPTIONS);
  for (const { readers = [], sources = [] } of plugins) {
    for (const { format, options } of readers) add(`format ${format}`, options);
    for (const { name, options } of sources) add(`source ${name}`, options);
  }
  return listing;
}

function flagEntry({ required, optional, variadic, mandatory, argChoices, defaultValue }: Option): Entry {
  const takes =
    required || optional ? `${optional ? 'may take' : 'takes'} ${variadic ? 'values' : 'a value'}` : '';
  return entryOf([takes, byDefault(defaultValue)], mandatory && defaultValue === undefined, argChoices);
}

function byDefault(value: unknown): string {
  if (value === undefined) return '';
  return `by default ${typeof value === 'string' ? value : JSON.stringify(value)}`;
}

function entryOf(facts: string[], required: boolean, choices?: readonly string[]): Entry {
  return { is: facts.filter(Boolean).join(', ') || undefined, required: required || undefined, choices };
}
