import { IMPORTS, PRODUCT_TAXES, VALUE_ADDED, type IoTable } from '@trama/model';
import { maxAbs, sum } from '@trama/numerics';
import { defineMethod } from '@trama/plugin-sdk';
import { flowsOperator } from '../table/flows';
import { IO_TABLE } from '../table/kind';
import { variableOf } from '../table/variables';
import { fromSupplyUse, type Estimate } from './estimate';
import {
  FromSupplyUseInput,
  FromSupplyUseResult,
  type SupplyUseLayerGap,
  type SupplyUseRepair,
  type SupplyUseRound,
  type SupplyUseSector,
} from './from-supply-use.types';
import { SUPPLY_USE } from './kind';
import { LAYERS, layerSupplies } from './layers';
import { supplyUseSample } from './sample';

export const fromSupplyUseMethod = defineMethod({
  name: 'fromSupplyUse',
  description:
    'Estimates an input-output table for any year that has supply and use tables, by updating a benchmark table ' +
    'or, without one, by giving every user of a product the same share of imports, taxes and margins.',
  input: FromSupplyUseInput,
  result: FromSupplyUseResult,
  yields: IO_TABLE,
  charts: [
    {
      title: 'Costs by sector',
      mark: 'BAR',
      rows: 'rows',
      x: 'sectorName',
      y: ['domesticInputs', 'imports', 'productTaxes', 'valueAdded'],
    },
  ],
  example: { dataset: supplyUseSample.name },
  async run({ dataset, benchmark, ...options }, context) {
    const estimate = fromSupplyUse((await context.dataset(SUPPLY_USE, dataset)).data, {
      ...options,
      benchmark: benchmark === undefined ? undefined : (await context.dataset(IO_TABLE, benchmark)).data,
      onProduct: (done, total) => context.progress(done / total, 'Balancing products'),
    });
    const { table, method, source, updates, notes } = estimate;
    const supplies = layerSupplies(source);
    return {
      method,
      unit: table.unit,
      rows: costsOf(table),
      repairs: repairsOf(estimate),
      layers: (updates.length > 0 ? LAYERS : []).map((layer) =>
        layerGap(layer, sum(supplies[layer]), sum(updates.map(({ seedTotals }) => seedTotals[layer]))),
      ),
      products: updates.flatMap(({ seedTotals, residuals }, at) =>
        LAYERS.map((layer) => ({
          productCode: source.products[at].code,
          productName: source.products[at].name,
          ...layerGap(layer, supplies[layer][at], seedTotals[layer]),
          iterations: residuals.length,
        })),
      ),
      rounds: roundsOf(estimate),
      notes,
      yielded: table,
    };
  },
});

function costsOf(table: IoTable): SupplyUseSector[] {
  const inputs = flowsOperator(table).applyTransposed(new Float64Array(table.sectors.length).fill(1));
  const [imports, taxes, valueAdded] = [IMPORTS, PRODUCT_TAXES, VALUE_ADDED].map(
    (code) => variableOf(table, code).values,
  );
  return table.sectors.map(({ code, name }, at) => ({
    sectorCode: code,
    sectorName: name,
    output: table.output[at],
    domesticInputs: inputs[at],
    imports: imports[at],
    productTaxes: taxes[at],
    valueAdded: valueAdded[at],
  }));
}

function repairsOf({ repairs, source }: Estimate): SupplyUseRepair[] {
  const users = [...source.sectors, ...source.finalUses];
  return repairs.map(({ rule, product, layer, user, amount }) => ({
    rule,
    productCode: product === undefined ? null : source.products[product].code,
    productName: product === undefined ? null : source.products[product].name,
    layer: layer ?? null,
    userCode: user === undefined ? null : users[user].code,
    userName: user === undefined ? null : users[user].name,
    amount,
  }));
}

function layerGap(layer: string, supply: number, before: number): SupplyUseLayerGap {
  return { layer, supply, before, percent: supply === 0 ? null : 100 * (before / supply - 1) };
}

function roundsOf({ updates }: Estimate): SupplyUseRound[] {
  return Array.from({ length: maxAbs(updates.map(({ residuals }) => residuals.length)) }, (_, round) => {
    const gaps = updates.flatMap(({ residuals }) => residuals.at(round) ?? []);
    return { iteration: round + 1, productCount: gaps.length, residual: maxAbs(gaps) };
  });
}
