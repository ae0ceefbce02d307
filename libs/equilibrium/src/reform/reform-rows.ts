import { dot, sum } from '@trama/numerics';
import { regionRowOf, type Computed } from '@trama/plugin-sdk';
import { labourMarketsOf } from '../dynamic/labour';
import { welfareOf, type Dynamics, type Path } from '../dynamic/paths';
import { blockOf, domesticRegionsOf } from '../economy/economy';
import type { Outcome } from '../report/levels';
import { Report } from '../report/report';
import { phaseOf, type Plan } from './plan';
import type { TaxReformResult } from './reform.types';

type Figures = Omit<Computed<TaxReformResult>, 'rate' | 'notes'>;

/** The reform beside the baseline, from the base year to `lastYear` years after it. */
export function reformFigures(
  dynamics: Dynamics,
  plan: Plan,
  baseline: Path,
  reform: Path,
  lastYear: number,
): Figures {
  const { economy } = dynamics.solver;
  const { regions, sectors, year: baseYear = 0 } = economy;
  const [markets, domestic, width] = [
    labourMarketsOf(economy),
    domesticRegionsOf(economy),
    sectors.length + 1,
  ];
  const workers = new Float64Array(economy.workers.length);
  markets.forEach(({ market }, at) => {
    if (market !== undefined) workers[market] = baseline.people[0][at];
  });
  const outcomeOf = ({ years, people }: Path, year: number): Outcome => {
    const population = new Float64Array(regions.length);
    markets.forEach(({ region }, at) => (population[region] += people[year][at]));
    return { equilibrium: years[year], population };
  };
  const reports = Array.from(
    { length: lastYear + 1 },
    (_, year) =>
      new Report(economy, dynamics.base, workers, [outcomeOf(reform, year), outcomeOf(baseline, year)]),
  );
  const yearly = <Row>(rowsOf: (report: Report, year: number) => Row[]): (Row & { year: number })[] =>
    reports.flatMap((report, year) => rowsOf(report, year).map((row) => ({ year: baseYear + year, ...row })));

  const welfare = welfareOf(dynamics, reform).map((change) => 100 * change);
  const people = baseline.people[1];
  return {
    transitionYears: plan.transitionYears,
    baseYear,
    horizon: plan.horizon,
    welfarePercent: dot(welfare, people) / sum(people),
    iterations: reform.iterations,
    residual: reform.residual,
    totals: yearly((report, year) => [{ transitionShare: phaseOf(plan, year), ...report.total() }]),
    regions: () => yearly((report) => report.regions()),
    finalRegions: () =>
      reports[lastYear]
        .regions()
        .flatMap((row) => (row.domestic ? [{ year: baseYear + lastYear, ...row }] : [])),
    macroregions: () => yearly((report) => report.macroregions()),
    sectors: () => yearly((report) => report.sectors()),
    rows: () => yearly((report) => report.rows()),
    revenues: () => yearly((report) => report.revenues()),
    trade: () => yearly((report) => report.trade()),
    regionWelfare: () =>
      domestic.map((region, at) => {
        const residents = blockOf(people, at, width);
        return {
          ...regionRowOf(regions[region]),
          people: sum(residents),
          welfarePercent: dot(blockOf(welfare, at, width), residents) / sum(residents),
        };
      }),
    welfare: () =>
      markets.flatMap(({ region, market }, at) => {
        const sector =
          market === undefined ? { code: null, name: 'Not employed' } : sectors[market % sectors.length];
        return people[at] > 0
          ? [
              {
                ...regionRowOf(regions[region]),
                sectorCode: sector.code,
                sectorName: sector.name,
                people: people[at],
                welfarePercent: welfare[at],
              },
            ]
          : [];
      }),
  };
}
