import { dot, invert } from '@trama/numerics';
import { centred, chiSquareTest, covarianceOf, sumOfSquares, waldTest, type TestRow } from '../../common';
import { grangerLabel, type GrangerTest } from '../granger/granger.method';
import type { VarModel } from './var';

/** In each equation, the F test of all the lags of each other variable. */
export function grangerTests({
  variables,
  exogenous,
  equations,
  lags,
  observations,
}: VarModel): GrangerTest[] {
  return equations.flatMap((equation, effect) => {
    const covariance = covarianceOf(equation);
    return variables.flatMap(({ name }, cause) => {
      if (cause === effect) return [];
      const label = grangerLabel(name, variables[effect].name);
      const positions = Array.from(
        { length: lags },
        (_, at) => exogenous.length + at * variables.length + cause,
      );
      const test = waldTest(label, equation.coefficients, covariance, positions);
      return test ? [{ ...label, ...test, lags, observations }] : [];
    });
  });
}

/** The adjusted portmanteau statistic, N² Σₕ tr(Cₕ' C₀⁻¹ Cₕ C₀⁻¹) / (N - h), to 12 lags past the model's or a third of N. */
export function portmanteauTests({ equations, impact, lags, observations }: VarModel): TestRow[] {
  const reach = Math.min(lags + 12, Math.floor(observations / 3));
  if (reach <= lags) return [];
  const count = equations.length;
  const whitening = invert(impact).values;
  // Scaled so that their products at lag 0 make the identity.
  const whitened = equations.map((_, i) =>
    centred(
      new Float64Array(observations).map((_, t) =>
        equations.reduce(
          (total, { residuals, degreesOfFreedom }, j) =>
            total + (whitening[i * count + j] * residuals[t]) / Math.sqrt(degreesOfFreedom),
          0,
        ),
      ),
    ),
  );
  let statistic = 0;
  for (let lag = 1; lag <= reach; lag++) {
    const correlations = whitened.flatMap((a) =>
      whitened.map((b) => dot(a.subarray(lag), b.subarray(0, -lag))),
    );
    statistic += (observations ** 2 * sumOfSquares(correlations)) / (observations - lag);
  }
  const label = {
    test: 'PORTMANTEAU',
    hypothesis: `The residuals are not autocorrelated up to lag ${reach}.`,
  };
  return [chiSquareTest(label, statistic, count ** 2 * (reach - lags))];
}
