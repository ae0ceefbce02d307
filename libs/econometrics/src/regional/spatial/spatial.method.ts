import { note } from '@trama/model';
import { seededRandom } from '@trama/numerics';
import {
  checkProperFraction,
  checkWhole,
  defineMethod,
  stageOf,
  type ChartHint,
  type MethodContext,
} from '@trama/plugin-sdk';
import { checkObservations, checkVaries, MOST_DRAWS, pick, plainTest, tTest } from '../../common';
import {
  adjustedPValues,
  globalPValue,
  localPValues,
  localZScore,
  moransI,
  moranVariances,
  spatialLag,
  standardise,
  type Permutations,
} from './moran';
import { LisaInput, LisaResult, MoranInput, MoranResult, type MoranPoint } from './moran.types';
import { readWeights, type SpatialSample } from './read-weights';
import { SpatialWeightsInput, SpatialWeightsResult } from './spatial.types';

const EXAMPLE = {
  dataset: 'sample-districts',
  regionColumn: 'district',
  filters: [{ column: 'year', in: ['2023'] }],
  neighbours: {
    xColumn: 'x',
    yColumn: 'y',
    nearest: 5,
    exponent: 0,
    symmetric: false,
    rowStandardised: true,
  },
};

const SCATTER: ChartHint = {
  title: "Moran's scatter plot",
  mark: 'SCATTER',
  rows: 'rows',
  x: 'standardised',
  y: ['spatialLag'],
  series: 'quadrant',
  label: 'regionName',
};

export const spatialWeightsMethod = defineMethod({
  name: 'spatialWeights',
  description: 'Who neighbours whom and with what weight, from coordinates or from a table of links.',
  input: SpatialWeightsInput,
  result: SpatialWeightsResult,
  example: EXAMPLE,
  async run(input, context) {
    const { regions, weights, notes } = await readWeights(context, input);
    const counts = Int32Array.from(weights, ({ length }) => length).sort();
    return {
      rows: () =>
        weights.flatMap((links, from) =>
          links.map(({ to, ...link }) => ({
            ...regions[from],
            neighbourCode: regions[to].regionCode,
            neighbourName: regions[to].regionName,
            ...link,
          })),
        ),
      observations: regions.length,
      fewestNeighbours: counts[0],
      mostNeighbours: counts[counts.length - 1],
      notes,
    };
  },
});

async function readPattern(
  context: MethodContext,
  input: MoranInput,
): Promise<SpatialSample & { z: Float64Array; points: MoranPoint[]; permutations: Permutations }> {
  checkWhole('draws', input.draws, 1, MOST_DRAWS);
  const sample = await readWeights(context, input, input.variable);
  const term = sample.frame.numbers(input.variable);
  const values = pick(term.values, sample.kept);
  checkObservations(values.length, 4, "Moran's I");
  checkVaries(term.name, values);
  const z = standardise(values);
  const side = (value: number): 'HIGH' | 'LOW' => (value > 0 ? 'HIGH' : 'LOW');
  const points = Array.from(spatialLag(sample.weights, z), (lag, at): MoranPoint => ({
    ...sample.regions[at],
    value: values[at],
    standardised: z[at],
    spatialLag: lag,
    quadrant: `${side(z[at])}_${side(lag)}`,
  }));
  const permutations = {
    draws: input.draws,
    random: seededRandom(input.seed),
    progress: stageOf(context.progress, 0.3, 1),
  };
  return { ...sample, z, points, permutations };
}

export const moranMethod = defineMethod({
  name: 'moran',
  description: "Whether neighbouring regions have similar values, by Moran's I.",
  input: MoranInput,
  result: MoranResult,
  charts: [SCATTER],
  example: { ...EXAMPLE, variable: 'log(income)' },
  async run(input, context) {
    const { weights, z, points, permutations, notes } = await readPattern(context, input);
    const statistic = moransI(weights, z);
    const expected = -1 / (z.length - 1);
    const hypothesis = 'The values have no spatial pattern.';
    const { randomisation, normality } = moranVariances(weights, z);
    const approximations = Object.entries({ MORAN_RANDOMISATION: randomisation, MORAN_NORMALITY: normality })
      .filter(([, variance]) => variance > 1e-12 * expected ** 2)
      .map(([test, variance]) => tTest({ test, hypothesis }, (statistic - expected) / Math.sqrt(variance)));
    const permutation = plainTest(
      { test: 'MORAN_PERMUTATION', hypothesis },
      statistic,
      globalPValue(weights, z, permutations),
    );
    return {
      moransI: statistic,
      expected,
      observations: z.length,
      tests: [permutation, ...approximations],
      rows: points,
      notes,
    };
  },
});

export const lisaMethod = defineMethod({
  name: 'lisa',
  description:
    "Where high or low values cluster, and which regions stand out from their neighbours, by local Moran's I.",
  input: LisaInput,
  result: LisaResult,
  charts: [
    { ...SCATTER, series: 'cluster' },
    { title: "Local Moran's I", mark: 'MAP', rows: 'rows', x: 'regionCode', y: ['localI'] },
  ],
  example: { ...EXAMPLE, variable: 'log(income)' },
  async run(input, context) {
    const { significance, falseDiscoveryRate, draws } = input;
    checkProperFraction('significance', significance);
    const { weights, z, points, permutations, notes } = await readPattern(context, input);
    const pValues = localPValues(weights, z, permutations);
    const adjusted = adjustedPValues(pValues);
    const rows = points.map((point, at) => ({
      ...point,
      localI: z[at] * point.spatialLag,
      zScore: localZScore(weights[at], z[at], point.spatialLag, z.length),
      pValue: pValues[at],
      adjustedPValue: adjusted[at],
      cluster: (falseDiscoveryRate ? adjusted : pValues)[at] <= significance ? point.quadrant : null,
    }));
    if (!falseDiscoveryRate) {
      const chance = `About ${Math.round(significance * z.length)} of the ${z.length} regions would be significant by chance alone.`;
      notes.push(note('MANY_TESTS', `${chance} "falseDiscoveryRate" allows for that.`));
    }
    if (2 / (draws + 1) > significance / (falseDiscoveryRate ? z.length : 1)) {
      notes.push(
        note('FEW_DRAWS', `No p-value can be under 2 / ${draws + 1}, which may hide clusters. Raise draws.`),
      );
    }
    return { rows, clusterCount: rows.filter(({ cluster }) => cluster).length, notes };
  },
});
