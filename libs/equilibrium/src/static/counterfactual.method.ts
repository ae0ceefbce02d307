import { checkRange, CodeIndex, TramaError } from '@trama/model';
import { checkStoppingRule, defineMethod } from '@trama/plugin-sdk';
import { baseNotes, checkRebated, openEconomy, rateFactorsOf } from '../economy/open';
import { Report } from '../report/report';
import { EquilibriumSolver, type Equilibrium } from '../solver/equilibrium';
import { neutralRate, revenueMeasure } from '../solver/neutral-rate';
import { basePolicy, reformPolicy, regimeOf, type Policy } from '../solver/policy';
import { EquilibriumCounterfactualInput, EquilibriumCounterfactualResult } from './counterfactual.types';
import { decomposeWelfare } from './decomposition';
import { withShocks } from './shocks';

export const counterfactualMethod = defineMethod({
  name: 'counterfactual',
  description:
    'What a change in taxes, tariffs, trade costs or productivity does to each region and sector once prices and ' +
    'wages have adjusted. Workers stay in their region, and in domestic regions in their sector too.',
  input: EquilibriumCounterfactualInput,
  result: EquilibriumCounterfactualResult,
  mainRows: 'regions',
  charts: [
    {
      title: 'Real income, % above the baseline',
      mark: 'BAR',
      rows: 'regions',
      x: 'regionName',
      y: ['realIncomePercent'],
    },
    {
      title: 'Real GDP, % above the baseline',
      mark: 'MAP',
      rows: 'regions',
      x: 'regionCode',
      y: ['gdpPercent'],
    },
    {
      title: 'Real value added, % above the baseline',
      mark: 'BAR',
      rows: 'sectors',
      x: 'sectorName',
      y: ['valueAddedPercent'],
    },
  ],
  example: { dataset: 'sample', shocks: [{ instrument: 'TRADE_COST', origin: 'FRONTIER', fraction: -0.05 }] },
  async run(input, context) {
    const { tolerance, maxIterations, tariffSchedule, revenueNeutral, revenueTarget } = input;
    checkStoppingRule(input, { tightest: 1e-13 });
    checkReform(input);
    const opened = await openEconomy(input, context);
    const economy = input.balancedTrade
      ? { ...opened.economy, transfers: opened.economy.transfers.map(() => 0) }
      : opened.economy;
    const today = basePolicy(economy, input.taxClosure === 'REBATE');
    const scheduled =
      tariffSchedule === undefined
        ? today
        : {
            ...today,
            tariffs: new CodeIndex(economy.tariffSchedules, 'tariff schedule').get(tariffSchedule).rates,
          };
    const policyAt = (rate?: number): Policy =>
      withShocks(
        economy,
        rate === undefined
          ? scheduled
          : reformPolicy(
              economy,
              scheduled,
              rateFactorsOf(economy, input).map((factor) => factor * rate),
              1,
            ),
        input.shocks ?? [],
      );

    const solver = new EquilibriumSolver(economy);
    const solve = (policy: Policy, start?: Float64Array): Equilibrium =>
      solver.solve(regimeOf(economy, policy), {
        tolerance,
        maxIterations,
        start,
        onIteration: () =>
          context.progress(start ? 0.5 : 0, start ? 'Solving the change' : 'Solving the baseline'),
      });
    const base = solve(today);
    const measure = (equilibrium: Equilibrium): number =>
      revenueMeasure(economy, revenueTarget, base, [[equilibrium, 1]]);
    const rate = revenueNeutral
      ? neutralRate((trial) => measure(solve(policyAt(trial), base.point)), measure(base), 100 * tolerance)
      : input.rate;
    const changed = solve(policyAt(rate), base.point);

    const report = new Report(economy, base, economy.workers, [
      { equilibrium: changed },
      { equilibrium: base },
    ]);
    const welfare = decomposeWelfare(economy, base, changed);
    return {
      rate: rate ?? null,
      iterations: changed.iterations,
      residual: changed.residual,
      totals: [report.total()],
      regions: report.regions().map((row, at) => ({ ...row, ...welfare[at] })),
      macroregions: () => report.macroregions(),
      sectors: () => report.sectors(),
      rows: () => report.rows(),
      revenues: () => report.revenues(),
      trade: () => report.trade(),
      notes: [...opened.notes, ...baseNotes(economy, base)],
    };
  },
});

function checkReform(input: EquilibriumCounterfactualInput): void {
  const { rate, revenueNeutral, rateFactors } = input;
  if (rate !== undefined) checkRange('rate', rate, 0, 1);
  if (revenueNeutral) checkRebated(input);
  if (revenueNeutral && rate !== undefined)
    throw new TramaError('BAD_INPUT', 'Give rate or revenueNeutral, not both.');
  if (rateFactors?.length && !revenueNeutral && rate === undefined)
    throw new TramaError('BAD_INPUT', 'rateFactors needs a rate, or revenueNeutral.');
}
