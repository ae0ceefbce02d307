import { LARGEST_EXPONENT } from '@trama/io-core';
import { CodeIndex, counted, figure, caveat, note, tableOfRows, TramaError, type Note } from '@trama/model';
import { columnSums, rowSums, sum, type Matrix } from '@trama/numerics';
import { checkStoppingRule, defineMethod, regionPairRowOf, TABLE, type Sample } from '@trama/plugin-sdk';
import { DistanceMeter } from '../distance';
import { Template } from '../iioas/template';
import { calibrate, gravityFlows, meanOver, type GravityModel } from './gravity';
import { GravityInput, GravityResult, type GravityFlow } from './gravity.types';
import { impedancesOf, observedFlowsOf, regionalColumn } from './read-flows';

const MOST_REGIONS = 1000;
/** An exponential decay is sought up to this many e-folds over the longest impedance. */
const MOST_FOLDS = 64;

export const GRAVITY_SAMPLE: Sample = {
  name: 'sample-markets',
  make: () => ({
    kind: TABLE,
    data: tableOfRows([
      { region: 'NORTH', supply: 90, demand: 50, latitude: 6, longitude: 1, internalImpedance: 120 },
      { region: 'CENTRE', supply: 40, demand: 110, latitude: 0, longitude: 0, internalImpedance: 60 },
      { region: 'SOUTH', supply: 70, demand: 40, latitude: -3, longitude: 2, internalImpedance: 90 },
    ]),
    notes: [caveat('INVENTED', 'The figures are invented, to show what trade.gravity reads.')],
  }),
};

export const gravityMethod = defineMethod({
  name: 'gravity',
  description:
    "Estimates who sells to whom from each region's supply and demand and the impedances between them, with the " +
    'exponent given, or calibrated to known flows or to a mean distance.',
  input: GravityInput,
  result: GravityResult,
  charts: [
    {
      title: 'Flows',
      mark: 'HEATMAP',
      rows: 'rows',
      x: 'destinationCode',
      series: 'originCode',
      y: ['value'],
    },
  ],
  example: { dataset: 'sample-markets', meanDistance: 280 },
  async run(input, context) {
    checkStoppingRule(input);
    const open = async (role: 'dataset' | 'impedances' | 'observed'): Promise<Template | undefined> =>
      input[role] === undefined
        ? undefined
        : new Template((await context.dataset(TABLE, input[role])).data, role);
    const [markets, given, known] = [
      (await open('dataset')) as Template,
      await open('impedances'),
      await open('observed'),
    ];
    const names = markets.texts('name', 'regionName');
    const regions = markets
      .codes('region', 'regionCode', 'code')
      .map((code, row) => ({ code, name: names?.[row] ?? code }));
    new CodeIndex(regions, 'region');
    if (regions.length < 2 || regions.length > MOST_REGIONS) {
      const cause = `dataset has ${counted(regions.length, 'region')}, and this takes 2 to ${MOST_REGIONS}. trade.iioas serves more.`;
      throw new TramaError(regions.length < 2 ? 'BAD_INPUT' : 'TOO_LARGE', cause);
    }
    const notes: Note[] = [];
    const impedances = impedancesOf(regions, markets, given, notes);
    const observed = known && observedFlowsOf(known, regions, impedances, notes);
    const margin = (header: string, ofObserved: (flows: Matrix) => Float64Array): Float64Array =>
      observed && !markets.find(header)
        ? ofObserved(observed)
        : (regionalColumn(markets, regions, markets.require(header)) as Float64Array);
    const supply = margin('supply', rowSums);
    const costs =
      input.decay === 'POWER' ? { ...impedances, values: impedances.values.map(Math.log) } : impedances;
    const model = {
      regions,
      costs,
      supply,
      demand: demandMatching(supply, margin('demand', columnSums), input.rescale, notes),
    };

    const { tolerance, maxIterations } = input;
    const flowsAt = (each: GravityModel, exponent: number): Matrix =>
      gravityFlows(each, exponent, {
        tolerance,
        maxIterations,
        onIteration: () => context.progress(0.5, 'Balancing'),
      });
    const exponent = exponentOf(input, model, impedances, observed, flowsAt);
    const flows = flowsAt(model, exponent);
    const fit = new DistanceMeter();
    const toObserved = sum(observed?.values ?? []) / sum(supply);
    const rows = Array.from(flows.values.keys())
      .filter((cell) => impedances.values[cell] < Infinity)
      .map((cell): GravityFlow => {
        if (observed) fit.add(observed.values[cell], flows.values[cell] * toObserved);
        return {
          ...regionPairRowOf(regions[Math.floor(cell / regions.length)], regions[cell % regions.length]),
          impedance: impedances.values[cell],
          value: flows.values[cell],
          observed: observed?.values[cell] ?? null,
        };
      });
    const { correlation, stpe } = fit.read();
    notes.push(...[markets, given, known].flatMap((template) => template?.notes() ?? []));
    return { exponent, meanDistance: meanOver(flows, impedances), correlation, stpe, rows, notes };
  },
});

function demandMatching(
  supply: Float64Array,
  demand: Float64Array,
  rescale: boolean,
  notes: Note[],
): Float64Array {
  const [sold, bought] = [sum(supply), sum(demand)];
  const totals = `Supply adds up to ${figure(sold)} and demand to ${figure(bought)}.`;
  if (sold === 0 || bought === 0) throw new TramaError('BAD_INPUT', `${totals} Both must be positive.`);
  if (Math.abs(sold - bought) > 1e-9 * sold) {
    if (!rescale) throw new TramaError('UNBALANCED', `${totals} Correct them, or set rescale.`);
    notes.push(note('RESCALED', `${totals} Demand was scaled to supply.`));
  }
  return demand.map((value) => (value * sold) / bought);
}

function exponentOf(
  { exponent, meanDistance, decay }: GravityInput,
  model: GravityModel,
  impedances: Matrix,
  observed: Matrix | undefined,
  flowsAt: (model: GravityModel, exponent: number) => Matrix,
): number {
  const longest = impedances.values.filter(Number.isFinite).reduce((a, b) => Math.max(a, b));
  const largest = decay === 'POWER' ? LARGEST_EXPONENT : MOST_FOLDS / longest;
  if (exponent !== undefined) {
    if (meanDistance !== undefined)
      throw new TramaError('BAD_INPUT', 'Give exponent or meanDistance, and not both.');
    if (exponent >= 0 && exponent <= largest) return exponent;
    throw new TramaError(
      'BAD_INPUT',
      `exponent is ${exponent}, and must be from 0 to ${figure(largest, 3)}.`,
    );
  }
  if (meanDistance !== undefined) {
    return calibrate(
      (tried) => meanOver(flowsAt(model, tried), impedances),
      meanDistance,
      largest,
      'meanDistance',
    );
  }
  if (!observed) throw new TramaError('BAD_INPUT', 'Give exponent, meanDistance or observed.');
  // Equal mean costs, at the observed totals, is the condition of the Poisson maximum likelihood.
  const own = { ...model, supply: rowSums(observed), demand: columnSums(observed) };
  const what = `The observed mean ${decay === 'POWER' ? 'log ' : ''}impedance`;
  return calibrate(
    (tried) => meanOver(flowsAt(own, tried), model.costs),
    meanOver(observed, model.costs),
    largest,
    what,
  );
}
