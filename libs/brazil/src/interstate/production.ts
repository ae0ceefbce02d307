// Output and value added by state and activity, from the states' group totals and the nation's activities.
import { caveat, figure, listSome, note, TramaError, type Labelled, type Note } from '@trama/model';
import {
  columnSums,
  matrixOf,
  NumericalError,
  ras,
  rowSums,
  rowView,
  scaleRows,
  sum,
  zeros,
  type Matrix,
} from '@trama/numerics';
import { STATES } from '../states/states';
import { GROUPS, membersOfGroups } from './groups';
import type { RegionalAccounts } from './regional-accounts';

export interface NationalProduction {
  activities: readonly Labelled[];
  output: Float64Array;
  purchases: Float64Array;
}

/** The two sources agree to rounding. Beyond this share, they are not of the same year or unit. */
const LARGEST_GAP = 0.1;
const GAP_WORTH_A_NOTE = 1e-4;

/** Both matrices are activities × states. `jobs` says where each activity sits within its group. */
export function stateProductionOf(
  nation: NationalProduction,
  accounts: RegionalAccounts,
  jobs?: Matrix,
): { output: Matrix; valueAdded: Matrix; notes: Note[] } {
  const { activities } = nation;
  const [output, valueAdded] = [
    zeros(activities.length, STATES.length),
    zeros(activities.length, STATES.length),
  ];
  const [rescaled, filled]: string[][] = [[], []];
  membersOfGroups(activities).forEach((members, group) => {
    const balance = (measure: 'output' | 'purchases', seed: Matrix): Matrix => {
      const national = members.map((activity) => nation[measure][activity]);
      const states = rowView(accounts[measure], group);
      const subject = `${measure} of ${GROUPS[group].name}`;
      const gap =
        Math.abs(sum(states) - sum(national)) / sum(members.map((activity) => nation.output[activity]));
      const described = `${subject} (${figure(sum(states))} against ${figure(sum(national))})`;
      if (gap > LARGEST_GAP) {
        throw new TramaError(
          'UNBALANCED',
          `The regional accounts are far from the national tables in the ${described}.`,
        );
      }
      if (gap > GAP_WORTH_A_NOTE) rescaled.push(described);
      if (sum(national) === 0) return zeros(seed.rows, seed.columns);
      try {
        return ras(
          seed,
          national,
          states.map((value) => (value * sum(national)) / sum(states)),
          { tolerance: 1e-12 },
        ).matrix;
      } catch (error) {
        if (!(error instanceof NumericalError)) throw error;
        const line =
          error.index === undefined
            ? ''
            : ` at ${error.axis === 'row' ? activities[members[error.index]].code : STATES[error.index].code}`;
        const advice = jobs ? ' The jobs table has too many zeros in that group.' : '';
        throw new TramaError(
          error.code,
          `The ${subject} cannot be fitted to both the states' and the nation's totals${line}.${advice}`,
        );
      }
    };
    const seed = matrixOf(members.map((activity) => (jobs ? rowView(jobs, activity) : STATES.map(() => 1))));
    filled.push(
      ...fillEmptyLines(
        seed,
        members.map((activity) => activities[activity].code),
        GROUPS[group].name,
      ),
    );
    const made = balance('output', seed);
    const rates = members.map(
      (activity) => nation.output[activity] && nation.purchases[activity] / nation.output[activity],
    );
    const bought = balance('purchases', scaleRows(made, rates));
    members.forEach((activity, at) => {
      rowView(output, activity).set(rowView(made, at));
      rowView(valueAdded, activity).set(
        rowView(made, at).map((value, state) => value - rowView(bought, at)[state]),
      );
    });
  });

  const notes = [
    caveat(
      'OUTPUT_BY_STATE',
      jobs
        ? "Within each of the regional accounts' 18 groups, activities are placed by the jobs table, then balanced to the states' and the nation's output."
        : "Within each of the regional accounts' 18 groups, every state has the national mix of activities, so that each has some steel and some refining. --jobs says where activities really are.",
    ),
    note(
      'VALUE_ADDED_BY_STATE',
      "Intermediate consumption starts from national rates and is balanced to the states' group totals. Value added is the rest of output.",
    ),
  ];
  if (rescaled.length > 0)
    notes.push(
      note('RESCALED', `The states were scaled to the national tables in the ${listSome(rescaled)}.`),
    );
  if (filled.length > 0)
    notes.push(
      note(
        'NO_JOBS',
        `The jobs table has nothing for ${listSome(filled)}, where the mix of the rest of the group stands in.`,
      ),
    );
  return { output, valueAdded, notes };
}

/** RAS cannot fill an empty row or column, so each takes the pattern of the whole. Returns their names. */
function fillEmptyLines(seed: Matrix, codes: readonly string[], group: string): string[] {
  const filled: string[] = [];
  const byState = columnSums(seed);
  rowSums(seed).forEach((total, activity) => {
    if (total > 0) return;
    rowView(seed, activity).set(byState.map((value) => (value || 1) / codes.length));
    filled.push(codes[activity]);
  });
  const byActivity = rowSums(seed);
  columnSums(seed).forEach((total, state) => {
    if (total > 0) return;
    byActivity.forEach((value, activity) => (rowView(seed, activity)[state] = value / STATES.length));
    filled.push(`${group} in ${STATES[state].code}`);
  });
  return filled;
}
