import { readFileSync, statSync } from 'node:fs';
import { register } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isRecord, reportOf, TramaError } from '@trama/model';
import { TRAMA_VERSION, type Plugin } from '@trama/plugin-sdk';
import type { Config } from './config';
import { specifierFrom } from './specifier';

/** Imports the plugins that a configuration names. `bundle` is the folder of the built package. */
export async function loadOutsidePlugins(config: Config, bundle: URL): Promise<Plugin[]> {
  if (config.plugins.length > 0) register(new URL('resolve-hook.js', bundle));
  const plugins: Plugin[] = [];
  for (const entry of config.plugins) {
    try {
      const { default: exported } = (await import(specifierOf(entry, config.path))) as { default?: unknown };
      plugins.push(await checkedPlugin(exported));
    } catch (error) {
      const cause = `The plugin "${entry}" cannot be loaded. ${reportOf(error).message}`;
      throw new TramaError('PLUGIN_ERROR', cause, { file: config.path });
    }
  }
  return plugins;
}

function specifierOf(entry: string, configPath: string): string {
  if (!entry.startsWith('.') && !isAbsolute(entry)) return specifierFrom(pathToFileURL(configPath), entry);
  const path = resolve(dirname(configPath), entry);
  if (!statSync(path).isDirectory()) return pathToFileURL(path).href;

  const manifest = join(path, 'package.json');
  const { name, exports, main } = JSON.parse(readFileSync(manifest, 'utf8')) as Record<string, unknown>;
  // A package with exports can import itself by name, which spares reading them here.
  if (exports && typeof name === 'string') return specifierFrom(pathToFileURL(manifest), name);
  return pathToFileURL(join(path, typeof main === 'string' ? main : 'index.js')).href;
}

export async function checkedPlugin(exported: unknown): Promise<Plugin> {
  if (
    !isRecord(exported) ||
    ['name', 'version', 'description'].some((key) => typeof exported[key] !== 'string')
  ) {
    throw new Error('Its default export must be definePlugin({ name, version, description, supports, … }).');
  }
  const { default: semver } = await import('semver');
  const { supports } = exported;
  if (typeof supports !== 'string' || semver.validRange(supports) === null) {
    throw new Error(`It must say which versions of Trama it supports, as in supports: '>=${TRAMA_VERSION}'.`);
  }
  if (!semver.satisfies(TRAMA_VERSION, supports)) {
    throw new Error(`It supports Trama ${supports}, and this is ${TRAMA_VERSION}.`);
  }
  return exported as unknown as Plugin;
}
