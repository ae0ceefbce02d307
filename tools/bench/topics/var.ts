import { join } from 'node:path';
import { varMethod } from '@trama/econometrics';
import type { Series } from '@trama/model';
import { seededRandom } from '@trama/numerics';
import type { MethodContext } from '@trama/plugin-sdk';
import { readNumbers, writeNumbers } from '../harness/numbers-file';
import type { Topic } from '../harness/topic';

const VARIABLES = ['a', 'b', 'c', 'd', 'e'];
const MONTHS = 215;
const FILE = 'series.f64';
const MODEL = { variables: VARIABLES, lags: 12, horizon: 60, bands: 'BOOTSTRAP', draws: 1000, seed: 1 };

export const vectorAutoregression: Topic = {
  description: `A VAR(12) of five variables over ${MONTHS} months, with bands over 60 months from 1,000 bootstrap draws.`,
  writeInputs(folder) {
    const random = seededRandom(1);
    const values = new Float64Array(VARIABLES.length * MONTHS);
    // Each series follows its own past, and that of the series before it.
    for (let at = 1; at < values.length; at++) {
      values[at] = 0.6 * values[at - 1] + (at > MONTHS ? 0.2 * values[at - MONTHS - 1] : 0) + random.normal();
    }
    writeNumbers(join(folder, FILE), values);
  },
  comparisons: [
    {
      work: 'Plain and accumulated bands',
      ours: {
        name: 'econometrics.var',
        prepare(folder) {
          const all = readNumbers(join(folder, FILE));
          const series = VARIABLES.map((key, at): Series => {
            const values = all.slice(at * MONTHS, (at + 1) * MONTHS);
            return {
              key,
              name: key,
              frequency: 'MONTHLY',
              values,
              ordinals: values.map((_, t) => 12 * 2000 + t),
            };
          });
          const context = {
            dataset: () => Promise.resolve({ data: { series, regions: [] } }),
            progress: () => undefined,
          } as unknown as MethodContext;
          return async () => {
            const { responses, accumulatedResponses } = await varMethod.run(
              Object.assign(new varMethod.input(), MODEL),
              context,
            );
            const lists = [responses, accumulatedResponses].map((list) =>
              typeof list === 'function' ? list() : list,
            );
            return Float64Array.from(
              lists.flatMap((rows) => [...rows.map(({ lower }) => lower), ...rows.map(({ upper }) => upper)]),
            );
          };
        },
      },
      peer: {
        name: 'statsmodels',
        script: new URL('var.py', import.meta.url),
        function: 'bands',
        imports: ['statsmodels'],
        runs: 3,
      },
      target: { timesFaster: 5 },
      tolerance: 1e-9,
    },
  ],
};
