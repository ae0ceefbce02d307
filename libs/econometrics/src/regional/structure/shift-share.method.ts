import { counted, note, TramaError } from '@trama/model';
import { defineMethod } from '@trama/plugin-sdk';
import { openTable } from '../../common';
import { CrossTable } from './cross-table';
import { shiftsOf, type Shifts } from './indices';
import { JOBS_EXAMPLE } from './location-quotients.method';
import { ShiftShareInput, ShiftShareResult } from './shift-share.types';

const EFFECTS = ['referenceEffect', 'industryMix', 'competitive'] as const;
const FIGURES = ['initial', 'final', 'change', ...EFFECTS, 'allocation'] as const;

function totalOf(parts: readonly Shifts[]): Shifts {
  const total = { ...parts[0] };
  for (const part of parts.slice(1)) for (const figure of FIGURES) total[figure] += part[figure];
  return total;
}

export const shiftShareMethod = defineMethod({
  name: 'shiftShare',
  description:
    "Splits each region's change into the growth of all regions, its mix of sectors, and the performance of its " +
    'own sectors. It is an identity, and says nothing of causes.',
  input: ShiftShareInput,
  result: ShiftShareResult,
  mainRows: 'regions',
  charts: [{ title: 'Effects', mark: 'BAR', rows: 'regions', x: 'regionName', y: [...EFFECTS] }],
  example: JOBS_EXAMPLE,
  async run(input, context) {
    const table = new CrossTable(await openTable(context, input), input);
    const { regions, sectors, slices } = table;
    const [from, to] = [slices[0].period ?? '', slices[slices.length - 1].period ?? ''];
    if (slices.length < 2)
      throw new TramaError('TOO_FEW_OBSERVATIONS', `Shift-share needs two periods, and has only ${from}.`);
    const all = table.read(input.variable);
    const stops = input.dynamic ? all : [all[0], all[all.length - 1]];
    const empty = stops.slice(0, -1).findIndex(({ total }) => total === 0);
    if (empty >= 0)
      throw new TramaError(
        'BAD_INPUT',
        `"${input.variable}" is zero throughout ${slices[empty].period}, so it has no growth rate.`,
      );

    const shifts = regions.map((_, r) =>
      sectors.map((_, s) => {
        const steps = stops.slice(1).map((after, at) => shiftsOf(stops[at], after, r, s));
        return { ...totalOf(steps), initial: steps[0].initial, final: steps[steps.length - 1].final };
      }),
    );
    const newcomers = shifts.flat().filter(({ initial, final }) => initial === 0 && final > 0).length;
    const message = `${counted(newcomers, 'sector')} of a region started from zero. Such a start counts as a competitive effect.`;
    return {
      from,
      to,
      regions: regions.map((region, r) => ({ ...region, ...totalOf(shifts[r]) })),
      rows: () =>
        regions.flatMap((region, r) =>
          sectors.map((sector, s) => ({ ...region, ...sector, ...shifts[r][s] })),
        ),
      notes: [...table.notes, ...(newcomers > 0 ? [note('ZERO_BASE', message)] : [])],
    };
  },
});
