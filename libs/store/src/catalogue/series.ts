import { join, sqltag as sql } from '@prisma/client/runtime/client';
import { firstDayOf, formatPeriod, type Frequency, type Series } from '@trama/model';
import type { InDataset, SeriesAddress, StoredObservation, StoredSeries } from '../contract';
import { groupBy, inBatches, insertAll } from '../database/batches';
import { fromColumn, optionalText, toColumn, toOptionalColumn } from '../database/columns';
import type { Cell, Session } from '../database/database';
import { NEW_SERIES, OBSERVATIONS } from '../database/tables';
import { rowsOfDatasets } from './labels';

export async function insertSeries(session: Session, datasetId: string, series: Series[]): Promise<void> {
  if (series.length === 0) return;
  const rows = series.map(({ key, name, frequency, unit, regionCode }, position) => [
    datasetId,
    position,
    toColumn(key),
    toColumn(name),
    frequency,
    toOptionalColumn(unit),
    toOptionalColumn(regionCode),
  ]);
  await insertAll(session, NEW_SERIES, rows);
  const stored = await session.client.series.findMany({
    where: { datasetId },
    orderBy: { position: 'asc' },
    select: { id: true },
  });
  await insertAll(session, OBSERVATIONS, observationRows(series, stored));
}

function* observationRows(series: Series[], stored: { id: number }[]): Generator<Cell[]> {
  for (const [position, { frequency, ordinals, values }] of series.entries()) {
    for (const [index, ordinal] of ordinals.entries()) {
      const period = { frequency, ordinal };
      const value = Number.isNaN(values[index]) ? null : values[index];
      yield [stored[position].id, firstDayOf(period), formatPeriod(period), value];
    }
  }
}

export async function readSeries(
  { client }: Session,
  datasetIds: readonly string[],
): Promise<InDataset<StoredSeries>[]> {
  const rows = await rowsOfDatasets(datasetIds, (query) => client.series.findMany(query));
  return rows.map((row) => ({
    datasetId: row.datasetId,
    position: row.position,
    key: fromColumn(row.key),
    name: fromColumn(row.name),
    frequency: row.frequency as Frequency,
    ...optionalText('unit', row.unit),
    ...optionalText('regionCode', row.regionCode),
  }));
}

export async function readObservations(
  { client, driver }: Session,
  addresses: readonly SeriesAddress[],
): Promise<StoredObservation[][]> {
  const keyOf = ({ datasetId, position }: SeriesAddress): string => `${datasetId}/${position}`;
  const ids = new Map<string, number>();
  for (const [datasetId, wanted] of groupBy(addresses, (address) => toColumn(address.datasetId))) {
    const found = await inBatches(
      wanted.map(({ position }) => position),
      (batch) =>
        client.series.findMany({
          where: { datasetId, position: { in: batch } },
          select: { id: true, position: true },
        }),
    );
    for (const { id, position } of found) ids.set(keyOf({ datasetId, position }), id);
  }
  const rows = await inBatches([...ids.values()], (batch) =>
    driver.selectRows<[number, string, string, number | null]>(sql`
      SELECT series_id, period, date, value FROM observations
      WHERE series_id IN (${join(batch)}) ORDER BY series_id, date`),
  );
  const groups = groupBy(rows, ([seriesId]): number | undefined => seriesId);
  return addresses.map((address) =>
    (groups.get(ids.get(keyOf(address))) ?? []).map(([, period, date, value]) => ({ period, date, value })),
  );
}
