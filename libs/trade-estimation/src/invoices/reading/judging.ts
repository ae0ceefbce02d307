// Gives every item one reason, that of the first rule which applies. The result is the view `verdicts`.
import { PARTIES, type Finding } from '../flows';
import { ADDING, SUBTRACTING, type InvoiceReason } from '../ledger';
import { ABROAD } from './lookups';
import type { InvoiceSettings } from './options';
import type { Workspace } from './workspace';

export function among(reasons: readonly InvoiceReason[]): string {
  return `IN (${reasons.map((reason) => `CAST('${reason}' AS reason)`).join(', ')})`;
}

export const COUNTED = among([...ADDING, ...SUBTRACTING]);

/** The items of these reasons run from the recipient to the issuer. */
const INWARD = among(['PURCHASE', 'PURCHASE_RETURN', 'TRANSFER_RETURN']);

const [UNKNOWN, HOUSEHOLDS] = [PARTIES.indexOf('UNKNOWN'), PARTIES.indexOf('HOUSEHOLDS')];

/** Makes the median absolute deviation estimate the standard deviation of a normal law. */
const MAD_SCALE = 1.4826;

/** A median holds its values in memory, so groups are taken in turns of about this many items per megabyte. */
const PRICES_PER_MEGABYTE = 10_000;

export async function judgeItems(
  workspace: Workspace,
  settings: InvoiceSettings,
  taxes: readonly string[],
): Promise<Finding[]> {
  workspace.step(0.55, 'Finding duplicates');
  const findings = await findRepeats(workspace);
  workspace.step(0.65, 'Applying the rules');
  await applyRules(workspace, settings, taxes);
  workspace.step(0.75, 'Finding outliers');
  await findPriceBounds(workspace, settings);
  const reason =
    settings.outliers === 'drop'
      ? `CASE WHEN outlier THEN CAST('OUTLIER' AS reason) ELSE reason END`
      : 'reason';
  await workspace.run(`CREATE VIEW verdicts AS SELECT * REPLACE (${reason} AS reason) FROM (
    SELECT judged.*, coalesce(reason ${COUNTED} AND abs(price - centre) > reach, false) AS outlier
    FROM judged LEFT JOIN price_bounds USING (commodity, unit))`);
  return findings;
}

/**
 * Fills `cancelled` with invoices and `repeats` with rows. A test invoice may share its key with a real one, and a
 * malformed or denied copy must not displace a sound one, so those take no part.
 */
async function findRepeats(workspace: Workspace): Promise<Finding[]> {
  await workspace.run(`
    CREATE VIEW screened AS SELECT items.*, items.rowid AS row, day, operation_of.code AS operationCode, rule, crosses,
      CASE WHEN value IS NULL OR rule = 'MALFORMED' OR (day IS NULL AND date <> '') THEN CAST('MALFORMED' AS reason)
        ELSE coalesce(environment_of.objection, status_of.objection) END AS objection,
      environment_of.objection IS NULL AND status_of.objection = 'CANCELLED' AS cancels
    FROM items LEFT JOIN date_of ON date = date_of.text LEFT JOIN operation_of ON operation = operation_of.text
      LEFT JOIN environment_of ON environment = environment_of.text LEFT JOIN status_of ON status = status_of.text;
    CREATE TABLE cancelled AS SELECT invoice FROM cancellations UNION SELECT invoice FROM screened WHERE cancels;
    CREATE TABLE repeated AS SELECT invoice, item FROM items WHERE invoice IS NOT NULL AND item IS NOT NULL
      GROUP BY invoice, item HAVING count(*) > 1;
    CREATE TABLE repeats AS SELECT row, copy = 2 AND differs AS conflicts FROM (
      SELECT row, row_number() OVER (same ORDER BY value, content) AS copy,
        max(value) OVER same > min(value) OVER same AS differs
      FROM (SELECT row, invoice, item, value,
          hash(issuer, recipient, date, status, purpose, operation, commodity, unit, quantity, issuerRegion,
            issuerActivity, recipientRegion, recipientActivity, recipientKind) AS content
        FROM screened SEMI JOIN repeated USING (invoice, item) WHERE objection IS NULL)
      WINDOW same AS (PARTITION BY invoice, item)) WHERE copy > 1;
    DROP TABLE repeated`);
  const unmatched = `SELECT (SELECT count(*) FROM cancellations)
    - (SELECT count(DISTINCT invoice) FROM items SEMI JOIN cancellations USING (invoice))`;
  return [
    {
      about: 'CONFLICTING_DUPLICATE',
      code: null,
      count: await workspace.number('SELECT count(*) FROM repeats WHERE conflicts'),
    },
    { about: 'UNMATCHED_CANCELLATION', code: null, count: await workspace.number(unmatched) },
  ];
}

async function applyRules(
  workspace: Workspace,
  settings: InvoiceSettings,
  taxes: readonly string[],
): Promise<void> {
  const when = (condition: string, reason: InvoiceReason): string =>
    `WHEN ${condition} THEN CAST('${reason}' AS reason)`;
  const reason = `CASE WHEN screened.objection IS NOT NULL THEN screened.objection
    ${when('cancelled.invoice IS NOT NULL', 'CANCELLED')}
    ${when('repeats.row IS NOT NULL', 'DUPLICATE')}
    ${when('$year > 0 AND day IS NULL', 'MALFORMED')}
    ${when('$year > 0 AND year(day) <> $year', 'OTHER_YEAR')}
    WHEN purpose_of.objection IS NOT NULL THEN purpose_of.objection
    ${when('value <= 0', 'NOT_POSITIVE')}
    WHEN NOT rule ${COUNTED} THEN rule
    ${when(`${ABROAD} IN (home.id, away.id)`, 'FOREIGN_TRADE')}
    ${when('home.id IS NULL OR away.id IS NULL', 'UNKNOWN_REGION')}
    ${when(`rule ${among(['PURCHASE', 'SALE_RETURN'])} AND NOT CASE WHEN party = ${HOUSEHOLDS} THEN $persons ELSE $firms END`, 'MIRROR_ENTRY')}
    ${when(`rule ${among(['TRANSFER', 'TRANSFER_RETURN'])} AND (home.id = away.id OR NOT $transfers)`, 'TRANSFER_LEFT_OUT')}
    ${when('commodity_of.id IS NULL', 'UNMAPPED_PRODUCT')}
    ELSE rule END`;
  const unmapped = (activity: string): string => `CASE WHEN ${activity}.id IS NULL THEN ${activity}.code END`;
  await workspace.run(
    `CREATE TABLE judged AS SELECT ${reason} AS reason, screened.invoice, item, issuer, day, value, billed,
      home.id AS issuerRegion,
      CASE WHEN rule ${INWARD} THEN away.id ELSE home.id END AS origin,
      CASE WHEN rule ${INWARD} THEN home.id ELSE away.id END AS destination,
      coalesce(CASE WHEN rule ${INWARD} THEN other.id ELSE own.id END, ${UNKNOWN}) AS seller,
      coalesce(CASE WHEN rule ${INWARD} THEN own.id ELSE coalesce(party, other.id) END, ${UNKNOWN}) AS buyer,
      commodity_of.id AS commodity, unit_of.id AS unit,
      CASE WHEN value > 0 AND quantity > 0 THEN ln(value) - ln(quantity) END AS price,
      crosses <> (home.id <> away.id) AS mismatched, status = '' AS unstated,
      CASE WHEN rule = 'UNKNOWN_OPERATION' THEN operationCode WHEN commodity_of.id IS NULL THEN commodity_of.code END AS strayCode,
      ${unmapped('own')} AS strayIssuerActivity, ${unmapped('other')} AS strayRecipientActivity
      ${taxes.map((tax) => `, ${tax}`).join('')}
    FROM screened LEFT JOIN cancelled ON screened.invoice = cancelled.invoice LEFT JOIN repeats USING (row)
      LEFT JOIN purpose_of ON purpose = purpose_of.text LEFT JOIN kind_of ON recipientKind = kind_of.text
      LEFT JOIN region_of home ON issuerRegion = home.text LEFT JOIN region_of away ON recipientRegion = away.text
      LEFT JOIN commodity_of ON commodity = commodity_of.text LEFT JOIN unit_of ON unit = unit_of.text
      LEFT JOIN register issuers ON issuer = issuers.taxpayer
      LEFT JOIN register recipients ON recipient = recipients.taxpayer
      LEFT JOIN activity_of own ON coalesce(issuers.activity, issuerActivity) = own.text
      LEFT JOIN activity_of other ON coalesce(recipients.activity, recipientActivity) = other.text`,
    {
      year: settings.year ?? 0,
      transfers: settings.transfers === 'add',
      persons: settings.entries !== 'none',
      firms: settings.entries === 'all',
    },
  );
}

async function findPriceBounds(workspace: Workspace, settings: InvoiceSettings): Promise<void> {
  await workspace.run(
    'CREATE TABLE price_bounds (commodity INTEGER, unit INTEGER, centre DOUBLE, reach DOUBLE)',
  );
  if (settings.outliers === 'ignore') return;
  const priced = `FROM judged WHERE reason ${COUNTED} AND price IS NOT NULL`;
  const turns = Math.ceil(
    (await workspace.number(`SELECT count(*) ${priced}`)) / (PRICES_PER_MEGABYTE * settings.memory),
  );
  for (let turn = 0; turn < turns; turn++) {
    // Equal prices differ in their last digits, so a deviation of that size is none.
    await workspace.run(
      `INSERT INTO price_bounds SELECT commodity, unit, median(price), $reach * mad(price) ${priced}
        AND hash(commodity, unit) % ${turns} = ${turn}
        GROUP BY commodity, unit HAVING count(*) >= $size AND mad(price) > 1e-12`,
      { reach: settings.outlierDeviations * MAD_SCALE, size: settings.outlierGroupSize },
    );
  }
}
