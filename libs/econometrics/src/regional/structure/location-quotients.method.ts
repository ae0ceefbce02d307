import { defineMethod, ratioOf } from '@trama/plugin-sdk';
import { openTable } from '../../common';
import { CrossTable } from './cross-table';
import { dissimilarity, locationQuotient } from './indices';
import { LocationQuotientsInput, LocationQuotientsResult } from './structure.types';

export const JOBS_EXAMPLE = {
  dataset: 'sample-jobs',
  regionColumn: 'district',
  sectorColumn: 'sector',
  periodColumn: 'year',
  variable: 'jobs',
};

export const locationQuotientsMethod = defineMethod({
  name: 'locationQuotients',
  description: 'Which sectors each region is specialised in, against all the regions of the table together.',
  input: LocationQuotientsInput,
  result: LocationQuotientsResult,
  charts: [
    {
      title: 'Location quotients',
      mark: 'HEATMAP',
      rows: 'rows',
      x: 'sectorName',
      series: 'regionName',
      y: ['locationQuotient'],
      facets: ['period'],
    },
  ],
  example: { ...JOBS_EXAMPLE, from: '2023' },
  async run(input, context) {
    const table = new CrossTable(await openTable(context, input), input);
    const { regions, sectors } = table;
    const slices = table.read(input.variable).map((jobs, at) => ({ jobs, period: table.slices[at].period }));
    return {
      rows: () =>
        slices.flatMap(({ jobs, period }) =>
          regions.flatMap((region, r) =>
            sectors.map((sector, s) => {
              const value = jobs.cell(r, s);
              const shares = {
                shareOfRegion: ratioOf(value, jobs.byRegion[r]),
                shareOfSector: ratioOf(value, jobs.bySector[s]),
              };
              return {
                ...region,
                ...sector,
                period,
                value,
                ...shares,
                locationQuotient: locationQuotient(jobs, r, s),
              };
            }),
          ),
        ),
      regions: slices.flatMap(({ jobs, period }) =>
        regions.map((region, r) => {
          const [value, own] = [jobs.byRegion[r], sectors.map((_, s) => jobs.cell(r, s))];
          return {
            ...region,
            period,
            value,
            specialisation: dissimilarity(own, value, jobs.bySector, jobs.total),
          };
        }),
      ),
      sectors: slices.flatMap(({ jobs, period }) =>
        sectors.map((sector, s) => {
          const [value, own] = [jobs.bySector[s], regions.map((_, r) => jobs.cell(r, s))];
          return {
            ...sector,
            period,
            value,
            localisation: dissimilarity(own, value, jobs.byRegion, jobs.total),
          };
        }),
      ),
      notes: table.notes,
    };
  },
});
