import {
  CodeIndex,
  codesOf,
  columnOf,
  counted,
  note,
  numberColumnOf,
  rowNameOf,
  TramaError,
  type Note,
  type Table,
} from '@trama/model';
import { denseOperator, rowView, sum, zeros, type Operator } from '@trama/numerics';
import { domesticRegionsOf, type Economy } from '../economy/economy';

/** The labour markets: for each domestic region in turn, non-employment and then its sectors. */
export interface Labour {
  /** In the base year (L0). */
  people: Float64Array;
  /** The year before's transition matrix, whose rows sum to 1 (μ[−1]). */
  transitions: Operator;
}

export interface LabourMarket {
  region: number;
  /** Its position among the economy's markets. Absent for non-employment. */
  market?: number;
}

export function labourMarketsOf(economy: Economy): LabourMarket[] {
  const { sectors } = economy;
  return domesticRegionsOf(economy).flatMap((region) => [
    { region },
    ...sectors.map((_, sector) => ({ region, market: region * sectors.length + sector })),
  ]);
}

/** One year's observed moves. Where they end is where people are in the base year. */
export function observedLabour(economy: Economy, table: Table): { labour: Labour; notes: Note[] } {
  const markets = labourMarketsOf(economy);
  const [origins, destinations] = ['origin', 'destination'].map((end) => positionsOf(economy, table, end));
  const matrix = zeros(markets.length, markets.length);
  const people = new Float64Array(markets.length);
  const chosen = chooseYear(economy, table);
  numberColumnOf(table, 'workers').values.forEach((workers, row) => {
    if (chosen && chosen.years[row] !== chosen.year) return;
    if (!(workers >= 0 && workers < Infinity))
      throw new TramaError(
        'BAD_INPUT',
        `Row ${row + 1} of migration has ${Number.isNaN(workers) ? 'no figure for' : workers} workers, and needs zero or more.`,
      );
    matrix.values[origins[row] * markets.length + destinations[row]] += workers;
    people[destinations[row]] += workers;
  });
  if (!people.some((_, at) => matrix.values[at * (markets.length + 1)] > 0)) {
    throw new TramaError(
      'BAD_INPUT',
      'In migration nobody stays in the same region and sector. The table needs the stayers too.',
    );
  }
  let unseen = 0;
  markets.forEach(({ region, market }, at) => {
    if (market !== undefined && people[at] > 0 !== economy.valueAdded[market] > 0) {
      const [has, lacks] =
        people[at] > 0 ? ['workers in migration', 'value added'] : ['value added', 'workers in migration'];
      throw new TramaError(
        'BAD_INPUT',
        `${rowNameOf(economy, market)} has ${has} but no ${lacks}. Merge it with a neighbour in both datasets, or correct one.`,
        {
          region: economy.regions[region].code,
          sector: economy.sectors[market % economy.sectors.length].code,
        },
      );
    }
    const row = rowView(matrix, at);
    const total = sum(row);
    if (total > 0) return row.forEach((workers, to) => (row[to] = workers / total));
    row[at] = 1;
    if (people[at] > 0) unseen++;
  });
  const notes = [
    note(
      'OBSERVED_MIGRATION',
      'People start where the moves in migration end. Those moves need not be a steady state, so the baseline changes too.',
    ),
  ];
  if (chosen)
    notes.push(note('MIGRATION_YEAR', `Only the moves from ${chosen.year} to ${chosen.year + 1} are used.`));
  if (unseen > 0)
    notes.push(
      note(
        'NO_DEPARTURES',
        `Nobody starts from ${counted(unseen, 'labour market')} that people enter, so nobody ever leaves them.`,
      ),
    );
  return { labour: { people, transitions: denseOperator(matrix) }, notes };
}

/** Of a table with the years in which moves start: the last before the base year, or else the first. */
function chooseYear(economy: Economy, table: Table): { years: number[]; year: number } | undefined {
  const column = table.columns.find(({ name }) => name.toLowerCase() === 'year');
  if (!column) return undefined;
  const years = codesOf(column).map((text, row) => {
    if (text === null || !/^\d+$/.test(text))
      throw new TramaError('BAD_INPUT', `Row ${row + 1} of migration has no whole number as its year.`);
    return Number(text);
  });
  const distinct = [...new Set(years)];
  const earlier = distinct.filter((year) => year < (economy.year ?? Infinity));
  return { years, year: earlier.length > 0 ? Math.max(...earlier) : Math.min(...distinct) };
}

function positionsOf(economy: Economy, table: Table, end: string): number[] {
  const regions = new CodeIndex(
    economy.regions.filter(({ domestic }) => domestic),
    'domestic region',
  );
  const sectors = new CodeIndex(economy.sectors, 'sector');
  const sectorCodes = codesOf(columnOf(table, `${end}Sector`));
  return codesOf(columnOf(table, `${end}Region`)).map((region, row) => {
    if (!region) throw new TramaError('BAD_INPUT', `Row ${row + 1} of migration has no ${end}Region.`);
    const sector = sectorCodes[row];
    return (
      regions.positionOf(region) * (economy.sectors.length + 1) +
      (sector ? 1 + sectors.positionOf(sector) : 0)
    );
  });
}
