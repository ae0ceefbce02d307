import { counterfactualMethod } from '@trama/equilibrium';
import { sum } from '@trama/numerics';
import { inShared } from '../../paths';
import type { Topic } from '../topic';

const FIELDS = ['welfarePercent', 'termsOfTradePercent', 'volumeOfTradePercent', 'realWagePercent'] as const;

/** For each field, the published figure and what an independent solution of the same equations gives. */
const TABLES = [
  {
    name: 'no deficits',
    balancedTrade: true,
    figures: {
      Mexico: [
        [1.31, 1.3121],
        [-0.41, -0.4118],
        [1.72, 1.7239],
        [1.72, 1.7153],
      ],
      Canada: [
        [-0.06, -0.0638],
        [-0.11, -0.1081],
        [0.04, 0.0443],
        [0.32, 0.3228],
      ],
      USA: [
        [0.08, 0.0848],
        [0.04, 0.0435],
        [0.04, 0.0412],
        [0.11, 0.1124],
      ],
    },
  },
  {
    name: 'observed deficits',
    balancedTrade: false,
    figures: {
      Mexico: [
        [1.17, 1.1743],
        [-0.41, -0.4145],
        [1.59, 1.5888],
        [1.64, 1.6405],
      ],
      Canada: [
        [-0.04, -0.0405],
        [-0.08, -0.0801],
        [0.04, 0.0396],
        [0.33, 0.3341],
      ],
      USA: [
        [0.08, 0.085],
        [0.05, 0.0462],
        [0.04, 0.0388],
        [0.12, 0.1178],
      ],
    },
  },
];
const IMPORT_GROWTH = new Map([
  ['Mexico', 118],
  ['Canada', 11],
  ['USA', 41],
]);

export const naftaTopic: Topic = {
  source: 'Caliendo and Parro (2015), Table 2 and abstract; with deficits, the tests of the R package cp2015',
  async *checks(product) {
    await product.import('world', [inShared('data', 'caliendo-parro')]);
    for (const { name, balancedTrade, figures } of TABLES) {
      const { regions, trade } = await product.run(counterfactualMethod, {
        dataset: 'world',
        tariffSchedule: 'nafta',
        balancedTrade,
      });
      for (const [member, pairs] of Object.entries(figures)) {
        const row = regions.find(({ regionCode }) => regionCode === member);
        for (const [at, [published, solved]] of pairs.entries()) {
          const [label, ours] = [`${member}, ${name}: ${FIELDS[at]}`, row?.[FIELDS[at]] ?? NaN];
          yield { label, expected: published, ours, tolerance: 0.005 };
          yield { label: `${label}, to four decimals`, expected: solved, ours, tolerance: 0.0002 };
        }
        if (!balancedTrade) continue;
        const imports = trade.filter(
          ({ originCode, destinationCode }) =>
            destinationCode === member && originCode !== member && IMPORT_GROWTH.has(originCode),
        );
        const growth =
          sum(imports.map(({ value }) => value)) / sum(imports.map(({ baselineValue }) => baselineValue)) - 1;
        yield {
          label: `${member}: imports from its partners, %`,
          expected: IMPORT_GROWTH.get(member) ?? NaN,
          ours: 100 * growth,
          tolerance: 0.5,
        };
      }
    }
  },
};
