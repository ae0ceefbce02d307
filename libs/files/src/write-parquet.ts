import type { SchemaElement } from 'hyparquet-writer';
import type { OutputCell } from './write-csv';
import type { OutputTable } from './write-table';

/** A group is held whole and encoded without a pause, so it is smaller than is usual for Parquet. */
const GROUP_ROWS = 16_000;

const TYPES = {
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
  number: { type: 'DOUBLE' },
  integer: { type: 'INT32' },
  boolean: { type: 'BOOLEAN' },
} as const;

/** A Parquet file, a row group at a time. Every column may hold nulls. */
export async function* parquetChunks({ columns, batches }: OutputTable): AsyncGenerator<Uint8Array> {
  const { ByteWriter, ParquetWriter } = await import('hyparquet-writer');
  const schema: SchemaElement[] = [
    { name: 'root', num_children: columns.length },
    ...columns.map(({ name, type }) => ({ name, repetition_type: 'OPTIONAL' as const, ...TYPES[type] })),
  ];
  const bytes = new ByteWriter();
  const file = new ParquetWriter({ writer: bytes, schema });
  // `index` is the place in the buffer, and `offset`, which goes on counting, the place in the file.
  const drain = (): Uint8Array => {
    const chunk = new Uint8Array(bytes.buffer.slice(0, bytes.index));
    bytes.index = 0;
    return chunk;
  };
  let group: (readonly OutputCell[])[] = [];
  const writeGroup = async (): Promise<void> => {
    const columnData = columns.map(({ name }, at) => ({ name, data: group.map((row) => row[at]) }));
    await file.write({ columnData, rowGroupSize: group.length });
    group = [];
  };

  for await (const rows of batches) {
    for (const row of rows) group.push(row);
    if (group.length < GROUP_ROWS) continue;
    await writeGroup();
    yield drain();
  }
  if (group.length > 0) await writeGroup();
  await file.finish();
  yield drain();
}
