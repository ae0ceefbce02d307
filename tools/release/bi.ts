import Database from 'libsql';
import { SaxesParser } from 'saxes';
import type { Listing } from './listing';

/** The entity sets of a `$metadata` document, with their keys and properties. */
export function listEntitySets(metadata: string): Listing {
  const types = new Map<string, { key: string[]; properties: [name: string, type: string][] }>();
  const sets = new Map<string, string>();
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes: { Name, Type, EntityType } }) => {
    const latest = [...types.values()].at(-1);
    if (name === 'EntityType') types.set(Name, { key: [], properties: [] });
    else if (name === 'PropertyRef') latest?.key.push(Name);
    else if (name === 'Property') latest?.properties.push([Name, Type]);
    else if (name === 'EntitySet') sets.set(Name, EntityType.slice(EntityType.lastIndexOf('.') + 1));
  });
  parser.write(metadata).close();

  const listing: Listing = new Map();
  for (const [set, typeName] of sets) {
    const type = types.get(typeName);
    if (!type) throw new Error(`The metadata do not describe ${typeName}.`);
    listing.set(`odata ${set}`, { is: `${typeName} by ${type.key.join(', ')}` });
    for (const [property, is] of type.properties) listing.set(`odata ${set} ${property}`, { is });
  }
  return listing;
}

/** The views that SQLite's migrations leave. A column keeps its place, for those who `SELECT *`. */
export function listViews(migrations: readonly string[]): Listing {
  const database = new Database(':memory:');
  try {
    for (const sql of migrations) database.exec(sql);
    const columns = database
      .prepare(
        `SELECT v.name AS view, c.name AS name, c.cid AS position
         FROM sqlite_master v, pragma_table_info(v.name) c WHERE v.type = 'view'`,
      )
      .all() as { view: string; name: string; position: number }[];
    return new Map(
      columns.map(({ view, name, position }) => [`sql ${view} ${name}`, { is: `column ${position + 1}` }]),
    );
  } finally {
    database.close();
  }
}
