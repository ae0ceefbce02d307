import { defineMethod, type ChartHint } from '@trama/plugin-sdk';
import { SAM } from '../matrix/kind';
import { openSamModel } from '../model/model';
import { SAMPLE_SAM } from '../model/model.types';
import { SamImpactInput, SamImpactResult, SamRedistributionInput } from './impact.types';
import { injectionOf, transferOf } from './injections';
import { scenarioOf } from './scenario';

const EFFECTS = ['injection', 'withinGroup', 'closedLoop', 'crossGroup'];

const charts: ChartHint[] = [
  {
    title: 'Change, percent',
    mark: 'BAR',
    rows: 'rows',
    x: 'accountName',
    y: ['percent'],
    facets: ['group'],
  },
  { title: 'Change by effect', mark: 'BAR', rows: 'rows', x: 'accountName', y: EFFECTS, facets: ['group'] },
  {
    title: 'Lorenz curves',
    mark: 'LINE',
    rows: 'lorenz',
    x: 'familyShare',
    y: ['incomeShare'],
    series: 'stage',
  },
];

export const samImpactMethod = defineMethod({
  name: 'impact',
  description:
    'Who gains from an export boom, a transfer, a new plant or any other injection into a social accounting ' +
    'matrix, with fixed prices and spending shares, and with or without limits on supply.',
  input: SamImpactInput,
  result: SamImpactResult,
  charts,
  example: { dataset: SAMPLE_SAM, shocks: [{ account: 'production', amount: 10_000 }] },
  async run(input, context) {
    const model = openSamModel(await context.dataset(SAM, input.dataset), input, context.progress);
    return scenarioOf(model, injectionOf(model, input.shocks, input.supplyShocks), input, context.progress);
  },
});

export const samRedistributionMethod = defineMethod({
  name: 'redistribution',
  description:
    'What moving money between income classes does to every account and to inequality, when each class spends ' +
    'what it gains, and cuts what it loses, in the shares of its baseline.',
  input: SamRedistributionInput,
  result: SamImpactResult,
  charts,
  example: {
    dataset: SAMPLE_SAM,
    amount: 6569.55,
    donors: [{ account: 'hh_I' }],
    recipients: [
      { account: 'hh_A', weight: 0.4 },
      { account: 'hh_B', weight: 0.3 },
      { account: 'hh_C', weight: 0.2 },
      { account: 'hh_D', weight: 0.1 },
    ],
  },
  async run(input, context) {
    const model = openSamModel(await context.dataset(SAM, input.dataset), input, context.progress);
    return scenarioOf(model, transferOf(model, input), input, context.progress);
  },
});
