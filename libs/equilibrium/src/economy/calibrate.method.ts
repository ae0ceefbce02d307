import { sum } from '@trama/numerics';
import { defineMethod } from '@trama/plugin-sdk';
import { EquilibriumSolver } from '../solver/equilibrium';
import { basePolicy, regimeOf } from '../solver/policy';
import { EquilibriumCalibrateInput, EquilibriumCalibrateResult } from './calibrate.types';
import { blockOf } from './economy';
import { ECONOMY } from './kind';
import { baseNotes, openEconomy } from './open';

export const calibrateMethod = defineMethod({
  name: 'calibrate',
  description:
    'Builds an economy from an input-output table and one rest-of-world region, and says how closely the model fits the table. Save it to inspect, edit or reuse it.',
  input: EquilibriumCalibrateInput,
  result: EquilibriumCalibrateResult,
  yields: ECONOMY,
  example: { dataset: 'sample' },
  async run(input, context) {
    const { economy, notes } = await openEconomy(input, context);
    const base = new EquilibriumSolver(economy).solve(regimeOf(economy, basePolicy(economy, true)), {
      tolerance: 1e-10,
      maxIterations: 2000,
      onIteration: () => context.progress(0.5, 'Solving the base year'),
    });
    const regions = economy.regions.map(({ code, name, domestic }, at) => {
      const [valueAdded, baselineValueAdded] = [economy, base].map((side) =>
        sum(blockOf(side.valueAdded, at, economy.sectors.length)),
      );
      return {
        regionCode: code,
        regionName: name,
        domestic,
        valueAdded,
        baselineValueAdded,
        revenueShare: base.revenue[at] / (base.revenue[at] + baselineValueAdded),
        structureShare: economy.structureShares[at],
        rentShare: economy.rentShares[at],
      };
    });
    return { regions, yielded: economy, notes: [...notes, ...baseNotes(economy, base)] };
  },
});
