import { rowNameOf, sizeOf, TramaError, type IoTable } from '@trama/model';
import { maxAbs } from '@trama/numerics';
import { checkDecay } from './impedance';
import { sourcingOperator } from './sourcing';

/** The parts of a factored table must fit its labels before any product is taken with them. */
export function checkFactors(table: IoTable): void {
  const { flows, sectors } = table;
  if (flows.form !== 'factored') return;
  const { sourcing, technology, purchases } = flows;
  checkDecay(sourcing, table.regions);
  if (technology.rows !== sectors.length || technology.columns !== sectors.length) {
    throw new TramaError('BAD_INPUT', `The technology does not have ${sectors.length} rows and columns.`);
  }
  const { origin, destination, local } = sourcing;
  for (const [name, values] of Object.entries({ origin, destination, local, purchases })) {
    checkLength(table, `The factor "${name}"`, values);
    const row = values.findIndex((value) => !(value >= 0 && value < Infinity));
    if (row < 0) continue;
    throw new TramaError('BAD_CELL', `The factor "${name}" is ${values[row]} for ${rowNameOf(table, row)}.`);
  }
}

/** A column that stands for every region must be the sum of what they buy. */
export function checkRegionalDemand(table: IoTable): void {
  const { flows } = table;
  for (const { name, regionCode, values, demandByRegion } of table.finalDemand) {
    if (!demandByRegion) continue;
    if (flows.form !== 'factored' || regionCode !== undefined) {
      const cause = `"${name}" is given for every region at once, which needs a factored table and no region code.`;
      throw new TramaError('BAD_INPUT', cause);
    }
    checkLength(table, `"${name}" by region`, demandByRegion);
    const allowance = 1e-9 * maxAbs(values);
    const supplied = sourcingOperator(flows.sourcing).apply(demandByRegion);
    const row = supplied.findIndex((value, at) => !(Math.abs(value - values[at]) <= allowance));
    if (row < 0) continue;
    const cause = `"${name}" is not the sum of what the regions buy from ${rowNameOf(table, row)}.`;
    throw new TramaError('UNBALANCED', cause);
  }
}

function checkLength(table: IoTable, subject: string, values: Float64Array): void {
  if (values.length === sizeOf(table)) return;
  throw new TramaError('BAD_INPUT', `${subject} has ${values.length} values for ${sizeOf(table)} rows.`);
}
