import { DuckDBInstance } from '@duckdb/node-api';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileAt, fileOf } from '@trama/files';
import { seededRandom } from '@trama/numerics';
import { readFiles, runMethod } from '@trama/plugin-sdk/testing';
import { invoiceFlowsMethod, invoiceLedgerMethod, mergeInvoicesMethod } from './invoices.method';
import { plainInvoiceReader } from './reading/plain-scheme';

const csvOf = (items) => `${[Object.keys(items[0]), ...items.map(Object.values)].join('\n')}\n`;
const read = (items, options = {}) =>
  readFiles([plainInvoiceReader], [fileOf('items.csv', csvOf(items))], options);
const flowsOf = (t, detail = 'SELLERS') => runMethod(invoiceFlowsMethod, { dataset: 't', detail }, { t });
const merge = (a, b) => runMethod(mergeInvoicesMethod, { datasets: ['a', 'b'] }, { a, b });
const codesOf = ({ notes }) => notes.map(({ code }) => code);

/** Whole values, so that sums are exact in any order. A tenth of the items come twice. */
function randomItems(seed, count = 400) {
  const random = seededRandom(seed);
  const any = (choices) => choices[random.integer(choices.length)];
  const regions = ['A', '__proto__', "C'; DROP TABLE items"];
  const items = Array.from({ length: count }, (_, at) => {
    const issuerRegion = any(regions);
    return {
      key: `K${at}`,
      item: 1,
      date: any(['2024-01-10', '2024-02-10']),
      status: any(['valid', 'valid', 'valid', 'cancelled']),
      operation: any(['SALE', 'SALE', 'SALE', 'RESALE', 'TRANSFER', 'PURCHASE_RETURN', 'NOT_A_SALE']),
      issuer: `${regions.indexOf(issuerRegion) + 1}${random.integer(5)}`,
      issuerRegion,
      issuerActivity: any(['10', '20']),
      recipientRegion: any(regions),
      recipientActivity: any(['10', '20']),
      commodity: any(['x', 'y']),
      value: random.integer(1000) - 50,
    };
  });
  return [...items, ...items.slice(0, count / 10)];
}

/** The rules applied item by item, down to the first `keys` of origin, destination, product, buyer and seller. */
function byHand(items, keys, minIssuers) {
  const cells = new Map();
  for (const item of new Set(items)) {
    const { operation, issuerRegion: home, recipientRegion: away, commodity, value } = item;
    if (item.status === 'cancelled' || value <= 0 || operation === 'NOT_A_SALE') continue;
    if (operation === 'TRANSFER' && home === away) continue;
    const isReturn = operation === 'PURCHASE_RETURN';
    const key = isReturn
      ? [away, home, commodity, item.issuerActivity, item.recipientActivity]
      : [home, away, commodity, item.recipientActivity, item.issuerActivity];
    const cell = cells.get(key.join()) ?? { key, value: 0, issuers: [] };
    cell.value += isReturn ? -value : value;
    if (!isReturn) cell.issuers.push(item.issuer);
    cells.set(key.join(), cell);
  }
  const groups = new Map();
  for (const { key, value, issuers } of cells.values()) {
    const name = key.slice(0, keys).join();
    const [total, seen] = groups.get(name) ?? [0, []];
    groups.set(name, [total + Math.max(0, value), [...seen, ...issuers]]);
  }
  return new Map(
    [...groups]
      .filter(([, [, seen]]) => new Set(seen).size >= minIssuers)
      .map(([name, [total]]) => [name, total]),
  );
}

const byKey = ({ rows }) =>
  new Map(
    rows.map((row) => [
      [row.originCode, row.destinationCode, row.productCode, row.buyerSectorCode, row.sellerSectorCode]
        .filter(Boolean)
        .join(),
      row.value,
    ]),
  );

test('flows, suppression and the ledger agree with the rules applied by hand, in any order', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(), fc.boolean(), async (seed, reversed) => {
      const items = randomItems(seed);
      const draft = await read(reversed ? items.toReversed() : items);
      for (const [level, detail] of ['REGIONS', 'PRODUCTS', 'BUYERS', 'SELLERS'].entries()) {
        expect(byKey(await flowsOf(draft, detail))).toEqual(byHand(items, level + 2, 3));
      }
      const ledger = await runMethod(invoiceLedgerMethod, { dataset: 't' }, { t: draft });
      expect(ledger.added + ledger.subtracted + ledger.dropped).toBe(
        items.reduce((total, { value }) => total + value, 0),
      );
      const copies = items.slice(400).filter(({ status }) => status === 'valid');
      expect(ledger.rows.find(({ reason }) => reason === 'DUPLICATE').items).toBe(copies.length);
      const exported = [...draft.kind.exports.find(({ name }) => name === 'sellers').rows(draft.data)];
      expect(exported).toHaveLength(1 + byHand(items, 5, 3).size);
    }),
    { seed: 4, numRuns: 2 },
  ));

test('parts split by region merge into one import; by month, no small cell is shown; overlaps are told', async () => {
  const items = randomItems(7);
  const options = { outliers: 'ignore' };
  const split = (isFirst) =>
    Promise.all(
      [true, false].map((side) =>
        read(
          items.filter((item, at) => isFirst(item, at) === side),
          options,
        ),
      ),
    );
  const whole = await read(items, options);

  const regional = await split(({ issuerRegion }) => issuerRegion === 'A');
  const { yielded } = await merge(...regional);
  expect({ ...yielded, batches: [] }).toEqual({ ...whole.data, batches: [] });

  const byMonth = await merge(...(await split(({ date }) => date < '2024-02')));
  expect(byMonth.yielded.cells).toEqual(whole.data.cells);
  expect(codesOf(byMonth)).toContain('ISSUERS_AT_LEAST');
  expect(codesOf(byMonth)).not.toContain('DUPLICATES_NOT_CHECKED');
  const shown = byKey(await flowsOf({ ...whole, data: byMonth.yielded }));
  expect(shown.size).toBeGreaterThan(0);
  expect([...byHand(items, 5, 3)]).toEqual(expect.arrayContaining([...shown]));

  expect(codesOf(await merge(whole, await read(items.slice(0, 30), options)))).toContain(
    'DUPLICATES_NOT_CHECKED',
  );
  await expect(merge(whole, regional[0])).rejects.toThrow('hold the same invoices');
  const other = { ...whole, data: { ...whole.data, rules: { ...whole.data.rules, transfers: 'drop' } } };
  await expect(merge(other, regional[0])).rejects.toThrow('differ in transfers');
});

test('a unit price beyond five scaled deviations is flagged, in groups of 30 that vary', async () => {
  // Log prices of -1, 0 and 1 have median 0 and MAD 1, so the bound is 5 × 1.4826 = 7.413.
  const group = (unit, logs) =>
    logs.map((log) => ({
      issuerRegion: 'A',
      recipientRegion: 'B',
      commodity: 'x',
      unit,
      quantity: 2,
      value: 2 * Math.exp(log),
    }));
  const usual = (count) => Array.from({ length: count }, (_, at) => (at % 3) - 1);
  const items = [
    ...group('kg', [...usual(30), 7.42, -7.4]),
    ...group('t', [...usual(27), 9]),
    ...group('m', [...Array(40).fill(0), 9]),
  ];
  const ledgerOf = async (outliers) =>
    runMethod(invoiceLedgerMethod, { dataset: 't' }, { t: await read(items, { outliers }) });
  expect(await ledgerOf('flag')).toMatchObject({ outlierCount: 1, dropped: 0 });
  expect((await ledgerOf('drop')).dropped).toBeCloseTo(2 * Math.exp(7.42), 9);
});

test('Parquet gives what CSV gives', async () => {
  const items = randomItems(9);
  const folder = mkdtempSync(join(tmpdir(), 'trama-test-'));
  const instance = await DuckDBInstance.create();
  try {
    const [csv, parquet] = [join(folder, 'items.csv'), join(folder, 'items.parquet')];
    writeFileSync(csv, csvOf(items));
    await (
      await instance.connect()
    ).run(`COPY (FROM read_csv($csv, quote = '"')) TO $parquet (FORMAT parquet)`, { csv, parquet });
    expect((await readFiles([plainInvoiceReader], [fileAt(parquet)])).data).toEqual((await read(items)).data);
  } finally {
    instance.closeSync();
    rmSync(folder, { recursive: true });
  }
});

test('two spellings of a region are refused', () =>
  expect(
    read([{ issuerRegion: 'South', recipientRegion: 'SOUTH', commodity: 'x', value: 1 }]),
  ).rejects.toThrow('seem to be one'));
