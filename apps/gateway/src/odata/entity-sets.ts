import { identifierOf, type FeedRecord, type Feeds, type SearchTable } from '@trama/api';
import type { OutputColumn } from '@trama/files';
import { didYouMean, TramaError } from '@trama/model';

export type PropertyType = OutputColumn['type'] | 'date' | 'instant';

export interface Property {
  name: string;
  type: PropertyType;
}

export interface EntitySet {
  name: string;
  /** The name of its entity type. */
  entity: string;
  key: string[];
  properties: Property[];
  /** The stored rows behind it. `Datasets` and feeds have none. */
  table?: SearchTable;
  feed?: FeedRecord;
}

const FEED_PREFIX = 'Feed_';
const LONGEST_NAME = 120;
/** A feed's rows have no key of their own. */
const ROW_NUMBER = 'rowNumber';

function typed(type: PropertyType, ...names: string[]): Property[] {
  return names.map((name) => ({ name, type }));
}

const SERIES = typed('text', 'dataset', 'key', 'name', 'frequency', 'unit', 'regionCode');

const FIXED_SETS: EntitySet[] = [
  {
    name: 'Datasets',
    entity: 'Dataset',
    key: ['name'],
    properties: [
      ...typed('text', 'name', 'reference', 'kind', 'summary'),
      ...typed('integer', 'version'),
      ...typed('instant', 'createdAt'),
    ],
  },
  {
    name: 'Regions',
    entity: 'Region',
    table: 'regions',
    key: ['dataset', 'code'],
    properties: typed('text', 'dataset', 'code', 'name', 'parentCode'),
  },
  {
    name: 'Sectors',
    entity: 'Sector',
    table: 'sectors',
    key: ['dataset', 'code'],
    properties: typed('text', 'dataset', 'code', 'name'),
  },
  {
    name: 'Multipliers',
    entity: 'Multiplier',
    table: 'multipliers',
    key: ['dataset', 'variable', 'closure', 'regionCode', 'sectorCode'],
    properties: [
      ...typed(
        'text',
        'dataset',
        'variable',
        'closure',
        'regionCode',
        'regionName',
        'sectorCode',
        'sectorName',
        'unit',
      ),
      ...typed('number', 'initial', 'direct', 'indirect', 'induced', 'total', 'local', 'spillover', 'ratio'),
    ],
  },
  {
    name: 'Series',
    entity: 'TimeSeries',
    table: 'series',
    key: ['dataset', 'key'],
    properties: [...SERIES, ...typed('text', 'reference')],
  },
  {
    name: 'Observations',
    entity: 'Observation',
    table: 'observations',
    key: ['dataset', 'key', 'period'],
    properties: [
      ...SERIES,
      ...typed('text', 'period'),
      ...typed('date', 'date'),
      ...typed('number', 'value'),
    ],
  },
];

/** A feed that the schema no longer allows, as when its plugin is gone, is left out and explains itself if read. */
export async function allSets(feeds: Feeds): Promise<EntitySet[]> {
  const saved = (await feeds.list()).flatMap((feed) => {
    try {
      return [feedSet(feed, feeds.columnsOf(feed))];
    } catch (error) {
      if (error instanceof TramaError) return [];
      throw error;
    }
  });
  return [...FIXED_SETS, ...saved];
}

export async function setNamed(name: string, feeds: Feeds): Promise<EntitySet> {
  const fixed = FIXED_SETS.find((set) => set.name === name);
  if (fixed) return fixed;
  const saved = await feeds.list();
  const feed = saved.find((each) => setNameOf(each) === name);
  if (feed) return feedSet(feed, feeds.columnsOf(feed));
  const names = [...FIXED_SETS.map((set) => set.name), ...saved.map(setNameOf)];
  throw new TramaError('NOT_FOUND', `There is no entity set "${name}".${didYouMean(name, names)}`);
}

export function propertyOf({ name: set, properties }: EntitySet, name: string): Property {
  const property = properties.find((each) => each.name === name);
  if (property) return property;
  const names = properties.map((each) => each.name);
  throw new TramaError('BAD_INPUT', `${set} has no property "${name}".${didYouMean(name, names)}`);
}

function setNameOf({ name }: FeedRecord): string {
  return FEED_PREFIX + identifierOf(name);
}

/** Its properties are the row's number and then the feed's columns, in order. */
function feedSet(feed: FeedRecord, columns: OutputColumn[]): EntitySet {
  const taken = new Set([ROW_NUMBER]);
  const properties = columns.map(({ name: column, type }) => {
    const base = identifierOf(column).slice(0, LONGEST_NAME);
    let name = base;
    for (let copy = 2; taken.has(name); copy++) name = `${base}_${copy}`;
    taken.add(name);
    return { name, type };
  });
  const name = setNameOf(feed);
  return {
    name,
    entity: `${name}_Row`,
    feed,
    key: [ROW_NUMBER],
    properties: [...typed('integer', ROW_NUMBER), ...properties],
  };
}
