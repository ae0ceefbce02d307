// Assembles the inputs of IIOAS for the 27 states, and runs it.
import { JOBS, listSome, note, type IoTable, type Note } from '@trama/model';
import { columnSums, rowSums, rowView, sum, transpose, type Matrix } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import { iioas, nationOf } from '@trama/trade-estimation';
import { stateLabels, STATES } from '../states/states';
import { OTHER_TRADE, VEHICLE_TRADE } from './activity-labels';
import { CONSTRUCTION, isGood, PUBLIC_ADMINISTRATION } from './groups';
import { stateProductionOf } from './production';
import type { RegionalAccounts } from './regional-accounts';
import { withUnplaced } from './state-exports';
import type { StateTable } from './state-table';

export interface Refinements {
  jobs?: StateTable;
  /** Activities × states: the part of national exports whose state is known. */
  placedExports?: Matrix;
  exponent?: number;
}

/** A jobs table counts an activity's workers if its total is within this factor of the national accounts'. */
const FULL_COVERAGE = 1.25;
/** A table with a smaller share of all jobs is of wages, or of a few activities. */
const LEAST_OVERALL_COVERAGE = 0.2;

export function interstateTable(
  national: IoTable,
  accounts: RegionalAccounts,
  { jobs, placedExports, exponent = 1 }: Refinements,
  progress?: Progress,
): { table: IoTable; notes: Note[] } {
  const nation = nationOf(national);
  const production = stateProductionOf(
    { activities: national.sectors, output: national.output, purchases: nation.purchases },
    accounts,
    jobs?.figures,
  );
  const notes = [...production.notes];
  const byRow = (matrix: Matrix): Float64Array => transpose(matrix).values;
  const employment = jobs && employmentOf(national, jobs, production.output, notes);

  const sharesOf = (values: Float64Array): Float64Array => values.map((value) => value / sum(values));
  const byValueAdded = sharesOf(columnSums(accounts.valueAdded));
  const byUser = new Map([
    ['government', sharesOf(rowView(accounts.valueAdded, PUBLIC_ADMINISTRATION))],
    [
      'investment',
      sharesOf(rowView(accounts.output, CONSTRUCTION)).map((share, at) => (share + byValueAdded[at]) / 2),
    ],
  ]);
  notes.push(
    note(
      'FINAL_DEMAND_BY_STATE',
      "Households and non-profits spend by the state's share of value added; government by its share of public " +
        "administration's value added; investors by the mean of its shares of construction output and of value added.",
    ),
    note(
      'IMPEDANCE',
      'The impedance between two states is the great-circle distance between their capitals.',
    ),
  );

  const estimate = iioas(
    national,
    {
      regions: stateLabels(),
      impedance: {
        form: 'coordinates',
        latitudes: Float64Array.from(STATES, ({ capital }) => capital.latitude),
        longitudes: Float64Array.from(STATES, ({ capital }) => capital.longitude),
      },
      output: byRow(production.output),
      valueAdded: byRow(production.valueAdded),
      exports: placedExports && byRow(withUnplaced(placedExports, nation.exports, production.output)),
      spending: new Map(
        nation.users.map(({ code, user, spending }) => [
          code,
          (byUser.get(user) ?? byValueAdded).map((share) => share * spending),
        ]),
      ),
      accounts: employment && new Map([[JOBS, byRow(employment)]]),
    },
    {
      mode: 'CONSISTENT',
      exponent,
      capExports: true,
      goods: national.sectors.map(({ code }) => code).filter(isGood),
    },
    progress,
  );
  return { table: estimate.table, notes: [...notes, ...estimate.notes] };
}

/** National jobs, shared as in the table where it counts about all of an activity's workers, and by output elsewhere. */
function employmentOf(
  national: IoTable,
  { figures, hasOneTrade }: StateTable,
  output: Matrix,
  notes: Note[],
): Matrix | undefined {
  const totals = national.accounts.find(({ code }) => code === JOBS)?.values;
  if (!totals) return undefined;
  const counts = rowSums(figures);
  const isOfJobs = sum(counts) >= LEAST_OVERALL_COVERAGE * sum(totals) && sum(counts) <= 2 * sum(totals);
  const employment = { ...output, values: output.values.slice() };
  const counted = national.sectors.filter(({ code }, activity) => {
    const isShared = hasOneTrade && [VEHICLE_TRADE, OTHER_TRADE].includes(code);
    const isCounted =
      isOfJobs &&
      !isShared &&
      Math.abs(Math.log(counts[activity] / totals[activity])) <= Math.log(FULL_COVERAGE);
    const made = rowView(output, activity);
    const weights = isCounted
      ? rowView(figures, activity).map((count, state) => (made[state] > 0 ? count : 0))
      : made;
    rowView(employment, activity).set(
      weights.map((weight) => weight && (weight * totals[activity]) / sum(weights)),
    );
    return isCounted;
  });
  const message =
    counted.length > 0
      ? `National jobs are shared among the states as in the jobs table in the ${counted.length} activities where it counts about all workers (${listSome(
          counted.map(({ code }) => code),
          68,
        )}), and by output in the others.`
      : "National jobs are shared among the states by output, since the jobs table does not count about all of any activity's workers.";
  notes.push(note('JOBS_BY_STATE', message));
  return employment;
}
