import { TramaError } from '@trama/model';

export interface PluginNames {
  /** `coffee-chain` */
  name: string;
  /** `coffeeChain` */
  namespace: string;
  /** `CoffeeChain`, which starts the names of its GraphQL types, since those are shared by all plugins. */
  prefix: string;
}

export function pluginNamesOf(name: string): PluginNames {
  if (!/^[a-z][a-z0-9]*(?:-[a-z0-9]+)*$/.test(name)) {
    throw new TramaError(
      'BAD_INPUT',
      `"${name}" cannot name a plugin. Use lower-case words and "-", as in coffee-chain.`,
    );
  }
  const namespace = name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return { name, namespace, prefix: namespace[0].toUpperCase() + namespace.slice(1) };
}
