import { didYouMean, TramaError } from '@trama/model';
import type { DatasetKind, Method, Plugin, Reader, Source } from '@trama/plugin-sdk';

/** Something that a plugin contributes, under the name that it is looked up by. */
export interface Registered<Item> {
  id: string;
  plugin: Plugin;
  item: Item;
}

/** One sort of contribution, from all plugins. Two with the same id stop the start. */
export class Contributions<Item> {
  private readonly byId = new Map<string, Registered<Item>>();

  constructor(
    private readonly noun: string,
    plugins: readonly Plugin[],
    itemsOf: (plugin: Plugin) => readonly Item[] | undefined,
    idOf: (item: Item, plugin: Plugin) => string,
  ) {
    for (const plugin of plugins) {
      for (const item of itemsOf(plugin) ?? []) {
        const id = idOf(item, plugin);
        const rival = this.byId.get(id)?.plugin;
        if (rival) {
          const cause = `The plugins "${rival.name}" and "${plugin.name}" both declare the ${noun} "${id}".`;
          throw new TramaError('PLUGIN_ERROR', cause);
        }
        this.byId.set(id, { id, plugin, item });
      }
    }
  }

  all(): Registered<Item>[] {
    return [...this.byId.values()];
  }

  find(id: string): Registered<Item> | undefined {
    return this.byId.get(id);
  }

  get(id: string): Registered<Item> {
    const found = this.find(id);
    if (found) return found;
    throw new TramaError(
      'NOT_FOUND',
      `There is no ${this.noun} "${id}".${didYouMean(id, [...this.byId.keys()])}`,
    );
  }

  of(item: Item): Registered<Item> {
    const found = this.all().find((registered) => registered.item === item);
    if (found) return found;
    throw new TramaError('PLUGIN_ERROR', `A ${this.noun} was used that no loaded plugin declares.`);
  }
}

export class Registry {
  /** By `namespace.name`. */
  readonly methods: Contributions<Method>;
  readonly readers: Contributions<Reader>;
  readonly sources: Contributions<Source>;
  readonly kinds: Contributions<DatasetKind>;

  constructor(readonly plugins: readonly Plugin[]) {
    const same = (name: string): string => name;
    new Contributions('name', plugins, ({ name }) => [name], same);
    new Contributions('namespace', plugins, ({ namespace }) => (namespace ? [namespace] : []), same);
    new Contributions('sample', plugins, ({ samples }) => samples?.map(({ name }) => name), same);
    this.methods = new Contributions('method', plugins, ({ methods }) => methods, methodId);
    this.readers = new Contributions(
      'format',
      plugins,
      ({ readers }) => readers,
      ({ format }) => format,
    );
    this.sources = new Contributions(
      'source',
      plugins,
      ({ sources }) => sources,
      ({ name }) => name,
    );
    this.kinds = new Contributions(
      'dataset kind',
      plugins,
      ({ kinds }) => kinds,
      ({ name }) => name,
    );
  }
}

const FIELD_NAME = /^[a-z][A-Za-z0-9]*$/;

function methodId({ name }: Method, plugin: Plugin): string {
  const { namespace = '' } = plugin;
  if (FIELD_NAME.test(namespace) && FIELD_NAME.test(name)) return `${namespace}.${name}`;
  throw new TramaError(
    'PLUGIN_ERROR',
    `The plugin "${plugin.name}" declares the method "${namespace}.${name}". A namespace and a name are both needed, in camel case.`,
  );
}
