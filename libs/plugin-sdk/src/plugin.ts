import type { ClassType } from './graphql';
import type { DatasetKind, Draft } from './kind';
import type { Method } from './method';
import type { Reader } from './reader';
import type { Source } from './source';

/** A dataset that a new store starts with. */
export interface Sample {
  name: string;
  make(): Draft | Promise<Draft>;
}

export interface Plugin {
  /** In kebab case, such as `io-core`. */
  name: string;
  /** Recorded in the origin of every dataset that the plugin makes. */
  version: string;
  /** The versions of Trama that it works with, as a range such as `>=0.1.0`. An outside plugin must give it. */
  supports?: string;
  description: string;
  /** The field of `Query` that holds the methods, such as `io`. Needed only with methods. */
  namespace?: string;
  methods?: readonly Method[];
  readers?: readonly Reader[];
  sources?: readonly Source[];
  kinds?: readonly DatasetKind[];
  /** `@Resolver` classes, which add queries, or fields to `Region`, `Sector` and `Dataset`. */
  resolvers?: readonly ClassType[];
  samples?: readonly Sample[];
}

export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}
