// Adds up the judged items into what a dataset keeps.
import { counted, TramaError } from '@trama/model';
import {
  cellSizes,
  goodsSizes,
  taxColumns,
  type Batch,
  type Finding,
  type InvoiceFlows,
  type InvoiceLabels,
} from '../flows';
import { ADDING, SUBTRACTING, type InvoiceReason, type LedgerEntry } from '../ledger';
import type { Tally } from '../tally';
import { among, COUNTED } from './judging';
import type { Workspace } from './workspace';

/** The cells are returned in memory, at about 200 bytes each. */
const CELLS_PER_MEGABYTE = 5_000;

function packed(columns: readonly string[], sizes: readonly number[]): string {
  return columns.reduce((key, column, at) => `(${key} * ${sizes[at]} + ${column})`, 'CAST(0 AS BIGINT)');
}

async function tallyOf<Column extends string>(workspace: Workspace, sql: string): Promise<Tally<Column>> {
  const { key: keys, ...columns } = await workspace.columns(`${sql} ORDER BY key`);
  return { keys, columns: columns as Record<Column, Float64Array> };
}

export async function cellsOf(
  workspace: Workspace,
  labels: InvoiceLabels,
  megabytes: number,
): Promise<Pick<InvoiceFlows, 'cells' | 'issuers'>> {
  const sizes = cellSizes(labels);
  const valueOf = (reasons: readonly InvoiceReason[]): string =>
    `sum(CASE WHEN reason ${among(reasons)} THEN value * weight ELSE 0 END)`;
  await workspace.run(`
    CREATE VIEW pieces AS SELECT reason, issuer, value, goods.weight * buyers.weight * sellers.weight AS weight,
      ${packed(['origin', 'destination', 'goods.target', 'buyers.target', 'sellers.target'], sizes)} AS key
    FROM verdicts LEFT JOIN commodity_shares goods ON commodity = goods.id
      LEFT JOIN activity_shares buyers ON buyer = buyers.id LEFT JOIN activity_shares sellers ON seller = sellers.id
    WHERE reason ${COUNTED};
    CREATE TABLE cells AS SELECT key, ${valueOf(['SALE', 'PURCHASE'])} AS sales, ${valueOf(['RESALE'])} AS resales,
      ${valueOf(['TRANSFER'])} AS transfers, ${valueOf(SUBTRACTING)} AS returns, sum(weight) AS items
    FROM pieces GROUP BY key`);
  const count = await workspace.number('SELECT count(*) FROM cells');
  if (count > CELLS_PER_MEGABYTE * megabytes) {
    throw new TramaError(
      'TOO_LARGE',
      `The flows fill ${counted(count, 'cell')}. Group the codes with --products and --sectors, or raise --memory ` +
        `to ${Math.ceil(count / CELLS_PER_MEGABYTE)}.`,
    );
  }

  // Distinct issuers do not add up, so each level is counted from the pairs of the next finer one.
  const issuers: Tally<'issuers'>[] = [];
  let pairs = `SELECT DISTINCT key, issuer FROM pieces WHERE reason ${among(ADDING)} AND issuer IS NOT NULL`;
  for (let length = sizes.length; length >= 2; length--) {
    await workspace.run(`CREATE TABLE pairs${length} AS ${pairs}`);
    issuers.unshift(
      await tallyOf(workspace, `SELECT key, count(*) AS issuers FROM pairs${length} GROUP BY key`),
    );
    pairs = `SELECT DISTINCT key // ${sizes[length - 1]} AS key, issuer FROM pairs${length}`;
  }
  return { cells: await tallyOf(workspace, 'SELECT * FROM cells'), issuers };
}

/** The columns of a tally of taxes, each with the term that it adds up. */
function taxSums(taxes: readonly string[]): Map<string, string> {
  const sums = new Map([['value', 'value']]);
  for (const tax of taxes) {
    const { charged, base } = taxColumns(tax);
    sums.set(charged, `coalesce(${tax}, 0)`).set(base, `CASE WHEN ${tax} IS NULL THEN 0 ELSE value END`);
  }
  return sums;
}

export function chargesOf(
  workspace: Workspace,
  labels: InvoiceLabels,
  taxes: readonly string[],
): Promise<Tally> {
  return tallyOf(
    workspace,
    `SELECT ${packed(['origin', 'destination', 'target'], cellSizes(labels))} AS key,
      ${[...taxSums(taxes)].map(([name, term]) => `sum(${term} * weight) AS ${name}`).join(', ')}
    FROM verdicts JOIN commodity_shares ON commodity = id WHERE reason ${among(ADDING)}
    GROUP BY origin, destination, target`,
  );
}

export function goodsOf(
  workspace: Workspace,
  labels: InvoiceLabels,
  taxes: readonly string[],
): Promise<Tally> {
  const sums = taxSums(taxes);
  const added = `FROM verdicts WHERE reason ${among(ADDING)}`;
  return tallyOf(
    workspace,
    `SELECT ${packed(['origin', 'target', 'commodity'], goodsSizes(labels))} AS key, issuers,
      ${[...sums.keys()].map((name) => `${name} * weight AS ${name}`).join(', ')}
    FROM (SELECT origin, commodity, ${[...sums].map(([name, term]) => `sum(${term}) AS ${name}`).join(', ')}
        ${added} GROUP BY origin, commodity)
      JOIN (SELECT origin, commodity, count(issuer) AS issuers FROM (SELECT DISTINCT origin, commodity, issuer ${added})
        GROUP BY origin, commodity) USING (origin, commodity)
      JOIN commodity_shares ON commodity = id`,
  );
}

export async function ledgerOf(workspace: Workspace): Promise<LedgerEntry[]> {
  const entries = await workspace.rows<LedgerEntry>(`
    SELECT CAST(reason AS VARCHAR) AS reason, count(*) - count(invoice) AS invoices, count(*) AS items,
      coalesce(fsum(value), 0) AS value, CASE WHEN count(billed) = count(*) THEN fsum(billed) END AS billed
    FROM verdicts GROUP BY verdicts.reason`);
  const keyed = await workspace.rows<Pick<LedgerEntry, 'reason' | 'invoices'>>(`
    SELECT CAST(reason AS VARCHAR) AS reason, count(invoice) AS invoices
    FROM (SELECT DISTINCT reason, invoice FROM verdicts) AS found GROUP BY found.reason`);
  return entries.map((entry) => ({
    ...entry,
    invoices: entry.invoices + (keyed.find(({ reason }) => reason === entry.reason)?.invoices ?? 0),
  }));
}

export async function findingsOf(workspace: Workspace, { commodities }: InvoiceLabels): Promise<Finding[]> {
  const isCounted = `reason ${COUNTED}`;
  const searches: [Finding['about'], string, string][] = [
    ['UNKNOWN_OPERATION', 'strayCode', `reason ${among(['UNKNOWN_OPERATION'])}`],
    ['UNMAPPED_PRODUCT', 'strayCode', `reason ${among(['UNMAPPED_PRODUCT'])}`],
    ['UNMAPPED_SECTOR', 'strayIssuerActivity', `${isCounted} AND strayIssuerActivity IS NOT NULL`],
    ['UNMAPPED_SECTOR', 'strayRecipientActivity', `${isCounted} AND strayRecipientActivity IS NOT NULL`],
    ['REGION_MISMATCH', 'NULL', `${isCounted} AND mismatched`],
    ['WITHOUT_KEY', 'NULL', `${isCounted} AND (invoice IS NULL OR item IS NULL)`],
    ['WITHOUT_ISSUER', 'NULL', `${isCounted} AND issuer IS NULL`],
    ['WITHOUT_STATUS', 'NULL', `${isCounted} AND unstated`],
  ];
  const selects = searches.map(
    ([about, code, condition]) => `SELECT '${about}' AS about, code, count(*) AS count
      FROM (SELECT CAST(${code} AS VARCHAR) AS code FROM judged WHERE ${condition}) GROUP BY code`,
  );
  const outliers = await workspace.rows<{ commodity: number; count: number }>(
    'SELECT commodity, count(*) AS count FROM verdicts WHERE outlier GROUP BY commodity',
  );
  return [
    ...(await workspace.rows<Finding>(selects.join(' UNION ALL '))),
    ...outliers.map(({ commodity, count }) => ({
      about: 'OUTLIER' as const,
      code: commodities[commodity].code,
      count,
    })),
  ];
}

export async function batchesOf(workspace: Workspace, { regions }: InvoiceLabels): Promise<Batch[]> {
  const rows = await workspace.rows<Omit<Batch, 'regionCode'> & { region: number }>(`
    SELECT issuerRegion AS region, CAST(day AS VARCHAR) AS date, count(*) AS items,
      CASE WHEN count(invoice) = count(*) THEN sum(hash(invoice, item) % 2147483648) % 2147483648 END AS checksum
    FROM verdicts WHERE reason ${COUNTED} GROUP BY issuerRegion, day ORDER BY issuerRegion, day`);
  return rows.map(({ region, ...batch }) => ({ regionCode: regions[region].code, ...batch }));
}
