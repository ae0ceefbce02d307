// expected.json is written by tools/references/time-series/evaluation.py.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { tableOfRows } from '@trama/model';
import { dot, seededRandom, sum } from '@trama/numerics';
import { TABLE } from '@trama/plugin-sdk';
import { runMethod } from '@trama/plugin-sdk/testing';
import fc from 'fast-check';
import { column, expectClose } from '../time-series/__tests__/harness';
import { clinicsSample, deaMethod, syntheticControlMethod } from '.';
import { nearestMixture } from './synthetic-control/nearest-mixture';

const expected = JSON.parse(readFileSync(new URL('__tests__/expected.json', import.meta.url), 'utf8'));
const runOn = (method, rows, input) =>
  runMethod(method, { dataset: 't', ...input }, { t: { kind: TABLE, data: tableOfRows(rows) } });
/** For shares and weights, where zero is as likely as any value. */
const expectNear = (ours, theirs, tolerance = 1e-7) =>
  expectClose(
    ours.map((value) => 1 + value),
    theirs.map((value) => 1 + value),
    tolerance,
  );

describe('synthetic control', () => {
  const panel = expected.outcomes.flatMap((values, j) =>
    values.map((y, t) => ({
      unit: `u${j}`,
      year: 2000 + t,
      y,
      one: 1,
      ...Object.fromEntries(expected.traits[j].map((value, k) => [`x${k}`, value])),
    })),
  );
  const predictors = [0, 1, 2, 3, 4].map((k) => ({ term: `x${k}` }));
  const study = (input = {}, rows = panel) =>
    runOn(syntheticControlMethod, rows, {
      unitColumn: 'unit',
      periodColumn: 'year',
      outcome: 'y',
      treated: 'u0',
      treatmentStart: '2011',
      ...input,
    });
  const byUnit = (rows, name) =>
    column(
      [...rows].sort((a, b) => a.unitCode.localeCompare(b.unitCode)),
      name,
    );

  test('weights and placebo ratios agree with quadprog, in any order of rows', async () => {
    const { weights, placebos, pValue } = await study({}, [...panel].reverse());
    expectNear(byUnit(weights, 'weight'), expected.outcomeWeights);
    expectClose(byUnit(placebos, 'ratio'), expected.ratios);
    expect(pValue).toBe(expected.ratios.filter((ratio) => ratio >= expected.ratios[0]).length / 9);
  });

  test('fixed weights of predictors agree with quadprog', async () => {
    const { weights, balance } = await study({
      predictors,
      predictorWeights: [5, 4, 3, 2, 1],
      placebos: false,
    });
    expectNear(byUnit(weights, 'weight'), expected.fixedWeights);
    expectClose(
      [balance[2].synthetic],
      [dot(expected.fixedWeights, column(expected.traits.slice(1), 2))],
      1e-6,
    );
  });

  test("the search for those weights fits as well as SciPy's differential evolution", async () => {
    const { rmspeBefore, leastRmspe } = await study({ predictors, placebos: false });
    expectClose([rmspeBefore], [expected.nestedRmspe], 1e-6);
    expect(leastRmspe).toBeLessThan(rmspeBefore);
  });

  test('among mixtures that match the predictors alike, it finds the one that made the outcome', async () => {
    const mixed = (values) => 0.3 * values[2] + 0.7 * values[5];
    const rows = panel.map((row) =>
      row.unit === 'u0'
        ? {
            ...row,
            x0: mixed(column(expected.traits, 0)),
            y: mixed(column(expected.outcomes, row.year - 2000)) + (row.year >= 2011 ? 4 : 0),
          }
        : row,
    );
    const { weights, effect } = await study({ predictors: [{ term: 'x0' }], placebos: false }, rows);
    expectNear([...byUnit(weights, 'weight'), effect], [0, 0.3, 0, 0, 0.7, 0, 0, 0, 4]);
  });

  test("the sample's programme is found", async () => {
    const result = await runMethod(syntheticControlMethod, syntheticControlMethod.example, {
      'sample-clinics': clinicsSample.make(),
    });
    expect(Math.abs(result.effect + 2)).toBeLessThan(0.3);
    expect(result.pValue).toBe(1 / 15);
  });

  test('no point lies nearer than the plane of the nearest mixture, even among twins and flat sets', () => {
    const point = fc.array(fc.integer({ min: -3, max: 4 }), { minLength: 3, maxLength: 3 });
    const isOptimal = fc.property(
      fc.array(point, { minLength: 1, maxLength: 12 }),
      fc.boolean(),
      (points, isWarm) => {
        const weights = nearestMixture(
          points.map((each) => Float64Array.from(each)),
          isWarm ? points.map(() => 1 / points.length) : undefined,
        );
        const mixture = [0, 1, 2].map((i) => dot(weights, column(points, i)));
        return (
          Math.abs(sum(weights) - 1) < 1e-12 &&
          Math.min(...weights) >= 0 &&
          points.every((each) => dot(each, mixture) >= dot(mixture, mixture) - 1e-10)
        );
      },
    );
    fc.assert(isOptimal, { seed: 1, numRuns: 400 });
  });

  test.each([
    [{ treated: 'u99' }, panel, 'Unknown unit "u99"'],
    [{ donors: ['u0', 'u1'] }, panel, '"u0" is treated'],
    [{ donors: ['u1'] }, panel, 'needs at least 2 donors'],
    [{ treatmentStart: '2001' }, panel, 'needs at least 2 observations, and has 1'],
    [{ treatmentStart: '2030' }, panel, '"2030" is not a period of the sample, 2000 to 2015'],
    [{}, panel.filter((_, at) => at !== 20), '"y" has no value for "u1" in 2004'],
    [{}, [...panel, panel[3]], '"u0" has two rows for 2003'],
    [{ predictors: [{ term: 'y', to: '2011' }] }, panel, 'must end before the treatment'],
    [{ predictors: [{ term: 'one' }] }, panel, '"one, 2000 to 2010" is 1 throughout'],
    [{ predictors, predictorWeights: [1] }, panel, 'one weight for each of 5 predictors'],
  ])('bad input is refused by name (%#)', async (input, rows, message) => {
    await expect(study(input, rows)).rejects.toThrow(message);
  });
});

describe('DEA', () => {
  const variables = Object.keys(expected.plants);
  const plants = expected.plants.x1.map((_, at) => ({
    name: `p${at}`,
    ...Object.fromEntries(variables.map((name) => [name, expected.plants[name][at]])),
  }));
  const rate = (input = {}, rows = plants) =>
    runOn(deaMethod, rows, { unitColumn: 'name', inputs: ['x1', 'x2'], outputs: ['y1', 'y2'], ...input });

  test.each(expected.dea)(
    '$orientation orientation under $returns returns agrees with lpSolve',
    async ({ orientation, returns, ...theirs }) => {
      const { rows, targets, peers } = await rate({ orientation, returns });
      expectClose(column(rows, 'score'), theirs.scores);
      expect(
        rows.map(({ returnsToScale }) => ({ INCREASING: 1, CONSTANT: 0, DECREASING: -1 })[returnsToScale]),
      ).toEqual(theirs.scale);
      const shares = rows.map(({ unitCode }) =>
        sum(
          targets
            .filter((row) => row.unitCode === unitCode)
            .map(({ slack, variable }) => (30 * slack) / sum(expected.plants[variable])),
        ),
      );
      expectNear(shares, theirs.slacks, 1e-6);
      const fromPeers = targets.map(({ unitCode, variable }) =>
        sum(
          peers
            .filter((row) => row.unitCode === unitCode)
            .map(({ peerCode, weight }) => weight * expected.plants[variable][peerCode.slice(1)]),
        ),
      );
      expectNear(column(targets, 'target'), fromPeers);
    },
  );

  test('units of measure change no score', async () => {
    const { rows } = await rate(
      {},
      plants.map((row) => ({ ...row, x1: row.x1 * 1e12, y2: row.y2 * 1e-9 })),
    );
    expectClose(column(rows, 'score'), expected.dea[3].scores);
  });

  test("targets are their peers' mixtures among units that differ in size by ten million times", async () => {
    const random = seededRandom(4);
    const units = Array.from({ length: 60 }, (_, at) => {
      const size = 10 ** (7 * random.uniform());
      return {
        name: `${at}`,
        ...Object.fromEntries(variables.map((name) => [name, size * Math.exp(random.normal())])),
      };
    });
    for (let at = 0; at < units.length; at += 6) units[at].y2 = 0;
    const { targets, peers } = await rate({ orientation: 'INPUT' }, units);
    const fromPeers = targets.map(({ unitCode, variable }) =>
      sum(
        peers
          .filter((row) => row.unitCode === unitCode)
          .map(({ peerCode, weight }) => weight * units[peerCode][variable]),
      ),
    );
    expectClose(column(targets, 'target'), fromPeers, 1e-6);
  });

  test('by hand: classes, bands, a slack on the frontier, no output and a missing value', async () => {
    const units = [
      [1, 2],
      [3, 10],
      [5, 10],
      [3, 8],
      [2, 3.6],
      [4, 0],
      [2, null],
    ].map(([x, y], at) => ({ name: `p${at}`, x, y }));
    const { rows, classes, notes } = await rate(
      { inputs: ['x'], outputs: ['y'], groupColumn: 'x', groupLimits: [2] },
      units,
    );
    expectNear(column(rows, 'score'), [1, 1, 1, 0.8, 0.6, 0]);
    expect(column(rows, 'hasSlack')).toEqual([false, false, true, false, false, false]);
    expect(column(classes, 'unitCount')).toEqual([1, 0, 1, 0, 2, 1, 0, 1]);
    expect(column(notes, 'code')).toEqual(['DROPPED_ROWS', 'FRONTIER', 'ZERO_OUTPUT']);
  });

  test.each([
    [{ x1: -1 }, '"x1" is -1 for "odd"'],
    [{ x1: 0, x2: 0 }, '"odd" uses no input'],
    [{ name: 'p1' }, '"p1" has 2 rows'],
  ])('bad input is refused by name (%#)', async (change, message) => {
    await expect(rate({}, [...plants, { ...plants[0], name: 'odd', ...change }])).rejects.toThrow(message);
  });
});
