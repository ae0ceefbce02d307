import DataLoader from 'dataloader';

/** A loader over one read that returns the rows of many keys, mixed. */
export function groupLoader<Row>(
  read: (keys: readonly string[]) => Promise<Row[]>,
  keyOf: (row: Row) => string,
): DataLoader<string, Row[]> {
  return new DataLoader(async (keys) => {
    const groups = new Map(keys.map((key): [string, Row[]] => [key, []]));
    for (const row of await read(keys)) groups.get(keyOf(row))?.push(row);
    return keys.map((key) => groups.get(key) ?? []);
  });
}

/** Calls `make` once for each key. */
export function once<Value>(make: (key: string) => Value): (key: string) => Value {
  const values = new Map<string, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, make(key));
    return values.get(key) as Value;
  };
}

/** Shares one read, or its failure, among all who ask within `milliseconds` of its start. */
export function briefly<Value>(milliseconds: number, read: () => Promise<Value>): () => Promise<Value> {
  let latest: { start: number; value: Promise<Value> } | undefined;
  return () => {
    const now = performance.now();
    if (!latest || now - latest.start >= milliseconds) latest = { start: now, value: read() };
    return latest.value;
  };
}
