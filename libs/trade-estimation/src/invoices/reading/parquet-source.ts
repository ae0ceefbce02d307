import { checkCells, type InputFile } from '@trama/files';
import { TramaError } from '@trama/model';
import { columnNames, MOST_EXPANSION, plainPathOf, type RowSource } from './source';
import type { Workspace } from './workspace';

const SCAN = 'read_parquet($path, hive_partitioning = false)';

export function isParquet(file: InputFile): boolean {
  return Buffer.from(file.head(4)).toString('latin1') === 'PAR1';
}

export async function openParquet(
  workspace: Workspace,
  file: InputFile,
): Promise<Omit<RowSource, 'fields'> & { header: string[] }> {
  const parameters = { path: await plainPathOf(workspace, file) };
  const damaged = (error: unknown): never => {
    if (error instanceof TramaError) throw error;
    throw new TramaError('UNREADABLE_FILE', 'The Parquet file is cut short or damaged.', { file: file.name });
  };
  const columns = await workspace
    .rows<{ column_name: string; column_type: string }>(`DESCRIBE SELECT * FROM ${SCAN}`, parameters)
    .catch(damaged);
  // A run of equal values takes a few bytes, however long it is.
  const values = await workspace
    .number('SELECT sum(num_values) FROM parquet_metadata($path)', parameters)
    .catch(damaged);
  if (values > MOST_EXPANSION * file.size) {
    checkCells(values, `With over ${MOST_EXPANSION} values to a byte, it`, { file: file.name });
  }
  const isNumber = (type: string): boolean => /^(?:DOUBLE|FLOAT|DECIMAL\(.*\)|\w*INT(?:EGER)?)$/.test(type);
  return {
    from: `${SCAN} AS source(${columnNames(columns.length).join(', ')})`,
    parameters,
    header: columns.map(({ column_name }) => column_name),
    numeric: new Set(columns.flatMap(({ column_type }, at) => (isNumber(column_type) ? [at] : []))),
    decimal: 'point',
    notes: [],
  };
}
