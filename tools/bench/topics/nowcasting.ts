import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { nowcastMethod } from '@trama/nowcasting';
import { TIME_SERIES } from '@trama/plugin-sdk';
import { runMethod } from '@trama/plugin-sdk/testing';
import { inShared } from '../../paths';
import { NATIONAL_MODEL, nationalCase } from '../../reproduce/topics/nowcasting-files';
import type { Contender, Topic } from '../harness/topic';

/** The last fit of the national backtest, which has the longest sample. */
const AS_OF = '2017-02-28';

const trama: Contender = {
  name: 'Trama',
  runs: 3,
  async prepare() {
    const { panel, gdp, indicators } = await nationalCase();
    const datasets = { panel: { kind: TIME_SERIES, data: panel }, gdp: { kind: TIME_SERIES, data: gdp } };
    return async () => {
      const { factors, loadings } = await runMethod(
        nowcastMethod,
        { ...NATIONAL_MODEL, indicators, asOf: AS_OF, horizon: 0 },
        datasets,
      );
      // Factors are known only up to a rotation, so what is compared is the part of each series that they explain.
      const [first, second] = [1, 2].map((which) =>
        factors.filter(({ factor, period }) => factor === which && period >= NATIONAL_MODEL.from),
      );
      return Float64Array.from(
        indicators.flatMap(({ term }) => {
          const [a, b] = loadings.filter(({ key }) => key === term);
          return first.map(({ value }, at) => a.loading * value + b.loading * second[at].value);
        }),
      );
    };
  },
};

export const nowcasting: Topic = {
  description: `Brazil's quarterly GDP and 87 monthly series, from 2002 to ${AS_OF}, with two factors`,
  writeInputs(folder) {
    const files = inShared('data', 'timeseries', 'brgdp');
    writeFileSync(join(folder, 'settings.json'), JSON.stringify({ files, asOf: AS_OF }));
  },
  comparisons: [
    {
      work: 'Fit a dynamic factor model by EM',
      ours: trama,
      peer: {
        name: 'statsmodels DynamicFactorMQ',
        runs: 3,
        script: new URL('nowcasting.py', import.meta.url),
        function: 'common_components',
        imports: ['statsmodels'],
      },
      target: { timesFaster: 5 },
      // Both stop short of the maximum, from different starts and with different priors for the first month.
      tolerance: 0.05,
    },
  ],
};
