import { checkRange, figure, note, TramaError } from '@trama/model';
import { defineMethod } from '@trama/plugin-sdk';
import { SAM } from '../matrix/kind';
import { cellOf } from '../matrix/submatrix';
import { endogenousRow, multipliersOf, openSamModel } from '../model/model';
import { SAMPLE_SAM } from '../model/model.types';
import { elementaryPaths } from './paths';
import { SamPathsInput, SamPathsResult } from './paths.types';

/** A multiplier below this is the noise of the inverse. */
const NEGLIGIBLE = 1e-14;

export const samPathsMethod = defineMethod({
  name: 'structuralPaths',
  description:
    'Along which chains of payments an injection in one account reaches another: every path above a threshold, ' +
    'with its direct influence and its amplification by loops.',
  input: SamPathsInput,
  result: SamPathsResult,
  charts: [
    {
      title: 'Cumulative coverage, percent',
      mark: 'LINE',
      rows: 'rows',
      x: 'rank',
      y: ['cumulativePercent'],
    },
  ],
  example: { dataset: SAMPLE_SAM, origin: 'production', destination: 'hh_A' },
  async run(input, context) {
    const { thresholdPercent, maxDepth } = input;
    const { progress } = context;
    checkRange('thresholdPercent', thresholdPercent, 0, 100);
    checkRange('maxDepth', maxDepth, 1, 100);
    const model = openSamModel(await context.dataset(SAM, input.dataset), input, progress);
    const { accounts } = model;
    const origin = endogenousRow(model, input.origin, 'origin');
    const destination = endogenousRow(model, input.destination, 'destination');
    if (origin === destination)
      throw new TramaError(
        'BAD_INPUT',
        `origin and destination are both ${accounts[origin].code}. A path joins two accounts.`,
      );
    const multipliers = multipliersOf(model, progress);
    const total = cellOf(multipliers, destination, origin);
    if (Math.abs(total) < NEGLIGIBLE) {
      const nothing = note(
        'NO_INFLUENCE',
        `Nothing injected in ${accounts[origin].code} reaches ${accounts[destination].code} on balance.`,
      );
      return { total: 0, listed: 0, coveragePercent: null, rows: [], notes: [nothing, ...model.notes] };
    }

    const cutoff = (Math.abs(total) * thresholdPercent) / 100;
    const paths = elementaryPaths(model.coefficients, multipliers, {
      origin,
      destination,
      cutoff,
      maxDepth,
      progress,
    });
    let listed = 0;
    const rows = paths.map(({ rows: chain, ...influence }, at) => {
      listed += influence.total;
      return {
        rank: at + 1,
        path: chain.map((row) => accounts[row].code).join(' > '),
        pathNames: chain.map((row) => accounts[row].name).join(' > '),
        depth: chain.length - 1,
        ...influence,
        percent: (100 * influence.total) / total,
        cumulativePercent: (100 * listed) / total,
      };
    });
    const coveragePercent = (100 * listed) / total;
    const coverage = note(
      'PATH_COVERAGE',
      `The listed paths carry ${figure(coveragePercent, 4)}% of the multiplier.`,
    );
    return { total, listed, coveragePercent, rows, notes: [coverage, ...model.notes] };
  },
});
