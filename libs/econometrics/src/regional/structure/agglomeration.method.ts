import { TramaError } from '@trama/model';
import { defineMethod, ratioOf } from '@trama/plugin-sdk';
import { openTable, shortestStep } from '../../common';
import { CrossTable, type Margins } from './cross-table';
import { locationQuotient, othersDiversity, relativeRatio } from './indices';
import { JOBS_EXAMPLE } from './location-quotients.method';
import { AgglomerationInput, AgglomerationResult } from './structure.types';

export const agglomerationMethod = defineMethod({
  name: 'agglomeration',
  description:
    "The specialisation, diversity, competition, firm size and density around each region's sectors, and their " +
    'growth to the next period, ready for a panel regression.',
  input: AgglomerationInput,
  result: AgglomerationResult,
  example: { ...JOBS_EXAMPLE, smallFirms: 'smallFirmJobs', establishments: 'establishments', area: 'area' },
  async run(input, context) {
    const table = new CrossTable(await openTable(context, input), input);
    const { slices, regionGroups, sectorGroups } = table;
    const allJobs = table.read(input.variable);
    const [smallFirms, establishments] = [input.smallFirms, input.establishments].map((term) =>
      term === undefined ? undefined : table.read(term),
    );
    const areas = input.area === undefined ? undefined : areasOf(table, input.area);
    const step = shortestStep(slices.map(({ ordinal }) => ordinal));
    const logChange = (before: number, after: number): number | null =>
      before > 0 && after > 0 ? Math.log(after / before) : null;

    const rows = slices.flatMap(({ period, ordinal, observations }, t) => {
      const jobs = allJobs[t];
      const next: Margins | undefined =
        slices.at(t + 1)?.ordinal === ordinal + step ? allJobs[t + 1] : undefined;
      const overall = othersDiversity(jobs.bySector);
      const local = table.regions.map((_, r) =>
        othersDiversity(jobs.bySector.map((_, s) => jobs.cell(r, s))),
      );
      return observations.map((at) => {
        const [r, s] = [regionGroups.of[at], sectorGroups.of[at]];
        const value = jobs.cell(r, s);
        if (smallFirms && smallFirms[t].cell(r, s) > value * (1 + 1e-9)) {
          throw new TramaError(
            'BAD_INPUT',
            `"${input.smallFirms}" exceeds "${input.variable}" in ${table.frame.placeOf(at)}.`,
          );
        }
        const logGrowth = next ? logChange(value, next.cell(r, s)) : null;
        return {
          ...table.regions[r],
          ...table.sectors[s],
          period,
          value,
          specialisation: locationQuotient(jobs, r, s),
          diversity: ratioOf(local[r][s], overall[s]),
          competition: smallFirms ? relativeRatio(smallFirms[t], jobs, r, s) : null,
          firmSize: establishments ? relativeRatio(jobs, establishments[t], r, s) : null,
          density: areas ? jobs.byRegion[r] / areas[at] : null,
          logGrowth,
          relativeLogGrowth:
            next && logGrowth !== null ? logGrowth - Math.log(next.bySector[s] / jobs.bySector[s]) : null,
        };
      });
    });
    return { rows, notes: table.notes };
  },
});

function areasOf(table: CrossTable, term: string): Float64Array {
  const { slices, regionGroups } = table;
  const frame = table.complete(term);
  const { name, values } = frame.positive(term);
  for (const { observations } of slices) {
    const firsts = new Map(observations.toReversed().map((at) => [regionGroups.of[at], at]));
    for (const at of observations) {
      const first = firsts.get(regionGroups.of[at]) ?? at;
      if (values[at] === values[first]) continue;
      throw new TramaError(
        'BAD_INPUT',
        `"${name}" is ${values[first]} in ${frame.placeOf(first)} but ${values[at]} in ${frame.placeOf(at)}, for the same region.`,
      );
    }
  }
  return values;
}
