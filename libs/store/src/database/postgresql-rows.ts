import type { BulkTable, Cell, Client, StoredCell } from './database';

/** Sends each column as one array. Rows with bytes go one by one, since an array would spell them in hexadecimal. */
export async function insertRows(
  client: Client,
  { name, columns }: BulkTable,
  rows: StoredCell[][],
): Promise<void> {
  const into = `INSERT INTO ${name} (${Object.keys(columns).join()})`;
  const types = Object.values(columns);
  if (types.includes('bytea')) {
    const statement = `${into} VALUES (${types.map((type, index) => `$${index + 1}::${type}`).join()})`;
    for (const row of rows) await client.$executeRawUnsafe(statement, ...row);
    return;
  }
  const arrays = types.map((type, index) => `$${index + 1}::text::${type}[]`);
  await client.$executeRawUnsafe(
    `${into} SELECT * FROM unnest(${arrays.join()})`,
    ...types.map((_, index) => arrayLiteral(rows.map((row) => row[index] as Cell))),
  );
}

/** A column as one text parameter, which spares Prisma converting each cell. Numbers print without loss. */
function arrayLiteral(cells: Cell[]): string {
  const elements = cells.map((cell) =>
    typeof cell === 'string' ? `"${cell.replace(/["\\]/g, '\\$&')}"` : (cell ?? 'NULL'),
  );
  return `{${elements.join()}}`;
}
