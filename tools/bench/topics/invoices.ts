import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { nfeReader, STATES } from '@trama/brazil';
import { fileAt, span } from '@trama/files';
import { sum } from '@trama/numerics';
import { readFiles } from '@trama/plugin-sdk/testing';
import { cellSizes, unpackKey } from '@trama/trade-estimation';
import type { Contender, Topic } from '../harness/topic';

const [SMALL, LARGE] = [2e6, 20e6];
const MEMORY_CAP_BYTES = 1e9;
const [COMMODITIES, PRODUCTS, ACTIVITIES, SECTORS] = [9300, 93, 680, 68];

/**
 * Invoices of four items from 200,000 issuers, each with a state, an activity and 20 commodities, to buyers of the
 * eight sectors that each sector serves. One item in 200 comes twice, and one invoice in 100 is cancelled.
 */
const ITEMS = `
  WITH numbered AS (SELECT CASE WHEN range % 200 = 199 THEN range - 1 ELSE range END AS n FROM range($count)),
  drawn AS (SELECT n, n // 4 AS invoice, hash(n // 4, 1) % 200000 AS issuer FROM numbered),
  placed AS (SELECT *, issuer % ${ACTIVITIES} AS activity,
      CAST(floor(27 * (hash(issuer, 2) % 1000 / 1000) ** 3) AS INTEGER) + 1 AS origin,
      CAST(floor(27 * (hash(invoice, 3) % 1000 / 1000) ** 2) AS INTEGER) + 1 AS destination,
      (issuer % ${ACTIVITIES} * 13 + hash(n, 4) % 20) % ${COMMODITIES} AS commodity,
      1 + hash(n, 5) % 50 AS quantity FROM drawn)
  SELECT printf('352401%014d55001%09d1000000000', issuer + 1, invoice) AS chNFe, n % 4 + 1 AS nItem,
    DATE '2024-01-01' + CAST(invoice % 366 AS INTEGER) AS dhEmi,
    CASE WHEN invoice % 100 = 0 THEN 101 ELSE 100 END AS cStat,
    string_split($states, ',')[origin] AS uf_emitente, 1000 + activity AS cnae_emitente,
    string_split($states, ',')[destination] AS uf_destinatario,
    1000 + (activity + 70 * (hash(invoice, 6) % 8)) % ${ACTIVITIES} AS cnae_destinatario,
    CASE WHEN origin = destination THEN 5000 ELSE 6000 END
      + [101, 101, 101, 101, 102, 102, 102, 152, 910, 949][CAST(hash(invoice, 7) % 10 AS INTEGER) + 1] AS CFOP,
    10000000 + commodity * 100 AS NCM, 'UN' AS uCom, quantity AS qCom,
    round(quantity * (5 + hash(n, 8) % 2000 / 100), 2) AS vProd, round(quantity * 1.8, 2) AS vICMS
  FROM placed`;

const itemsPath = (folder: string, count: number): string => join(folder, `items-${count}.csv`);

async function writeInputs(folder: string): Promise<void> {
  const concordance = (name: string, header: string, count: number, row: (at: number) => string): void =>
    writeFileSync(join(folder, name), [header, ...span(0, count - 1).map(row), ''].join('\n'));
  concordance(
    'products.csv',
    'ncm,product',
    COMMODITIES,
    (at) => `${1e7 + at * 100},P${Math.floor((at * PRODUCTS) / COMMODITIES)}`,
  );
  concordance(
    'sectors.csv',
    'cnae,sector',
    ACTIVITIES,
    (at) => `${1000 + at},S${Math.floor((at * SECTORS) / ACTIVITIES)}`,
  );
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const instance = await DuckDBInstance.create(':memory:', {
    memory_limit: '300MB',
    threads: '2',
    autoinstall_known_extensions: 'false',
  });
  const connection = await instance.connect();
  const states = STATES.map(({ code }) => code).join();
  for (const count of [SMALL, LARGE]) {
    await connection.run(`COPY (${ITEMS}) TO $path (FORMAT csv)`, {
      count,
      states,
      path: itemsPath(folder, count),
    });
  }
  instance.closeSync();
}

/** It returns each state's share of all sales, which the two files have in common up to chance. */
function importing(count: number, runs: number): Contender {
  return {
    name: `Trama, ${count / 1e6} million items`,
    runs,
    prepare: (folder) => async () => {
      const [products, sectors] = ['products', 'sectors'].map((name) => [
        fileAt(join(folder, `${name}.csv`)),
      ]);
      const { data } = await readFiles(
        [nfeReader],
        [fileAt(itemsPath(folder, count))],
        {},
        { products, sectors },
      );
      const peak = process.resourceUsage().maxRSS * 1024;
      if (peak > MEMORY_CAP_BYTES) throw new Error(`The import took ${Math.round(peak / 1e6)} MB.`);
      const [sizes, sales] = [cellSizes(data), new Float64Array(data.regions.length)];
      data.cells.keys.forEach(
        (key, row) => (sales[unpackKey(key, sizes)[0]] += data.cells.columns.sales[row]),
      );
      return sales.map((value) => value / sum(sales));
    },
  };
}

export const invoices: Topic = {
  description: 'generated NF-e items in CSV, imported with both concordances in under 1 GB of memory',
  writeInputs,
  comparisons: [
    {
      work: '20 million items, against 2 million',
      ours: importing(LARGE, 1),
      peer: importing(SMALL, 2),
      target: { withinTimes: 12 },
      tolerance: 0.02,
    },
  ],
};
