// Invented districts, drawn from a fixed seed, for the examples of panels and regional statistics.
import { caveat, note, tableOfRows, type Table, type TableCell } from '@trama/model';
import { seededRandom } from '@trama/numerics';
import { TABLE, type Draft, type Sample } from '@trama/plugin-sdk';

const DISTRICTS = Array.from({ length: 36 }, (_, at) => `D${String(at + 1).padStart(2, '0')}`);
const SECTORS = ['Farming', 'Food', 'Machinery', 'Trade', 'Services'];
const LAST_YEAR = 2023;

const rounded = (value: number, digits = 2): number => Number(value.toFixed(digits));

function draftOf(rows: Record<string, TableCell>[], units: string): Draft<Table> {
  return {
    kind: TABLE,
    data: tableOfRows(rows),
    notes: [caveat('INVENTED', 'The figures are invented.'), note('UNITS', units)],
  };
}

/** ln income = district + 0.08 schooling + 0.3 ln investment + a shock that moves investment too. */
function districts(): Draft<Table> {
  const random = seededRandom(7);
  const rows = DISTRICTS.flatMap((district, at) => {
    const [x, y] = [40 * ((at % 6) + random.uniform()), 40 * (Math.floor(at / 6) + random.uniform())];
    const zone = `${at < 18 ? 'South' : 'North'}-${at % 6 < 3 ? 'west' : 'east'}`;
    const advantage = (x + y) / 500 + 0.1 * random.normal();
    const people = 40_000 * Math.exp(random.normal());
    return Array.from({ length: 10 }, (_, t) => {
      const [shock, grants, creditCost] = [
        0.04 * random.normal(),
        10 + 2 * random.normal(),
        8 + random.normal(),
      ];
      const schooling = 5 + 4 * advantage + t * (0.3 - 0.25 * advantage) + 0.2 * random.normal();
      const investment = Math.exp(6 + 0.06 * grants - 0.08 * creditCost + 2 * shock + 0.05 * random.normal());
      const income = Math.exp(7 + advantage + 0.08 * schooling + 0.3 * Math.log(investment) + shock);
      return {
        district,
        zone,
        year: LAST_YEAR - 9 + t,
        x: rounded(x),
        y: rounded(y),
        population: Math.round(people * 1.01 ** t),
        income: Math.round(income),
        schooling: rounded(schooling),
        investment: Math.round(investment),
        grants: rounded(grants),
        creditCost: rounded(creditCost),
      };
    });
  });
  return draftOf(
    rows,
    'x and y are in km, schooling in years and creditCost in percent. Income, investment and grants are in $ per head.',
  );
}

function jobs(): Draft<Table> {
  const random = seededRandom(8);
  const rows = DISTRICTS.slice(0, 12).flatMap((district) => {
    const area = Math.round(800 + 1600 * random.uniform());
    return SECTORS.flatMap((sector, rank) => {
      let level = 2000 * Math.exp(0.8 * random.normal());
      return Array.from({ length: 5 }, (_, t) => {
        level *= Math.exp(0.015 * (rank - 1) + 0.04 * random.normal());
        const smallFirmJobs = Math.round(level * (0.2 + 0.3 * random.uniform()));
        const establishments = Math.ceil(level / (10 + 10 * random.uniform()));
        return {
          district,
          sector,
          year: LAST_YEAR - 4 + t,
          jobs: Math.round(level),
          smallFirmJobs,
          establishments,
          area,
        };
      });
    });
  });
  return draftOf(rows, 'Area is in square km.');
}

export const REGIONAL_SAMPLES: Sample[] = [
  { name: 'sample-districts', make: districts },
  { name: 'sample-jobs', make: jobs },
];
