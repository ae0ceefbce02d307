import {
  CodeIndex,
  counted,
  figure,
  IMPORTS,
  listSome,
  note,
  OUTPUT,
  PRODUCT_TAXES,
  TramaError,
  VALUE_ADDED,
  type Labelled,
  type Note,
  type SupplyUse,
} from '@trama/model';
import { columnSums, matrixColumn, rowSums, rowView, sum } from '@trama/numerics';
import { MARGINS, LAYER_NAMES } from './layers';

/** How closely an identity must hold, as a share of the magnitudes of its terms. It only allows for floating point. */
const TOLERANCE = 1e-10;

/** Whether two lists of terms have the same sum. */
export function sumsAgree(left: Iterable<number>, right: Iterable<number>): boolean {
  const terms = [...left, ...Array.from(right, (term) => -term)];
  return Math.abs(sum(terms)) <= TOLERANCE * sum(terms.map(Math.abs));
}

export function checkSupplyUse(tables: SupplyUse): Note[] {
  checkLabels(tables);
  checkNumbers(tables);
  checkProducts(tables);
  checkSectors(tables);
  checkMargins(tables);
  const output = rowSums(tables.make);
  const idle = tables.sectors.filter((_, at) => output[at] === 0).map(({ code }) => code);
  return idle.length > 0 ? [note('ZERO_OUTPUT', `No output in ${listSome(idle)}.`)] : [];
}

function checkLabels({ products, sectors, finalUses, accounts }: SupplyUse): void {
  if (products.length === 0 || sectors.length === 0 || finalUses.length === 0) {
    throw new TramaError('BAD_INPUT', 'Supply and use tables need products, sectors and final uses.');
  }
  new CodeIndex(products, 'product');
  new CodeIndex([...sectors, ...finalUses], 'sector or final use');
  new CodeIndex(accounts, 'account');
  const derived = accounts.find(({ code }) => [OUTPUT, IMPORTS, PRODUCT_TAXES].includes(code));
  if (derived) {
    throw new TramaError('BAD_INPUT', `"${derived.code}" follows from the tables, and cannot be an account.`);
  }
}

function checkNumbers({ products, sectors, finalUses, make, supply, use, accounts }: SupplyUse): void {
  const check = (name: string, values: Float64Array, labels: readonly Labelled[]): void => {
    if (values.length !== labels.length) {
      throw new TramaError('BAD_INPUT', `${name} has ${values.length} values for ${labels.length} labels.`);
    }
    const at = values.findIndex((value) => !Number.isFinite(value));
    if (at >= 0) throw new TramaError('BAD_CELL', `${name} is not a number for ${labels[at].code}.`);
  };
  if (make.rows !== sectors.length || use.rows !== products.length) {
    throw new TramaError(
      'BAD_INPUT',
      'The make table needs a row for each sector, and the use table for each product.',
    );
  }
  const users = [...sectors, ...finalUses];
  products.forEach(({ code }, at) => check(`The use of product ${code}`, rowView(use, at), users));
  for (const { name, values } of accounts) check(`"${name}"`, values, sectors);
  for (const part of ['imports', 'taxes', ...MARGINS] as const) check(`"${part}"`, supply[part], products);
  if (supply.importDuty) check('"importDuty"', supply.importDuty, products);
  sectors.forEach(({ code }, at) => {
    const made = rowView(make, at);
    check(`The output of sector ${code}`, made, products);
    if (sum(made) >= 0) return;
    const cause = `The output of sector ${code} is negative: ${figure(sum(made))}.`;
    throw new TramaError('BAD_CELL', cause, { sector: code });
  });
}

function describeGap({ code }: Labelled, left: ArrayLike<number>, right: ArrayLike<number>): string {
  return `${code} (${figure(sum(left), 12)} against ${figure(sum(right), 12)})`;
}

/** Output + imports + taxes + margins = use at purchasers' prices. */
function checkProducts({ products, make, supply, use }: SupplyUse): void {
  const { imports, taxes, tradeMargin, transportMargin } = supply;
  const gaps = products.flatMap((product, at) => {
    const supplied = [
      ...matrixColumn(make, at),
      imports[at],
      taxes[at],
      tradeMargin[at],
      transportMargin[at],
    ];
    return sumsAgree(supplied, rowView(use, at)) ? [] : [describeGap(product, supplied, rowView(use, at))];
  });
  if (gaps.length === 0) return;
  throw new TramaError(
    'UNBALANCED',
    `Supply does not equal use in ${counted(gaps.length, 'product')}: ${listSome(gaps, 5)}.`,
  );
}

/** Intermediate use + value added = output. */
function checkSectors({ sectors, make, use, accounts }: SupplyUse): void {
  const valueAdded = accounts.find(({ code }) => code === VALUE_ADDED);
  if (!valueAdded) throw new TramaError('MISSING_DATA', `The tables have no "${VALUE_ADDED}" account.`);
  const open = sectors
    .map((sector, at) => ({
      sector,
      costs: [...matrixColumn(use, at), valueAdded.values[at]],
      made: rowView(make, at),
    }))
    .filter(({ costs, made }) => !sumsAgree(costs, made));
  if (open.length === 0) return;
  const gaps = open.map(({ sector, costs, made }) => describeGap(sector, costs, made));
  throw new TramaError(
    'UNBALANCED',
    `Inputs and value added do not add up to output in ${counted(open.length, 'sector')}: ${listSome(gaps, 5)}.`,
    { sector: open[0].sector.code },
  );
}

function checkMargins({ products, make, supply }: SupplyUse): void {
  for (const margin of MARGINS) {
    if (sumsAgree(supply[margin], [])) continue;
    const earners = products.filter((_, at) => supply[margin][at] < 0).map(({ code }) => code);
    throw new TramaError(
      'UNBALANCED',
      `The ${LAYER_NAMES[margin]} adds up to ${figure(sum(supply[margin]))} over all products, not to zero. ` +
        `It must be entered as a negative number in the products that earn it (now ${listSome(earners) || 'none'}).`,
    );
  }
  columnSums(make).forEach((output, at) => {
    const earned = -sum(MARGINS.map((margin) => Math.min(0, supply[margin][at])));
    if (earned <= output || sumsAgree([earned], [output])) return;
    const excess =
      earned > 0 ? `less than the margins that it earns, ${figure(earned)}` : 'which is negative';
    throw new TramaError(
      'UNBALANCED',
      `The output of product ${products[at].code} is ${figure(output)}, ${excess}.`,
    );
  });
}
