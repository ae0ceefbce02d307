import { note, TramaError } from '@trama/model';
import { sum } from '@trama/numerics';
import { defineMethod } from '@trama/plugin-sdk';
import { checkObservations, groupsAmong, membersOf, openTable, pick, weightedMean } from '../../common';
import {
  RegionalInequalityInput,
  RegionalInequalityResult,
  type RegionalInequalityGroup,
} from './dispersion.types';
import { giniOf, theilBetween, theilOf } from './inequality';
import { readSnapshots } from './snapshots';

export const inequalityMethod = defineMethod({
  name: 'inequality',
  description:
    "How unequal income per head is across regions, by Theil's two indices and Gini's, and how much of it lies between larger regions.",
  input: RegionalInequalityInput,
  result: RegionalInequalityResult,
  charts: [
    {
      title: 'Inequality',
      mark: 'LINE',
      rows: 'rows',
      x: 'period',
      y: ['theilL', 'theilT', 'theilLBetween'],
    },
  ],
  example: {
    dataset: 'sample-districts',
    regionColumn: 'district',
    periodColumn: 'year',
    variables: ['income'],
    populations: ['population'],
    groupColumn: 'zone',
  },
  async run(input, context) {
    const { variables, populations, groupColumn } = input;
    if (populations && populations.length !== variables.length) {
      throw new TramaError(
        'BAD_INPUT',
        `"populations" lists ${populations.length}, and needs one for each of the ${variables.length} variables.`,
      );
    }
    const { frame, regions, snapshots, notes } = readSnapshots(await openTable(context, input), input, [
      ...(populations ?? []),
      groupColumn,
    ]);
    checkObservations(regions.length, 2, 'Inequality across regions');
    const people = populations?.map((term) => frame.positive(term).values);
    const allGroups = groupColumn === undefined ? undefined : frame.groups(groupColumn);
    const groupRows: RegionalInequalityGroup[] = [];

    const rows = snapshots.map(({ label: period, observations, values }, t) => {
      const population = people
        ? pick(people[Math.min(t, people.length - 1)], observations)
        : values.map(() => 1);
      const groups = allGroups && groupsAmong(allGroups, observations);
      const [overall, everyone] = [weightedMean(values, population), sum(population)];
      for (const [at, members] of groups ? membersOf(groups).entries() : []) {
        const [own, weights] = [pick(values, members), pick(population, members)];
        const [mean, populationShare] = [weightedMean(own, weights), sum(weights) / everyone];
        const shares = {
          ratioToAll: mean / overall,
          populationShare,
          incomeShare: (populationShare * mean) / overall,
        };
        groupRows.push({
          period,
          group: groups?.codes[at] ?? '',
          observations: members.length,
          mean,
          ...shares,
          ...theilOf(own, weights),
        });
      }
      const total = theilOf(values, population);
      const between = groups && theilBetween(values, population, groups);
      return {
        period,
        ...total,
        theilLBetween: between?.theilL ?? null,
        theilLWithin: between ? Math.max(0, total.theilL - between.theilL) : null,
        theilTBetween: between?.theilT ?? null,
        theilTWithin: between ? Math.max(0, total.theilT - between.theilT) : null,
        gini: giniOf(values, population),
      };
    });
    const unweighted = note('UNWEIGHTED', 'No populations were given, so every region counts alike.');
    return { rows, groups: groupRows, notes: populations ? notes : [...notes, unweighted] };
  },
});
