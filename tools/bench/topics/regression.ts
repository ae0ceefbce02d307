import { join } from 'node:path';
import { olsMethod } from '@trama/econometrics';
import type { Table } from '@trama/model';
import { addScaled, seededRandom } from '@trama/numerics';
import type { MethodContext } from '@trama/plugin-sdk';
import { readNumbers, writeNumbers } from '../harness/numbers-file';
import type { Comparison, Topic } from '../harness/topic';

const ROWS = 1_000_000;
const PREDICTORS = Array.from({ length: 20 }, (_, at) => `x${at + 1}`);
const COLUMNS = 'columns.f64';
const script = new URL('regression.py', import.meta.url);

/** Hands the method a table that is already in memory, as a worker's cache does. */
function contextOf(folder: string): MethodContext {
  const cells = readNumbers(join(folder, COLUMNS));
  const data: Table = {
    columns: ['y', ...PREDICTORS].map((name, at) => ({
      name,
      type: 'number',
      values: cells.subarray(at * ROWS, (at + 1) * ROWS),
    })),
  };
  return { dataset: () => Promise.resolve({ data }), progress: () => undefined } as unknown as MethodContext;
}

function comparisonOf(covariance: 'CLASSICAL' | 'HC1'): Comparison {
  return {
    work: `Estimates and ${covariance} standard errors`,
    ours: {
      name: `Trama, ${covariance}`,
      runs: 2,
      prepare(folder) {
        const context = contextOf(folder);
        const input = Object.assign(new olsMethod.input(), {
          dataset: 't',
          response: 'y',
          predictors: PREDICTORS,
          covariance,
        });
        return async () => {
          const { coefficients } = await olsMethod.run(input, context);
          const rows = typeof coefficients === 'function' ? coefficients() : coefficients;
          return Float64Array.from(rows.flatMap(({ estimate, standardError }) => [estimate, standardError]));
        };
      },
    },
    peer: {
      name: `statsmodels, ${covariance}`,
      runs: 2,
      script,
      function: covariance.toLowerCase(),
      imports: ['statsmodels'],
    },
    target: { withinTimes: 2 },
    tolerance: 1e-11,
  };
}

export const regression: Topic = {
  description: `least squares on a million rows × ${PREDICTORS.length} predictors and an intercept, one thread each`,
  writeInputs(folder) {
    const random = seededRandom(1);
    const cells = new Float64Array(ROWS * (PREDICTORS.length + 1)).map(() => random.uniform());
    PREDICTORS.forEach((_, at) =>
      addScaled(cells.subarray(0, ROWS), at / 20, cells.subarray((at + 1) * ROWS, (at + 2) * ROWS)),
    );
    writeNumbers(join(folder, COLUMNS), cells);
  },
  comparisons: [comparisonOf('CLASSICAL'), comparisonOf('HC1')],
};
