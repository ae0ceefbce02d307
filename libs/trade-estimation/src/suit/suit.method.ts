import { IO_TABLE } from '@trama/io-core';
import { checkRange, CodeIndex, counted, figure, listSome, note, TramaError, type Note } from '@trama/model';
import { matrixColumn, sum, zeros } from '@trama/numerics';
import { checkStoppingRule, defineMethod, stageOf, TABLE, type MethodContext } from '@trama/plugin-sdk';
import { checkRowCount, openInterregional } from '../analysis/interregional';
import { checkNational } from '../checks';
import { nationOf, type Nation } from '../iioas/nation';
import { regionsOf, type Regions } from '../iioas/regional-data';
import { Template } from '../iioas/template';
import { INVOICE_FLOWS } from '../invoices/kind';
import { yearsOf } from '../invoices/notes';
import { feasibleProduct, OPENING, type FeasibleProduct } from './feasibility';
import { invoiceEvidenceOf, type InvoiceEvidence } from './invoice-evidence';
import { figuresInTable, figuresInTemplates, productWeightsIn, type RegionalFigures } from './read-regions';
import { reconcile } from './reconcile';
import { cellsOf, productRowOf } from './rows';
import { sectorTableOf } from './sector-table';
import { sourcingOf } from './sourcing';
import { productsOf, stateAccountsOf, type ProductWeights, type StateAccounts } from './state-accounts';
import { SuitInput, SuitResult } from './suit.types';

/** Three copies of the flows by product are held, at 8 bytes a cell. */
const MOST_CELLS = 30e6;

export const suitMethod = defineMethod({
  name: 'suit',
  description:
    'Estimates an interregional table product by product, with location quotients for what regions buy from ' +
    'themselves (SUIT). Given invoices, their shares tell where the rest comes from (SUITnf).',
  input: SuitInput,
  result: SuitResult,
  yields: IO_TABLE,
  mainRows: 'products',
  charts: [
    { title: 'Use that is met locally', mark: 'BAR', rows: 'products', x: 'productName', y: ['localShare'] },
  ],
  example: {
    dataset: 'sample-nation',
    production: 'sample-production',
    invoices: 'sample-invoices-1',
    goods: ['FARM', 'MILL'],
  },
  async run(input, context) {
    checkInput(input);
    const national = (await context.dataset(IO_TABLE, input.dataset)).data;
    checkNational(national);
    const nation = nationOf(national);
    const notes: Note[] = [];
    const { regional, weights } = await regionalInputsOf(nation, input, context, notes);
    const accounts = stateAccountsOf(nation, regional, weights, notes);
    const { regions, products } = accounts;
    const listed = new CodeIndex(products, 'product').select(input.cellProducts ?? []);
    checkRowCount(
      listed.length * regions.length * accounts.demand[0].values.length,
      'Name fewer cellProducts.',
    );

    context.progress(0.05, 'Sourcing');
    const evidence = await evidenceOf(accounts, national.year, input, context, notes);
    const sourcing = sourcingOf(accounts, { ...input, ceilings: ceilingsOf(nation, input) }, evidence);
    const seeds = sourcing.map((each, product) => {
      context.progress(0.1 + (0.1 * product) / products.length, 'Checking supply');
      const [exports, usual] = [accounts.exports, accounts.inventories].map((values) =>
        matrixColumn({ rows: regions.length, columns: products.length, values }, product),
      );
      return feasibleProduct(each, exports, usual, input.inventoryBand);
    });
    const { flows, iterations, residual } = reconcile(
      accounts,
      seeds,
      input,
      stageOf(context.progress, 0.2, 0.9),
    );
    const yielded = sectorTableOf(nation, regional, accounts, flows, notes);
    return {
      iterations,
      residual,
      products: products.map((label, at) => productRowOf(label, sourcing[at], seeds[at], flows[at])),
      cells: () => listed.flatMap((at) => cellsOf(accounts, products[at], sourcing[at], flows[at])),
      yielded,
      notes: [...notes, ...repairNotes(accounts, seeds)],
    };
  },
});

function checkInput(input: SuitInput): void {
  checkStoppingRule(input);
  for (const name of ['goodsCeiling', 'servicesCeiling', 'inventoryBand'] as const)
    checkRange(name, input[name], 0, 1);
  if (input.invoiceScale !== undefined && (input.invoices === undefined || input.invoiceScale <= 0)) {
    throw new TramaError('BAD_INPUT', 'invoiceScale must be positive, and needs invoices.');
  }
}

async function regionalInputsOf(
  nation: Nation,
  input: SuitInput,
  context: MethodContext,
  notes: Note[],
): Promise<{ regional: Regions; weights: ProductWeights }> {
  const open = async (role: 'production' | 'regionData' | 'productData'): Promise<Template | undefined> =>
    input[role] === undefined
      ? undefined
      : new Template((await context.dataset(TABLE, input[role])).data, role);
  const [production, regionData, productData] = [
    await open('production'),
    await open('regionData'),
    await open('productData'),
  ];
  let figures: RegionalFigures;
  if (input.interregional !== undefined && !production && !regionData) {
    figures = figuresInTable(nation, (await openInterregional(context, input.interregional)).data);
  } else if (input.interregional === undefined && production) {
    figures = figuresInTemplates(nation, production, regionData, notes);
  } else
    throw new TramaError(
      'BAD_INPUT',
      'Give either production, with or without regionData, or interregional.',
    );

  const { products, use } = productsOf(nation.table);
  if (figures.regions.length ** 2 * use.values.length > MOST_CELLS) {
    const size = `${counted(figures.regions.length, 'region')} and ${counted(products.length, 'product')}`;
    throw new TramaError(
      'TOO_LARGE',
      `SUIT holds every flow, and ${size} are too many. Aggregate them, or use trade.iioas.`,
    );
  }
  // Distance plays no part in SUIT.
  const regional = regionsOf(
    nation,
    { ...figures, impedance: { form: 'matrix', matrix: zeros(0, 0) } },
    { rescale: input.rescale, capExports: true },
  );
  const weights = productData
    ? productWeightsIn(productData, nation, figures.regions, products)
    : new Map<string, Float64Array>();
  notes.push(
    ...regional.notes,
    ...[production, regionData, productData].flatMap((template) => template?.notes() ?? []),
  );
  return { regional, weights };
}

async function evidenceOf(
  accounts: StateAccounts,
  year: number | undefined,
  input: SuitInput,
  context: MethodContext,
  notes: Note[],
): Promise<InvoiceEvidence> {
  const resellers = new Set(new CodeIndex(accounts.sectors, 'sector').select(input.resellerSectors ?? []));
  if (input.invoices === undefined) return new Map();
  const invoices = (await context.dataset(INVOICE_FLOWS, input.invoices)).data;
  const years = yearsOf(invoices);
  if (year !== undefined && years.some((each) => each !== String(year))) {
    notes.push(note('OTHER_YEAR', `The table is of ${year}, and the invoices of ${listSome(years)}.`));
  }
  if (!input.resellerSectors && invoices.sectors.length > 0) {
    notes.push(
      note(
        'NO_RESELLER_SECTORS',
        'Without resellerSectors, what traders buy to resell tells where their own inputs come from.',
      ),
    );
  }
  return invoiceEvidenceOf(invoices, accounts, resellers, notes);
}

function ceilingsOf({ table }: Nation, input: SuitInput): Float64Array {
  const index = new CodeIndex(table.sectors, 'sector');
  const [goods, unlimited] = [input.goods, input.localSectors ?? []].map((codes) => index.select(codes));
  const { products, make } = productsOf(table);
  return Float64Array.from(products, (_, product) => {
    const makers = matrixColumn(make, product);
    const largest = makers.indexOf(Math.max(...makers));
    if (unlimited.includes(largest)) return 1;
    return goods.includes(largest) ? input.goodsCeiling : input.servicesCeiling;
  });
}

function repairNotes({ regions, products }: StateAccounts, seeds: readonly FeasibleProduct[]): Note[] {
  const notes: Note[] = [];
  const released = seeds
    .flatMap((seed, product) =>
      Array.from(seed.released, (value, region) => ({
        value,
        name: `${regions[region].code}/${products[product].code}`,
      })),
    )
    .filter(({ value }) => value > 0)
    .sort((a, b) => b.value - a.value);
  if (released.length > 0) {
    const cells = listSome(released.map(({ name, value }) => `${name} (${figure(value, 4)})`));
    const total = figure(sum(released.map(({ value }) => value)), 6);
    notes.push(
      note(
        'LOCAL_DEMAND_RELEASED',
        `Demand meant to be local exceeds local supply by ${total} in all, and was opened to other regions: ${cells}.`,
      ),
    );
  }
  const opened = products.filter((_, product) => seeds[product].opened).map(({ code }) => code);
  if (opened.length > 0) {
    const message =
      `The origins found for ${listSome(opened)} leave some region unable to sell its output. ${100 * OPENING}% of ` +
      'their purchases was opened to all producers, and balancing then moved the shares as far as supply required.';
    notes.push(note('ORIGINS_OPENED', message));
  }
  return notes;
}
