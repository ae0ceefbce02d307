// Sales with their taxes, as the invoices state them or as a table of rates implies. Only published cells are read.
import {
  CodeIndex,
  counted,
  figure,
  listSome,
  note,
  TramaError,
  type Labelled,
  type Note,
  type Table,
} from '@trama/model';
import {
  publishedCharges,
  publishedCommodities,
  Template,
  withLeadingZeros,
  type InvoiceFlows,
} from '@trama/trade-estimation';

/** Excise on tobacco reaches 300%. Anything above is surely written in percent. */
const HIGHEST_RATE = 3;

export interface TaxedSale {
  origin: string;
  /** Absent if the sale stands for all destinations. */
  destination?: string;
  product: string;
  value: number;
  /** One for each tax. */
  amounts: number[];
}

export interface TaxedSales {
  taxes: Labelled[];
  sales: TaxedSale[];
  /** Cells with too few issuers. */
  suppressed: number;
  notes: Note[];
}

export function chargedSales(flows: InvoiceFlows): TaxedSales {
  const { taxes } = flows;
  if (taxes.length === 0) {
    throw new TramaError(
      'MISSING_DATA',
      'The invoices state no tax. Import them with their taxes, or give "statutoryRates".',
    );
  }
  const published = publishedCharges(flows);
  const cells = [...published.rows()];
  const stated = cells.filter((cell) => [...cell.taxes.values()].some(({ base }) => base > 0));
  const value = stated.reduce((total, cell) => total + cell.value, 0);
  const partial = taxes.flatMap(({ code }) => {
    const share = stated.reduce((total, cell) => total + (cell.taxes.get(code)?.base ?? 0), 0) / value;
    return share < 1 - 1e-9 ? [`${code} on ${figure(100 * share, 3)}%`] : [];
  });
  const notes: Note[] = [];
  if (partial.length > 0) {
    const message = `An item that does not state a tax is taken to pay none of it. By value, the items state ${partial.join(', ')}.`;
    notes.push(note('UNSTATED_TAXES', message));
  }
  if (stated.length < cells.length) {
    notes.push(
      note(
        'WITHOUT_TAXES',
        `Left out ${counted(cells.length - stated.length, 'cell')} in which no item states any tax.`,
      ),
    );
  }
  const sales = stated.map((cell) => ({
    origin: cell.origin.code,
    destination: cell.destination.code,
    product: cell.product.code,
    value: cell.value,
    amounts: taxes.map(({ code }) => cell.taxes.get(code)?.charged ?? 0),
  }));
  return { taxes, sales, suppressed: published.suppressed, notes };
}

export function statutorySales(flows: InvoiceFlows, table: Table): TaxedSales {
  const { taxes, ratesOf, notes } = readSchedule(table, flows.regions);
  const published = publishedCommodities(flows);
  const sales: TaxedSale[] = [];
  const unrated = new Set<string>();
  for (const [{ regionCode, productCode, commodityCode, value }] of published.rows()) {
    const rates = ratesOf(regionCode, commodityCode);
    if (rates)
      sales.push({
        origin: regionCode,
        product: productCode,
        value,
        amounts: rates.map((rate) => rate * value),
      });
    else unrated.add(commodityCode);
  }
  if (unrated.size > 0) {
    notes.push(
      note(
        'WITHOUT_RATE',
        `Left out the sales that "statutoryRates" has no rate for, of ${listSome([...unrated])}.`,
      ),
    );
  }
  return { taxes, sales, suppressed: published.suppressed, notes };
}

interface Schedule {
  taxes: Labelled[];
  /** The longest prefix wins, and for one prefix a region's own row wins over the general one. */
  ratesOf: (region: string, commodity: string) => number[] | undefined;
  notes: Note[];
}

function readSchedule(table: Table, regions: readonly Labelled[]): Schedule {
  const template = new Template(table, '"statutoryRates"');
  const notes: Note[] = [];
  const keys = [template.require('commodity', 'commodityCode'), template.find('region', 'regionCode')];
  const written = template.codes('commodity', 'commodityCode').map((code) => code.replace(/[\s./-]/g, ''));
  const prefixes = withLeadingZeros(written, template.role, notes);
  const places = template.texts('region', 'regionCode');
  const columns = table.columns
    .filter((column) => column.type === 'number')
    .filter(({ name }) => !keys.includes(name));
  if (columns.length === 0) throw new TramaError('MISSING_DATA', `${template.role} has no column of rates.`);
  for (const { name } of columns) template.find(name);

  const index = new CodeIndex(regions, 'region');
  const strangers = new Set<string>();
  const rates = new Map<string, number[]>();
  const keyOf = (region: string | null, prefix: string): string => JSON.stringify([region, prefix]);
  prefixes.forEach((prefix, row) => {
    const place = places?.[row] ?? null;
    const position = place === null ? undefined : index.find(place);
    if (place !== null && position === undefined) strangers.add(place);
    const key = keyOf(position === undefined ? place : regions[position].code, prefix);
    if (rates.has(key))
      throw new TramaError('DUPLICATE_CODE', `Row ${row + 1} of ${template.role} repeats ${prefix}.`);
    const own = columns.map(({ name, values }) => {
      if (values[row] >= 0 && values[row] <= HIGHEST_RATE) return values[row];
      const found = Number.isNaN(values[row]) ? 'empty' : values[row];
      const cause = `In row ${row + 1} of ${template.role}, "${name}" is ${found}. Write a fraction from 0 to ${HIGHEST_RATE}: 0.18 for 18%.`;
      throw new TramaError('BAD_CELL', cause);
    });
    rates.set(key, own);
  });
  if (strangers.size > 0) {
    notes.push(
      note(
        'UNUSED_REGIONS',
        `The invoices lack these regions of ${template.role}: ${listSome([...strangers])}.`,
      ),
    );
  }
  return {
    taxes: columns.map(({ name }) => ({ code: name, name })),
    ratesOf(region, commodity) {
      for (let length = commodity.length; length > 0; length--) {
        const prefix = commodity.slice(0, length);
        const found = rates.get(keyOf(region, prefix)) ?? rates.get(keyOf(null, prefix));
        if (found) return found;
      }
      return undefined;
    },
    notes: [...notes, ...template.notes()],
  };
}
