import { caveat, note, tableOfRows, type Table } from '@trama/model';
import { seededRandom } from '@trama/numerics';
import { TABLE, type Draft, type Sample } from '@trama/plugin-sdk';

const DISTRICTS =
  'Alder Birch Cedar Elm Fir Hazel Juniper Larch Maple Oak Pine Rowan Spruce Willow Yew'.split(' ');
const [FIRST_YEAR, YEARS, PROGRAMME_START, EFFECT] = [2005, 18, 2017, -2];

/** Mortality follows two common trends, to which each district has its own exposure. */
function inventedClinics(): Draft<Table> {
  const random = seededRandom(2017);
  const rounded = (value: number): number => Number(value.toPrecision(4));
  const rows = DISTRICTS.flatMap((district, at) => {
    const [poverty, exposure] = at === 0 ? [0.5, 0.5] : [random.uniform(), random.uniform()];
    const [size, efficiency] = [20 + 80 * random.uniform(), 0.55 + 0.45 * random.uniform()];
    return Array.from({ length: YEARS }, (_, t) => {
      const year = FIRST_YEAR + t;
      const effect = at === 0 && year >= PROGRAMME_START ? EFFECT : 0;
      const doctors = Math.round(size * 1.02 ** t);
      const spending = doctors * (0.2 + 0.2 * exposure) * Math.exp(0.05 * random.normal());
      return {
        district,
        year,
        mortality: rounded(
          14 + 16 * poverty * 0.95 ** t + 3 * exposure * Math.cos(t / 2) + 0.2 * random.normal() + effect,
        ),
        income: rounded((900 - 500 * poverty) * 1.02 ** t + 10 * random.normal()),
        doctors,
        spending: rounded(spending),
        visits: rounded(9 * efficiency * doctors ** 0.6 * spending ** 0.3),
      };
    });
  });
  const notes = [
    caveat(
      'INVENTED',
      `All the figures are invented, for trying methods. From ${PROGRAMME_START} a programme changes mortality in ${DISTRICTS[0]} by ${EFFECT}.`,
    ),
    note(
      'UNITS',
      'Mortality is per 1,000 births, income in $ a month, spending in $ million and visits in thousands.',
    ),
  ];
  return { kind: TABLE, data: tableOfRows(rows), notes };
}

export const clinicsSample = { name: 'sample-clinics', make: inventedClinics } satisfies Sample;
