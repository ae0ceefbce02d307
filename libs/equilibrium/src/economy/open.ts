// From a method's input to an economy whose base year is solved.
import { IO_TABLE } from '@trama/io-core';
import {
  checkRange,
  CodeIndex,
  figure,
  note,
  referenceOf,
  rowNameOf,
  TramaError,
  type IoTable,
  type Note,
} from '@trama/model';
import { sum } from '@trama/numerics';
import { checkPositive, TABLE, type Memo, type MethodContext } from '@trama/plugin-sdk';
import type { CalibrationInput, MacroregionChoice, PolicyInput } from '../inputs';
import type { Equilibrium } from '../solver/equilibrium';
import { calibrate, DEFAULT_TRADE_ELASTICITY } from './calibrate';
import { checkEconomy } from './check';
import { blockOf, domesticRegionsOf, type Economy, type EconomyRegion } from './economy';
import { ECONOMY } from './kind';

export interface OpenEconomy {
  economy: Economy;
  notes: Note[];
  /** Remembers things for this dataset under this calibration. */
  memo: Memo;
}

const TABLE_ONLY = ['taxRates', 'creditShare', 'originShare', 'restOfWorldSize'] as const;

export async function openEconomy(input: CalibrationInput, context: MethodContext): Promise<OpenEconomy> {
  const isTable = context.vintages(input.dataset).at(-1)?.kind === IO_TABLE.name;
  const dataset = await context.dataset<IoTable | Economy>(isTable ? IO_TABLE : ECONOMY, input.dataset);
  const rates = input.taxRates ? await context.dataset(TABLE, input.taxRates) : undefined;
  const { creditShare, originShare, restOfWorldSize, tradeElasticity, tradeElasticities } = input;
  const { data } = dataset;
  const misplaced = TABLE_ONLY.find((name) => input[name] !== undefined);
  if (!('flows' in data) && misplaced) {
    throw new TramaError(
      'BAD_INPUT',
      `${misplaced} is for calibrating an input-output table, and "${dataset.name}" is already an economy.`,
    );
  }
  const opened =
    'flows' in data
      ? calibrate(data, { taxRates: rates?.data, creditShare, originShare, restOfWorldSize })
      : { economy: data, notes: [] };
  const economy = {
    ...opened.economy,
    tradeElasticities: opened.economy.tradeElasticities.map((own) => tradeElasticity ?? own),
  };
  if (input.macroregions) economy.regions = grouped(economy.regions, input.macroregions);
  const sectors = new CodeIndex(economy.sectors, 'sector');
  if (tradeElasticity !== undefined) checkPositive('tradeElasticity', tradeElasticity);
  for (const { sector, value } of tradeElasticities ?? [])
    economy.tradeElasticities[sectors.positionOf(sector)] = value;
  const notes = [...opened.notes, ...checkEconomy(economy)];
  if (
    'flows' in data &&
    tradeElasticity === undefined &&
    (tradeElasticities?.length ?? 0) < economy.sectors.length
  ) {
    notes.push(
      note(
        'BORROWED_ELASTICITY',
        `Where none was given, the trade elasticity is ${DEFAULT_TRADE_ELASTICITY}, which Caliendo and Parro (2015) use for services.`,
      ),
    );
  }
  const prefix = JSON.stringify([
    rates && referenceOf(rates),
    creditShare,
    originShare,
    restOfWorldSize,
    tradeElasticity,
    tradeElasticities,
  ]);
  return {
    economy,
    notes,
    memo: (key, bytes, make) => dataset.memo(`equilibrium ${prefix} ${key}`, bytes, make),
  };
}

function grouped(regions: EconomyRegion[], groups: MacroregionChoice[]): EconomyRegion[] {
  const index = new CodeIndex(regions, 'region');
  const parents = new Map<number, string>();
  for (const { code, regions: members } of groups) {
    for (const at of index.select(members)) {
      if (parents.has(at)) throw new TramaError('BAD_INPUT', `"${regions[at].code}" is in two macroregions.`);
      parents.set(at, code);
    }
  }
  return regions.map((region, at) => {
    const regrouped = { ...region, parentCode: parents.get(at) };
    if (!parents.has(at)) delete regrouped.parentCode;
    return regrouped;
  });
}

/** By market: the multiple of the standard rate that the reform levies. */
export function rateFactorsOf(economy: Economy, { rateFactors }: PolicyInput): Float64Array {
  if (domesticRegionsOf(economy).length === 0) {
    throw new TramaError(
      'MISSING_DATA',
      'A tax reform needs domestic regions, and this economy has none. Calibrate one from an input-output table.',
    );
  }
  const [regions, sectors] = [
    new CodeIndex(economy.regions, 'region'),
    new CodeIndex(economy.sectors, 'sector'),
  ];
  const factors = new Float64Array(economy.valueAdded.length).fill(1);
  for (const { region, sector, factor } of rateFactors ?? []) {
    checkRange('A factor in rateFactors', factor, 0, 100);
    if (region !== undefined && !regions.get(region).domestic)
      throw new TramaError('BAD_INPUT', `rateFactors names "${region}", which is abroad.`);
    for (const at of regions.select(region === undefined ? null : [region])) {
      for (const product of sectors.select(sector === undefined ? null : [sector]))
        factors[at * economy.sectors.length + product] = factor;
    }
  }
  return factors;
}

export function checkRebated({ taxClosure }: PolicyInput): void {
  if (taxClosure !== 'REBATE')
    throw new TramaError(
      'BAD_INPUT',
      'A revenue-neutral rate needs the REBATE closure, since ICEBERG collects nothing to match. Give a rate.',
    );
}

/** How far the model's base year lies from the data, and what its closure implies. */
export function baseNotes(economy: Economy, base: Equilibrium): Note[] {
  const { valueAdded, regions, sectors } = economy;
  const domestic = domesticRegionsOf(economy);
  // Abroad, factors move between sectors, so only a region's total is a market.
  const markets =
    domestic.length > 0
      ? domestic
          .flatMap((region) => sectors.map((_, sector) => region * sectors.length + sector))
          .map((at) => ({ name: rowNameOf(economy, at), data: valueAdded[at], model: base.valueAdded[at] }))
      : regions.map(({ code }, at) => ({
          name: code,
          data: sum(blockOf(valueAdded, at, sectors.length)),
          model: sum(blockOf(base.valueAdded, at, sectors.length)),
        }));
  const gaps = markets.map(({ data, model }) => (data > 0 ? Math.abs(model / data - 1) : 0));
  const worst = gaps.reduce((found, gap, at) => (gap > gaps[found] ? at : found), 0);
  const mean =
    sum(markets.map(({ data, model }) => Math.abs(model - data))) / sum(markets.map(({ data }) => data));
  const percent = (share: number): string => `${figure(Number((100 * share).toFixed(4)), 3)}%`;
  return [
    note(
      'BASE_GAP',
      `The baseline starts from the model solved with no shock. Its value added differs from the data by ${percent(mean)} on average, and most in ${markets[worst].name}, by ${percent(gaps[worst])}.`,
    ),
    base.regime.policy.rebated
      ? note(
          'REBATE_CLOSURE',
          "Revenue returns to each region's residents as a lump sum, and does not enter the choice of where to work.",
        )
      : note(
          'ICEBERG_CLOSURE',
          'Taxes on purchases are lost like a transport cost, so cutting them counts as resources saved. This overstates the gain from a reform many times over.',
        ),
  ];
}
