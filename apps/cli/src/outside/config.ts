import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { didYouMean, isRecord, reportOf, TramaError } from '@trama/model';

const FILE_NAME = 'trama.config.json';
const KEYS = ['plugins'];

export interface Config {
  path: string;
  /** Package names, or paths from the file's own folder. */
  plugins: string[];
}

/** The file that `named` gives, or else the first that exists in the working folder and the data folder. */
export function readConfig(named: string | undefined, dataFolder: string): Config | undefined {
  const path = named ? resolve(named) : [resolve(FILE_NAME), join(dataFolder, FILE_NAME)].find(existsSync);
  if (path === undefined) return undefined;
  const fault = (cause: string): TramaError => new TramaError('BAD_INPUT', cause, { file: path });

  let settings: unknown;
  try {
    settings = JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    throw fault(`The configuration cannot be read: ${reportOf(error).message}`);
  }
  if (!isRecord(settings)) throw fault('The configuration must be an object, such as {"plugins": []}.');
  const unknown = Object.keys(settings).find((key) => !KEYS.includes(key));
  if (unknown !== undefined) throw fault(`There is no setting "${unknown}".${didYouMean(unknown, KEYS)}`);

  const { plugins = [] } = settings;
  if (Array.isArray(plugins) && plugins.every((entry) => typeof entry === 'string')) return { path, plugins };
  throw fault('"plugins" must be a list of package names and paths.');
}
