import { figure, note, referenceOf, type Note } from '@trama/model';
import { defineMethod, stageOf, TABLE, type Progress } from '@trama/plugin-sdk';
import { Choices } from '../dynamic/choices';
import { gravityLabour } from '../dynamic/gravity';
import { observedLabour } from '../dynamic/labour';
import { solveBaseline, solveReform, type Dynamics, type Path } from '../dynamic/paths';
import { baseNotes, openEconomy, rateFactorsOf } from '../economy/open';
import { EquilibriumSolver, type Equilibrium } from '../solver/equilibrium';
import { neutralRate, revenueMeasure } from '../solver/neutral-rate';
import { basePolicy, regimeOf, type Regime } from '../solver/policy';
import { planOf, regimesOf, SETTLING_YEARS, type Plan } from './plan';
import { reformFigures } from './reform-rows';
import { TaxReformInput } from './reform.input';
import { TaxReformResult } from './reform.types';

/** About what a path keeps for each market and year. */
const BYTES_PER_MARKET_YEAR = 150;

export const reformMethod = defineMethod({
  name: 'reform',
  description:
    'What replacing the taxes on purchases with one value-added tax at destination does to each region and sector, ' +
    'year by year, as prices adjust and forward-looking workers change sector and region.',
  input: TaxReformInput,
  result: TaxReformResult,
  mainRows: 'regions',
  charts: [
    {
      title: 'The whole economy, % above the baseline',
      mark: 'LINE',
      rows: 'totals',
      x: 'year',
      y: ['gdpPercent', 'employmentPercent', 'realWagePercent'],
    },
    {
      title: 'Real GDP in the last year, % above the baseline',
      mark: 'MAP',
      rows: 'finalRegions',
      x: 'regionCode',
      y: ['gdpPercent'],
    },
    {
      title: 'Real GDP by region, % above the baseline',
      mark: 'LINE',
      rows: 'regions',
      x: 'year',
      y: ['gdpPercent'],
      series: 'regionName',
    },
    {
      title: "Workers' welfare, %",
      mark: 'BAR',
      rows: 'regionWelfare',
      x: 'regionName',
      y: ['welfarePercent'],
    },
  ],
  example: { dataset: 'sample', transitionYears: 5, years: 10 },
  async run(input, context) {
    const plan = planOf(input);
    const {
      taxClosure,
      tolerance,
      maxIterations,
      migrationElasticity,
      mobilityRate,
      migrationRate,
      nonEmploymentShare,
    } = input;
    const { discountFactor, horizon } = plan;
    const { economy, memo, notes } = await openEconomy(input, context);
    const factors = rateFactorsOf(economy, input);
    const migration = input.migration ? await context.dataset(TABLE, input.migration) : undefined;

    const solver = new EquilibriumSolver(economy);
    const base = solver.solve(regimeOf(economy, basePolicy(economy, taxClosure === 'REBATE')), {
      tolerance: tolerance / 100,
      maxIterations,
      onIteration: () => context.progress(0, 'Solving the base year'),
    });
    const moves = migration ? observedLabour(economy, migration.data) : gravityLabour(economy, base, input);
    const choices = new Choices(moves.labour, { discountFactor, migrationElasticity });
    const dynamics = { solver, choices, base, horizon, tolerance, maxIterations };
    const mobility = migration ? referenceOf(migration) : [mobilityRate, migrationRate, nonEmploymentShare];
    const baseline = memo(
      JSON.stringify([
        'baseline',
        taxClosure,
        mobility,
        discountFactor,
        migrationElasticity,
        horizon,
        tolerance,
        maxIterations,
      ]),
      BYTES_PER_MARKET_YEAR * horizon * economy.valueAdded.length,
      () => solveBaseline(dynamics, stageOf(context.progress, 0, 0.3)),
    );

    const regimesAt = (rate: number): ((year: number) => Regime) =>
      regimesOf(
        economy,
        base.regime,
        factors.map((factor) => factor * rate),
        plan,
      );
    const searched = plan.rate === undefined && input.revenueHorizon !== 'STATIC' ? 0.9 : 0.3;
    const rate =
      plan.rate ??
      findRate(input, plan, dynamics, baseline, regimesAt, stageOf(context.progress, 0.3, searched));
    const reform = solveReform(dynamics, baseline, regimesAt(rate), stageOf(context.progress, searched, 1));
    return {
      rate,
      ...reformFigures(dynamics, plan, baseline, reform, input.years),
      notes: [...notes, ...baseNotes(economy, base), ...moves.notes, ...planNotes(input, plan, rate)],
    };
  },
});

function findRate(
  { revenueHorizon, revenueTarget }: TaxReformInput,
  { completion, discountFactor, horizon }: Plan,
  dynamics: Dynamics,
  baseline: Path,
  regimesAt: (rate: number) => (year: number) => Regime,
  progress: Progress,
): number {
  const { solver, base, tolerance, maxIterations } = dynamics;
  const measure = (years: [Equilibrium, number][]): number =>
    revenueMeasure(solver.economy, revenueTarget, base, years);
  if (revenueHorizon === 'STATIC') {
    const options = {
      tolerance: tolerance / 1000,
      maxIterations,
      start: base.point,
      onIteration: (): void => progress(0, 'Finding the rate'),
    };
    return neutralRate(
      (rate) => measure([[solver.solve(regimesAt(rate)(completion), options), 1]]),
      measure([[base, 1]]),
      tolerance / 100,
    );
  }
  // The last year stands for all later ones.
  const weightOf = (year: number): number =>
    year === 0 ? 0 : discountFactor ** year / (year === horizon ? 1 - discountFactor : 1);
  const revenueOf = ({ years }: Path): number =>
    measure(
      revenueHorizon === 'DISCOUNTED'
        ? years.map((year, at) => [year, weightOf(at)])
        : [[years[completion + 1], 1]],
    );
  let [latest, trials]: [Path | undefined, number] = [undefined, 0];
  const revenueAt = (rate: number): number => {
    const stage = stageOf(progress, 1 - 0.8 ** trials, 1 - 0.8 ** ++trials);
    latest = solveReform(dynamics, baseline, regimesAt(rate), stage, trials > 3 ? latest : undefined);
    return revenueOf(latest);
  };
  return neutralRate(revenueAt, revenueOf(baseline), tolerance / 100);
}

function planNotes({ revenueTarget, revenueHorizon }: TaxReformInput, plan: Plan, rate: number): Note[] {
  const notes = [
    note(
      'FINAL_USE_BASE',
      'The new tax falls on all final use, government and investment included, so its rate is not comparable with one on household consumption alone.',
    ),
    note(
      'WELFARE_OF_WAGES',
      "Workers' welfare follows real wages alone. It counts a higher tax as a loss and leaves out the revenue, so read it beside realIncomePercent unless the rate is revenue-neutral.",
    ),
  ];
  if (plan.rate === undefined)
    notes.push(
      note(
        'NEUTRAL_RATE',
        `The revenue-neutral rate is ${figure(100 * rate, 5)}% (${revenueTarget}, ${revenueHorizon}).`,
      ),
    );
  if (plan.horizon < plan.completion + SETTLING_YEARS) {
    notes.push(
      note(
        'SHORT_HORIZON',
        `The horizon ends ${plan.horizon - plan.completion} years after the transition. Under ${SETTLING_YEARS}, employment in the later years depends on it.`,
      ),
    );
  }
  return notes;
}
