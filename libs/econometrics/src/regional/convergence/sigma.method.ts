import { TramaError } from '@trama/model';
import { defineMethod } from '@trama/plugin-sdk';
import { checkObservations, mean, openTable, standardDeviation } from '../../common';
import { SigmaConvergenceInput, SigmaConvergenceResult } from './dispersion.types';
import { readSnapshots } from './snapshots';

export const sigmaConvergenceMethod = defineMethod({
  name: 'sigmaConvergence',
  description:
    'Whether income per head is becoming more alike across regions, by its dispersion in each period.',
  input: SigmaConvergenceInput,
  result: SigmaConvergenceResult,
  charts: [
    {
      title: 'Dispersion',
      mark: 'LINE',
      rows: 'rows',
      x: 'period',
      y: ['coefficientOfVariation', 'logStandardDeviation'],
    },
  ],
  example: {
    dataset: 'sample-districts',
    regionColumn: 'district',
    periodColumn: 'year',
    variables: ['income'],
  },
  async run(input, context) {
    const { regions, snapshots, notes } = readSnapshots(await openTable(context, input), input, []);
    checkObservations(regions.length, 2, 'A dispersion across regions');
    if (snapshots.length < 2)
      throw new TramaError(
        'TOO_FEW_OBSERVATIONS',
        `Convergence needs two periods, and has only ${snapshots[0].label}.`,
      );
    const rows = snapshots.map(({ label, values }) => {
      const sorted = values.toSorted();
      return {
        period: label,
        mean: mean(values),
        standardDeviation: standardDeviation(values),
        coefficientOfVariation: standardDeviation(values) / mean(values),
        logStandardDeviation: standardDeviation(values.map(Math.log)),
        rangeRatio: sorted[sorted.length - 1] / sorted[0],
      };
    });
    const change = rows[rows.length - 1].coefficientOfVariation - rows[0].coefficientOfVariation;
    return { rows, observations: regions.length, change, notes };
  },
});
