// The filter, the smoother and the model's state space against one large Gaussian vector, conditioned directly.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { seededRandom } from '@trama/numerics';
import { endOf, lastOf, periodsOf, stepOf, trackOver, valueAt, type Track } from '../data/track';
import { smooth } from '../state-space/kalman';
import { maximumLikelihood } from './em';
import { layOut, type Layout } from './layout';
import { predictSum } from './predict';
import { systemOf, type Parameters } from './system';

function condition(covariance: Matrix, values: number[]) {
  const cholesky = new CholeskyDecomposition(covariance.clone().add(covariance.transpose()).div(2));
  const weighted = cholesky.solve(Matrix.columnVector(values));
  const logs = cholesky.lowerTriangularMatrix.diag().reduce((total, cell) => total + 2 * Math.log(cell), 0);
  return {
    logLikelihood:
      -(values.length * Math.log(2 * Math.PI) + logs + Matrix.rowVector(values).mmul(weighted).get(0, 0)) / 2,
    /** From the covariances of some variables with the values, and among themselves. */
    of: (cross: Matrix, own: Matrix) => ({
      mean: cross.mmul(weighted).to1DArray(),
      covariance: own.clone().sub(cross.mmul(cholesky.solve(cross.transpose()))),
    }),
  };
}

const gapBetween = (a: ArrayLike<number>, b: number[]) =>
  Math.max(...b.map((value, at) => Math.abs(value - a[at])));

test('the smoother equals direct conditioning, with gaps and fewer shocks than states', () => {
  const property = fc.property(fc.integer({ min: 1, max: 1e6 }), (seed) => {
    const random = seededRandom(seed);
    const draw = (rows: number, columns: number) =>
      new Matrix(rows, columns).apply(function (this: Matrix, i, j) {
        this.set(i, j, random.normal() / 2);
      });
    const [size, times, indices] = [3, 8, [0, 1, 2]];
    const [dynamics, shock, start] = [draw(size, size), draw(size, 1), draw(size, 2)];
    const measurements = Array.from({ length: times }, (_, time) =>
      Array.from({ length: time === 0 ? 1 : random.integer(3) }, () => ({
        indices,
        weights: draw(1, size).to1DArray(),
        value: random.normal(),
        variance: 0.1 + random.uniform(),
      })),
    );
    const square = (root: Matrix) => Float64Array.from(root.mmul(root.transpose()).to1DArray());
    const transition = {
      rows: dynamics.to2DArray().map((weights) => ({ indices, weights })),
      noise: square(shock),
    };
    const smoothed = smooth({ size, initial: square(start), measurements, transitionAt: () => transition });

    // Each state as a combination of independent standard normal draws.
    const roots = [Matrix.zeros(size, times + 1).setSubMatrix(start, 0, 0)];
    for (let time = 1; time < times; time++)
      roots.push(dynamics.mmul(roots[time - 1]).setSubMatrix(shock, 0, time + 1));
    const seen = new Matrix(
      measurements.flatMap((all, time) =>
        all.map(({ weights }) => Matrix.rowVector(weights).mmul(roots[time]).to1DArray()),
      ),
    );
    const flat = measurements.flat();
    const direct = condition(
      seen.mmul(seen.transpose()).add(Matrix.diag(flat.map(({ variance }) => variance))),
      flat.map(({ value }) => value),
    );
    expect(smoothed.logLikelihood).toBeCloseTo(direct.logLikelihood, 8);
    for (const [time, root] of roots.entries()) {
      const { mean, covariance } = direct.of(root.mmul(seen.transpose()), root.mmul(root.transpose()));
      expect(gapBetween(smoothed.states[time].mean, mean)).toBeLessThan(1e-8);
      expect(gapBetween(smoothed.states[time].covariance, covariance.to1DArray())).toBeLessThan(1e-8);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

/** An annual target, a quarterly series, and monthly ones that start late, stop early and have holes. */
function raggedPanel(years: number): Track[] {
  const random = seededRandom(3);
  let factor = 0;
  const factors = Array.from(
    { length: 12 * years + 24 },
    () => (factor = 0.7 * factor + 0.6 * random.normal()),
  );
  const monthly = (first: number, last: number) =>
    trackOver('MONTHLY', first, last, (month) =>
      random.uniform() < 0.2 ? NaN : factors[month] + 0.7 * random.normal(),
    );
  const end = 12 * years + 11;
  return [
    trackOver('ANNUAL', 1, years - 1, (year) => factors[12 * year + 6] + random.normal()),
    trackOver('QUARTERLY', 4, 4 * years + 1, (quarter) =>
      quarter === 6 ? NaN : factors[3 * quarter + 1] + random.normal(),
    ),
    monthly(12, end - 3),
    monthly(20, end - 1),
    monthly(12, end - 15),
  ];
}

const PARAMETERS: Parameters = {
  dynamics: [
    [0.5, 0.2, 0.1, 0],
    [-0.3, 0.4, 0, 0.2],
  ],
  shocks: Float64Array.of(1, 0.3, 0.3, 0.6),
  series: [0, 1, 2, 3, 4].map((i) => ({
    constant: i < 2 ? 0.2 : 0,
    loadings: [1 - 0.2 * i, 0.3 * i - 0.5],
    noiseVariance: 0.3 + 0.1 * i,
    persistence: i < 2 ? 0 : 1.6 - 0.45 * i,
  })),
};

/** The model as its equations state it: every value is a combination of independent draws, plus monthly AR(1) errors. */
function directModel({ tracks, triangular, cohorts, firstMonth }: Layout) {
  const [lead, months] = [2, cohorts.length];
  const width = 4 * (months + lead);
  const unit = (at: number) => Matrix.zeros(1, width).set(0, at, 1);
  const root = new CholeskyDecomposition(Matrix.from1DArray(2, 2, PARAMETERS.shocks)).lowerTriangularMatrix;
  const dynamics = new Matrix(PARAMETERS.dynamics);
  const factors: Matrix[] = [];
  for (let at = 0; at < months + lead; at++) {
    const draws = new Matrix([unit(4 * at).to1DArray(), unit(4 * at + 1).to1DArray()]);
    factors.push(
      at <= lead
        ? draws
        : dynamics
            .mmul(new Matrix([...factors[at - 1].to2DArray(), ...factors[at - 2].to2DArray()]))
            .add(root.mmul(draws)),
    );
  }
  return (series: number, period: number) => {
    const { loadings, noiseVariance } = PARAMETERS.series[series];
    const step = stepOf(tracks[series]);
    const weights = triangular
      ? Array.from({ length: 2 * step - 1 }, (_, lag) => (step - Math.abs(lag - step + 1)) / step ** 2)
      : Array<number>(step).fill(1 / step);
    const row = Matrix.zeros(1, width);
    for (const [lag, weight] of weights.entries()) {
      const at = endOf(tracks[series], period) - firstMonth + lead - lag;
      row.add(Matrix.rowVector(loadings).mmul(factors[at]).mul(weight));
      if (step > 1)
        row.add(unit(4 * at + 2 + series).mul((weight * Math.sqrt(noiseVariance)) / Math.hypot(...weights)));
    }
    return row;
  };
}

test.each([false, true])('the mixed-frequency model equals its equations (triangular: %s)', (triangular) => {
  const tracks = raggedPanel(3);
  const ahead = lastOf(tracks[0]) + 2;
  const layout = layOut(
    tracks,
    { factors: 2, factorLags: 2, persistentErrors: true, triangular },
    endOf(tracks[0], ahead),
  );
  const rowOf = directModel(layout);
  const cells = tracks.flatMap((track, series) => periodsOf(track).map((period) => ({ series, period })));
  const seen = new Matrix(cells.map(({ series, period }) => rowOf(series, period).to1DArray()));
  const errors = cells.map((a) =>
    cells.map((b) => {
      const { noiseVariance, persistence } = PARAMETERS.series[a.series];
      return a.series === b.series && a.series >= 2
        ? noiseVariance * persistence ** Math.abs(a.period - b.period)
        : 0;
    }),
  );
  const direct = condition(
    seen.mmul(seen.transpose()).add(errors),
    cells.map(({ series, period }) => valueAt(tracks[series], period) - PARAMETERS.series[series].constant),
  );

  const system = systemOf(layout, PARAMETERS);
  expect(smooth(system).logLikelihood + system.remainder).toBeCloseTo(direct.logLikelihood, 9);
  const both = rowOf(0, ahead - 1).add(rowOf(0, ahead));
  const expected = direct.of(both.mmul(seen.transpose()), both.mmul(both.transpose()));
  const { mean, variance } = predictSum(layout, PARAMETERS, 0, [ahead - 1, ahead]);
  expect(mean).toBeCloseTo(0.4 + expected.mean[0], 10);
  expect(variance).toBeCloseTo(expected.covariance.get(0, 0), 10);
});

test.each([false, true])(
  'EM never loses likelihood, and ends where no parameter can add any (triangular: %s)',
  (triangular) => {
    const layout = layOut(raggedPanel(9), { factors: 1, factorLags: 1, persistentErrors: true, triangular });
    const { parameters, logLikelihoods } = maximumLikelihood(layout, {
      tolerance: 1e-6,
      maxIterations: 2000,
      pulse: () => undefined,
    });
    expect(
      Math.min(...logLikelihoods.slice(1).map((value, at) => value - logLikelihoods[at])),
    ).toBeGreaterThan(0);
    for (const [series, own] of parameters.series.entries()) {
      for (const step of [-0.1, 0.1]) {
        const moves = [
          { loadings: [own.loadings[0] + 2 * step] },
          { noiseVariance: own.noiseVariance * (1 + 2 * step) },
          series < 2 ? { constant: own.constant + step } : { persistence: own.persistence + step / 2 },
        ];
        for (const move of moves) {
          const system = systemOf(layout, {
            ...parameters,
            series: parameters.series.with(series, { ...own, ...move }),
          });
          expect(smooth(system).logLikelihood + system.remainder).toBeLessThan(logLikelihoods.at(-1)!);
        }
      }
    }
  },
);
