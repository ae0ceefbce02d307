import { empty, sqltag as sql, type Sql } from '@prisma/client/runtime/client';
import type { MultiplierRow, MultiplierSet } from '@trama/model';
import type { MultiplierQuery } from '../contract';
import { insertAll } from '../database/batches';
import { checkPage, fromColumn, toColumn } from '../database/columns';
import type { Cell, Session } from '../database/database';
import { MULTIPLIERS } from '../database/tables';

type SetKey = Pick<MultiplierQuery, 'datasetId' | 'variable' | 'closure' | 'computedBy'>;

function setColumns({ datasetId, variable, closure, computedBy }: SetKey): SetKey {
  return {
    datasetId: toColumn(datasetId),
    variable: toColumn(variable),
    closure: toColumn(closure),
    computedBy: toColumn(computedBy),
  };
}

export async function insertMultipliers(
  session: Session,
  datasetId: string,
  set: MultiplierSet,
): Promise<void> {
  const { id } = await session.client.multiplierSet.create({ data: setColumns({ ...set, datasetId }) });
  await insertAll(session, MULTIPLIERS, multiplierRows(id, set.rows));
}

function* multiplierRows(setId: number, rows: MultiplierRow[]): Generator<Cell[]> {
  for (const [position, row] of rows.entries()) {
    const { initial, direct, indirect, induced, total, local, spillover, ratio } = row;
    const labels = [row.regionCode, row.sectorCode, row.unit].map(toColumn);
    yield [setId, position, ...labels, initial, direct, indirect, induced, total, local, spillover, ratio];
  }
}

export async function readMultipliers(
  { client, driver }: Session,
  query: MultiplierQuery,
): Promise<MultiplierRow[] | undefined> {
  checkPage(query);
  const set = await client.multiplierSet.findFirst({ where: setColumns(query) });
  if (!set) return undefined;
  const among = (column: Sql, codes?: readonly string[]): Sql =>
    codes ? sql`AND ${driver.isAmong(column, codes.map(toColumn))}` : empty;
  // Positions have no gaps, so with no filter a page starts at its key, however many rows lie before it.
  const offset = query.offset ?? 0;
  const [first, skipped] = query.regionCodes || query.sectorCodes ? [0, offset] : [offset, 0];
  // The names are joined to the page, not to the rows that it skips.
  const rows = await driver.selectRows<Cells>(sql`
    SELECT region_code, regions.name, sector_code, sectors.name, unit,
      initial, direct, indirect, induced, total, local, spillover, ratio
    FROM (
      SELECT * FROM multipliers
      WHERE set_id = ${set.id} AND position >= CAST(${first} AS BIGINT)
        ${among(sql`region_code`, query.regionCodes)} ${among(sql`sector_code`, query.sectorCodes)}
      ORDER BY position LIMIT ${query.limit ?? Number.MAX_SAFE_INTEGER} OFFSET ${skipped}
    ) AS page
    LEFT JOIN regions ON regions.dataset_id = ${set.datasetId} AND regions.code = region_code
    LEFT JOIN sectors ON sectors.dataset_id = ${set.datasetId} AND sectors.code = sector_code
    ORDER BY page.position`);
  return rows.map((cells) => multiplierOf(query.variable, cells));
}

type Labels = [string, string, string, string, string];
type Cells = [...Labels, number, number, number, number, number, number | null, number | null, number | null];

function multiplierOf(variable: string, cells: Cells): MultiplierRow {
  const [regionCode, regionName, sectorCode, sectorName, unit, ...effects] = cells;
  const [initial, direct, indirect, induced, total, local, spillover, ratio] = effects;
  return {
    regionCode: fromColumn(regionCode),
    regionName: fromColumn(regionName),
    sectorCode: fromColumn(sectorCode),
    sectorName: fromColumn(sectorName),
    variable,
    unit: fromColumn(unit),
    initial,
    direct,
    indirect,
    induced,
    total,
    local,
    spillover,
    ratio,
  };
}
