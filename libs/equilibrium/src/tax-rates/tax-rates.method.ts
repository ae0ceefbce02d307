import {
  CodeIndex,
  counted,
  figure,
  listSome,
  note,
  tableOfRows,
  TramaError,
  type Labelled,
  type Table,
} from '@trama/model';
import { sum } from '@trama/numerics';
import { defineMethod, TABLE } from '@trama/plugin-sdk';
import { INVOICE_FLOWS, Template } from '@trama/trade-estimation';
import { effectiveRates } from './tax-rates';
import { TaxRatesInput, TaxRatesResult } from './tax-rates.types';
import { chargedSales, statutorySales } from './taxed-sales';

const MOST_ROWS = 1_000_000;

export const taxRatesMethod = defineMethod({
  name: 'taxRates',
  description:
    'The effective tax on each sector between each pair of regions, from the amounts charged on invoices or from ' +
    'statutory rates weighted by them. Cells with too few issuers take the mean of their sector.',
  input: TaxRatesInput,
  result: TaxRatesResult,
  yields: TABLE,
  charts: [
    { title: 'Rate by sector', mark: 'BAR', rows: 'sectors', x: 'sectorName', y: ['rate'] },
    {
      title: 'Rate between regions',
      mark: 'HEATMAP',
      rows: 'rows',
      x: 'destinationCode',
      series: 'originCode',
      y: ['rate'],
      facets: ['sectorName'],
    },
  ],
  example: { dataset: 'sample-invoices-1', includedTaxes: ['tax'] },
  async run(input, context) {
    const open = async (name?: string): Promise<Table | undefined> =>
      name === undefined ? undefined : (await context.dataset(TABLE, name)).data;
    const { data: flows } = await context.dataset(INVOICE_FLOWS, input.dataset);
    const [schedule, concordance] = [await open(input.statutoryRates), await open(input.concordance)];
    const { taxes, sales, suppressed, notes } = schedule
      ? statutorySales(flows, schedule)
      : chargedSales(flows);
    const index = new CodeIndex(taxes, 'tax');
    const [chosen, included] = [index.select(input.taxes), index.select(input.includedTaxes)];
    if (chosen.length === 0)
      throw new TramaError('BAD_INPUT', '"taxes" is empty. Leave it out to count them all.');
    if (suppressed > 0) {
      notes.push(
        note(
          'SUPPRESSED',
          `Left out ${counted(suppressed, 'cell')} not known to have ${flows.minIssuers} issuers or more.`,
        ),
      );
    }
    if (sales.length === 0) {
      throw new TramaError(
        'MISSING_DATA',
        ['No sale has a rate.', ...notes.map(({ message }) => message)].join(' '),
      );
    }
    const sectorOf = sectorsOfProducts(flows.products, concordance);
    const sectorCodes = new Set(flows.products.map(({ code }) => sectorOf(code).code));
    const size = flows.regions.length ** 2 * sectorCodes.size;
    if (size > MOST_ROWS) {
      throw new TramaError(
        'TOO_LARGE',
        `The rates would fill ${counted(size, 'row')}. Group the products with "concordance".`,
      );
    }
    const { rows, sectors } = effectiveRates(sales, {
      counted: chosen,
      included,
      regions: flows.regions,
      sectorOf,
    });

    const coverageShare = sum(sales.map(({ value }) => value)) / sum(flows.charges.columns.value);
    const listed = (positions: number[]): string =>
      positions.map((at) => taxes[at].code).join(', ') || 'none';
    const filled = rows.filter(({ basis }) => basis === 'SECTOR').length;
    if (filled > 0) {
      notes.push(
        note(
          'SECTOR_MEAN',
          `The mean of the sector stands in for ${filled} of ${counted(rows.length, 'rate')}.`,
        ),
      );
    }
    for (const { sectorCode } of sectors) sectorCodes.delete(sectorCode);
    if (sectorCodes.size > 0)
      notes.push(note('SECTORS_WITHOUT_RATE', `There is no rate for ${listSome([...sectorCodes])}.`));
    return {
      unit: flows.unit,
      coverageShare,
      rows,
      sectors,
      yielded: tableOfRows(
        rows.map(({ originCode, destinationCode, sectorCode, rate }) => ({
          origin: originCode,
          destination: destinationCode,
          sector: sectorCode,
          rate,
        })),
      ),
      notes: [
        note(
          'TAX_BASE',
          `Taxes counted: ${listed(chosen)}. Taken out of the value to give the base: ${listed(included)}. The rates rest on ${figure(100 * coverageShare, 3)}% of the value.`,
        ),
        note(
          'GROSS_RATES',
          'Credits for taxes on inputs are not taken off. Imports, and sectors without invoices, have no row.',
        ),
        ...notes,
      ],
    };
  },
});

function sectorsOfProducts(
  products: readonly Labelled[],
  concordance?: Table,
): (product: string) => Labelled {
  const index = new CodeIndex(products, 'product');
  if (!concordance) return (product) => index.get(product);
  const template = new Template(concordance, '"concordance"');
  const [from, to] = ['product', 'sector'].map((name) => template.codes(name, `${name}Code`));
  const names = template.texts('sectorName');
  const sectors = new Map<number, Labelled>();
  from.forEach((product, row) => {
    const position = index.find(product);
    if (position === undefined) return;
    if ((sectors.get(position)?.code ?? to[row]) !== to[row]) {
      throw new TramaError('DUPLICATE_CODE', `"concordance" gives two sectors for the product ${product}.`);
    }
    sectors.set(position, { code: to[row], name: names?.[row] ?? to[row] });
  });
  return (product) => {
    const sector = sectors.get(index.positionOf(product));
    if (sector) return sector;
    throw new TramaError('UNKNOWN_CODE', `"concordance" has no sector for the product ${product}.`);
  };
}
