import {
  checkRange,
  figure,
  note,
  rowLabelOf,
  rowNameOf,
  TramaError,
  type IoTable,
  type Note,
} from '@trama/model';
import { dot, sum } from '@trama/numerics';
import { defineMethod, percentOf } from '@trama/plugin-sdk';
import { demandIn, selectFinalDemand } from '../analysis/final-users';
import { measureOf } from '../analysis/measure';
import { demandOf } from '../impact/impact';
import { openModel } from '../leontief/model';
import { IO_TABLE } from '../table/kind';
import { findPaths, tierTotals, type SupplyPath } from './paths';
import { StructuralPathsInput, StructuralPathsResult, type StructuralPath } from './paths.types';

export const structuralPathsMethod = defineMethod({
  name: 'structuralPaths',
  description:
    'Through which chains of suppliers a final demand sets off a variable: every path above a threshold, ranked, ' +
    'with how much of the total they cover.',
  input: StructuralPathsInput,
  result: StructuralPathsResult,
  charts: [
    { title: 'Coverage by depth', mark: 'BAR', rows: 'tiers', x: 'depth', y: ['listed', 'pruned'] },
    {
      title: 'Cumulative coverage, percent',
      mark: 'LINE',
      rows: 'rows',
      x: 'rank',
      y: ['cumulativePercent'],
    },
  ],
  example: {
    dataset: 'sample',
    variable: 'co2',
    shocks: [{ region: 'VALLEY', sector: 'FOOD', amount: 100 }],
    thresholdPercent: 0.1,
  },
  async run(input, context) {
    const { maxDepth } = input;
    checkRange('thresholdPercent', input.thresholdPercent, 1e-12, 100);
    checkRange('maxDepth', maxDepth, 0, 100);
    const dataset = await context.dataset(IO_TABLE, input.dataset);
    const table = dataset.data;
    const { code, unit, intensity, ...measure } = measureOf(table, input.variable);
    const { demand, notes } = tracedDemand(table, input);
    const system = openModel(dataset);
    const request = { intensity, demand, maxDepth, threshold: input.thresholdPercent / 100 };
    const { paths, cutoff } = findPaths(system, { ...request, progress: context.progress });

    const multipliers = system.embodied(intensity);
    const total = dot(multipliers, demand);
    const totals = tierTotals(system, request, multipliers);
    const tiers = totals.tiers.map((tier, depth) => {
      const values = paths.filter(({ rows }) => rows.length === depth + 1).map(({ value }) => value);
      return {
        depth,
        pathCount: values.length,
        listed: sum(values),
        pruned: tier - sum(values),
        total: tier,
      };
    });
    const listed = sum(tiers.map((tier) => tier.listed));
    const coveragePercent = percentOf(listed, total);
    const coverage =
      coveragePercent === null
        ? `The demand sets off no ${code} on balance, so percentages are null.`
        : `The listed paths add up to ${figure(coveragePercent, 3)}% of the total.`;
    return {
      variable: code,
      unit,
      total,
      listed,
      pruned: sum(tiers.map((tier) => tier.pruned)),
      deeper: totals.deeper,
      coveragePercent,
      cutoff,
      rows: () => describePaths(table, paths, multipliers, total),
      tiers,
      notes: [note('PATH_COVERAGE', coverage), ...notes, ...measure.notes],
    };
  },
});

function tracedDemand(
  table: IoTable,
  { shocks, users }: StructuralPathsInput,
): { demand: Float64Array; notes: Note[] } {
  if (!shocks) return { demand: demandIn(table, selectFinalDemand(table, users)), notes: [] };
  if (users) throw new TramaError('BAD_INPUT', 'Give shocks or users, and not both.');
  return demandOf(table, shocks);
}

function describePaths(
  table: IoTable,
  paths: SupplyPath[],
  multipliers: Float64Array,
  total: number,
): StructuralPath[] {
  const nameOf = (row: number): string => {
    const { regionName, sectorName } = rowLabelOf(table, row);
    return table.regions.length > 1 ? `${sectorName} (${regionName})` : sectorName;
  };
  let cumulative = 0;
  return paths.map(({ rows, output, value }, at) => {
    const sales = [...rows].reverse();
    const final = rowLabelOf(table, rows[0]);
    cumulative += value;
    return {
      ...rowLabelOf(table, sales[0]),
      rank: at + 1,
      path: sales.map((row) => rowNameOf(table, row)).join(' > '),
      pathNames: sales.map(nameOf).join(' > '),
      depth: rows.length - 1,
      finalRegionCode: final.regionCode,
      finalRegionName: final.regionName,
      finalSectorCode: final.sectorCode,
      finalSectorName: final.sectorName,
      value,
      withUpstream: output * multipliers[sales[0]],
      percent: percentOf(value, total),
      cumulativePercent: percentOf(cumulative, total),
    };
  });
}
