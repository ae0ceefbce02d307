import { join } from 'node:path';
import {
  basePolicy,
  blankEconomy,
  Choices,
  EquilibriumSolver,
  forEachRoute,
  regimeOf,
  regimesOf,
  solveBaseline,
  solveReform,
  welfareOf,
  type Economy,
} from '@trama/equilibrium';
import { denseOperator, seededRandom, sum } from '@trama/numerics';
import { readNumbers, writeNumbers } from '../harness/numbers-file';
import type { Topic } from '../harness/topic';

// equilibrium.py repeats these.
const [REGIONS, STATES, SECTORS, YEARS] = [37, 27, 68, 20];
const MARKETS = STATES * (SECTORS + 1);
const ARRAYS = [
  'tradeShares',
  'tariffs',
  'purchaseTaxes',
  'valueAdded',
  'valueAddedShares',
  'inputShares',
  'finalShares',
  'structureShares',
  'rentShares',
  'tradeElasticities',
] as const;
const STOPPING = { tolerance: 1e-8, maxIterations: 2000 };

function blankWorld(): Economy {
  const regions = Array.from({ length: REGIONS }, (_, at) => ({
    code: `${at}`,
    name: `${at}`,
    domestic: at < STATES,
  }));
  return blankEconomy(
    regions,
    Array.from({ length: SECTORS }, (_, at) => ({ code: `${at}`, name: `${at}` })),
    'units',
  );
}

/** Scales each run of `width` values to a total. */
function normalise(values: Float64Array, width: number, totalOf: (row: number) => number = () => 1): void {
  for (let row = 0; row * width < values.length; row++) {
    const cells = values.subarray(row * width, (row + 1) * width);
    const scale = totalOf(row) / sum(cells);
    cells.forEach((value, at) => (cells[at] = value * scale));
  }
}

/** Random shares with a bias to home, and the value added that makes them an equilibrium. */
function writeInputs(folder: string): void {
  const [economy, random] = [blankWorld(), seededRandom(1)];
  const between = (low: number, high: number): number => low + (high - low) * random.uniform();
  const draw = (values: Float64Array, low: number, high: number): void =>
    values.forEach((_, at) => (values[at] = between(low, high)));
  const sizes = economy.regions.map(({ domestic }) => between(0.5, 2) * (domestic ? 1 : 20));
  const legacy = economy.sectors.map(() => between(0.05, 0.3));
  forEachRoute(economy, (route, origin, destination, sector) => {
    const atHome = origin < STATES && destination < STATES;
    economy.tradeShares[route] =
      origin === destination ? between(20, 60) : between(0, 1) * sizes[origin] * (atHome ? 1 : 0.02);
    economy.tariffs[route] = atHome || origin === destination ? 0 : 0.08;
    economy.purchaseTaxes[route] = destination < STATES ? legacy[sector] : 0;
  });
  draw(economy.valueAddedShares, 0.3, 0.7);
  draw(economy.inputShares, 0, 1);
  draw(economy.finalShares, 0.2, 1);
  draw(economy.tradeElasticities, 2, 12);
  normalise(economy.tradeShares, REGIONS);
  normalise(economy.inputShares, SECTORS, (market) => 1 - economy.valueAddedShares[market]);
  normalise(economy.finalShares, SECTORS);
  economy.structureShares.fill(0.3);
  economy.rentShares.set(sizes.map((size) => size / sum(sizes)));
  economy.valueAdded.forEach((_, at) => (economy.valueAdded[at] = sizes[Math.floor(at / SECTORS)]));
  economy.valueAdded = new EquilibriumSolver(economy).solve(
    regimeOf(economy, basePolicy(economy, true)),
    STOPPING,
  ).valueAdded;
  for (const name of ARRAYS) writeNumbers(join(folder, name), economy[name]);

  const stateOf = (market: number): number => Math.floor(market / (SECTORS + 1));
  const people = Float64Array.from(
    { length: MARKETS },
    (_, at) => sizes[stateOf(at)] * (at % (SECTORS + 1) === 0 ? 20 : between(0.5, 1.5)),
  );
  const moves = new Float64Array(MARKETS ** 2).map((_, cell) => {
    const [from, to] = [Math.floor(cell / MARKETS), cell % MARKETS];
    return from === to ? 0 : between(0, 1) * people[to] * (stateOf(from) === stateOf(to) ? 1 : 0.01);
  });
  normalise(moves, MARKETS, () => 0.3);
  people.forEach((_, at) => (moves[at * (MARKETS + 1)] = 0.7));
  writeNumbers(join(folder, 'people'), people);
  writeNumbers(join(folder, 'moves'), moves);
}

function prepare(folder: string): () => Float64Array {
  const economy = blankWorld();
  for (const name of ARRAYS) economy[name] = readNumbers(join(folder, name));
  const transitions = denseOperator({
    rows: MARKETS,
    columns: MARKETS,
    values: readNumbers(join(folder, 'moves')),
  });
  const choices = new Choices(
    { people: readNumbers(join(folder, 'people')), transitions },
    { discountFactor: 0.99, migrationElasticity: 0.1131 },
  );
  return () => {
    const solver = new EquilibriumSolver(economy);
    const base = solver.solve(regimeOf(economy, basePolicy(economy, true)), STOPPING);
    const dynamics = { ...STOPPING, solver, choices, base, horizon: YEARS, tolerance: 1e-6 };
    const regimes = regimesOf(
      economy,
      base.regime,
      economy.valueAdded.map(() => 0.25),
      { transitionYears: 10, delayYears: 0 },
    );
    const baseline = solveBaseline(dynamics, () => undefined);
    const reform = solveReform(dynamics, baseline, regimes, () => undefined);
    return Float64Array.from([
      ...welfareOf(dynamics, reform),
      ...reform.people[YEARS].map((number, at) => number / baseline.people[YEARS][at] - 1),
    ]);
  };
}

export const equilibrium: Topic = {
  description: `a generated economy of ${REGIONS} regions, ${SECTORS} sectors and ${MARKETS} labour markets with a dense migration matrix, one thread each`,
  writeInputs,
  comparisons: [
    {
      work: `Baseline and reform over ${YEARS} years`,
      ours: { name: 'Trama', runs: 1, prepare },
      peer: {
        name: 'numpy, nested loops',
        runs: 1,
        script: new URL('equilibrium.py', import.meta.url),
        function: 'paths',
      },
      target: { timesFaster: 2 },
      tolerance: 1e-5,
    },
  ],
};
