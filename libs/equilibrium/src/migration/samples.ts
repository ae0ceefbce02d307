// Invented workers who choose as the model says they do, so that the true elasticity is known.
import { caveat, tableOfRows, type Table } from '@trama/model';
import { seededRandom, sum } from '@trama/numerics';
import { TABLE, type Sample } from '@trama/plugin-sdk';

export interface InventedLabour {
  regions: readonly string[];
  sectors: readonly string[];
  years: number;
  elasticity: number;
  discountFactor: number;
  seed: number;
}

const FIRST_YEAR = 2010;
const WORKERS_PER_MARKET = 50_000;
/** In units of ν: of changing sector, and of changing region. */
const MOVING_COSTS = { sector: 3.5, region: 4 };
const WAGE_PERSISTENCE = 0.85;

/** Values solve v[t][a] = ln w[t][a] + ν ln Σ exp(β v[t+1][b] / ν − cost[a,b]) backwards, with foresight. */
export function inventLabour(labour: InventedLabour): { moves: Table; wages: Table } {
  const { regions, sectors, years, elasticity, discountFactor } = labour;
  const random = seededRandom(labour.seed);
  const markets = regions.flatMap((region) => [null, ...sectors].map((sector) => ({ region, sector })));
  const logWages = [markets.map(() => 0.2 * random.normal())];
  while (logWages.length < years) {
    logWages.push(
      logWages[logWages.length - 1].map((wage) => WAGE_PERSISTENCE * wage + 0.1 * random.normal()),
    );
  }
  const shares: number[][][] = [];
  let values = logWages[years - 1].map((wage) => wage / (1 - discountFactor * WAGE_PERSISTENCE));
  for (let t = years - 1; t >= 0; t--) {
    const odds = markets.map((a) =>
      markets.map((b, at) => {
        const cost =
          (a.sector === b.sector ? 0 : MOVING_COSTS.sector) +
          (a.region === b.region ? 0 : MOVING_COSTS.region);
        return Math.exp(discountFactor * elasticity * values[at] - cost);
      }),
    );
    const totals = odds.map((row) => sum(row));
    shares[t] = odds.map((row, a) => row.map((each) => each / totals[a]));
    values = totals.map((total, a) => logWages[t][a] + Math.log(total) / elasticity);
  }
  let people = markets.map(() => WORKERS_PER_MARKET);
  const moves = shares.flatMap((matrix, t) => {
    const flows = matrix.map((row, a) => row.map((share) => share * people[a]));
    people = markets.map((_, b) => sum(flows.map((row) => row[b])));
    return markets.flatMap((origin, a) =>
      markets.map((destination, b) => ({
        year: FIRST_YEAR + t,
        originRegion: origin.region,
        originSector: origin.sector,
        destinationRegion: destination.region,
        destinationSector: destination.sector,
        workers: flows[a][b],
      })),
    );
  });
  const wages = logWages.flatMap((row, t) =>
    markets.flatMap((market, a) =>
      market.sector ? [{ year: FIRST_YEAR + t, ...market, wage: 2000 * Math.exp(row[a]) }] : [],
    ),
  );
  return { moves: tableOfRows(moves), wages: tableOfRows(wages) };
}

const SAMPLE_LABOUR: InventedLabour = {
  regions: ['COAST', 'VALLEY', 'HIGHLAND', 'FRONTIER'],
  sectors: ['AGR', 'MIN', 'FOOD', 'MAN', 'UTIL', 'CONS', 'TRADE', 'TRANS', 'SERV', 'GOV'],
  years: 4,
  elasticity: 0.5,
  discountFactor: 0.96,
  seed: 1,
};

export const WORKER_SAMPLES: readonly Sample[] = (['moves', 'wages'] as const).map((part) => ({
  name: `sample-worker-${part}`,
  make() {
    const { columns } = inventLabour(SAMPLE_LABOUR)[part];
    const rounded = columns.map((column) =>
      column.type === 'number' ? { ...column, values: column.values.map(Math.round) } : column,
    );
    return {
      kind: TABLE,
      data: { columns: rounded },
      notes: [caveat('INVENTED', 'The figures are invented. Do not cite them.')],
    };
  },
}));
