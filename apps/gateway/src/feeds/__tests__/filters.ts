// Random filters, each with its meaning written from the OData standard as a function. Null is "unknown".
import { beforeAll, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { yearly } from './harness';

const UNITS = [undefined, '', 'R$', 'São', 'SÃO', "d'a or (b), 5%_", 'null', 'z'];
const VALUES = [NaN, -1.5, 0, 1e-7, 1e21];
const rows = UNITS.flatMap((unit) =>
  VALUES.map((value) => ({ unit: unit ?? null, value: Number.isNaN(value) ? null : value })),
);

const quoted = (value) => (typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : String(value));
const literal = (...values) =>
  fc.constantFrom(...values).map((value) => ({ text: quoted(value), of: () => value }));
const strict = (test) => (a, b) => a !== null && b !== null && test(a, b);
const COMPARISONS = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  gt: strict((a, b) => a > b),
  lt: strict((a, b) => a < b),
  ge: (a, b) => a === b || COMPARISONS.gt(a, b),
  le: (a, b) => a === b || COMPARISONS.lt(a, b),
};
const unit = fc.constant({ text: 'unit', of: (row) => row.unit });
const recased = fc.constantFrom(
  { text: 'tolower(unit)', of: (row) => row.unit?.toLowerCase() ?? null },
  { text: 'toupper(unit)', of: (row) => row.unit?.toUpperCase() ?? null },
);
const number = fc.constantFrom(
  { text: 'amount', of: (row) => row.value },
  { text: 'length(unit)', of: (row) => row.unit?.length ?? null },
);
const words = ['', 'São', 'são', 'ÃO', 'o', '%_', "d'a or (b), 5%_", 'null', 'a'];

const compared = (left, right, operators = Object.keys(COMPARISONS)) =>
  fc.tuple(left, fc.constantFrom(...operators), right, fc.boolean()).map(([x, op, y, swap]) => {
    const [a, b] = swap ? [y, x] : [x, y];
    return { text: `${a.text} ${op} ${b.text}`, rank: 2, of: (row) => COMPARISONS[op](a.of(row), b.of(row)) };
  });
const textTest = fc
  .tuple(
    fc.constantFrom(['contains', 'includes'], ['startswith', 'startsWith'], ['endswith', 'endsWith']),
    fc.oneof(unit, recased),
    literal(...words),
  )
  .map(([[name, method], a, b]) => ({
    text: `${name}(${a.text},${b.text})`,
    rank: 3,
    of: (row) => a.of(row)?.[method](b.of()) ?? null,
  }));
const among = fc.subarray([null, ...words], { minLength: 1 }).map((list) => ({
  text: `unit in (${list.map(quoted).join(', ')})`,
  rank: 2,
  of: (row) => list.includes(row.unit),
}));

/** Brackets only where the standard's precedence needs them. */
const within = (rank, part) => (part.rank < rank ? `(${part.text})` : part.text);
const { filter } = fc.letrec((tie) => ({
  filter: fc.oneof(
    { maxDepth: 3, depthSize: 'xlarge' },
    fc.oneof(
      compared(unit, literal(null, ...words)),
      compared(recased, literal(null, ...words), ['eq', 'ne']),
      compared(number, fc.oneof(number, literal(null, -1.5, 0, 1e-7, 3, 1e21))),
      compared(textTest, literal(true, false, null), ['eq', 'ne']),
      textTest,
      among,
    ),
    tie('filter').map((a) => ({
      text: `not ${within(3, a)}`,
      rank: 3,
      of: (row) => (a.of(row) === null ? null : !a.of(row)),
    })),
    ...['or', 'and'].map((op, rank) =>
      fc.tuple(tie('filter'), tie('filter')).map((parts) => ({
        text: parts.map((part) => within(rank, part)).join(` ${op} `),
        rank,
        of(row) {
          // Kleene's logic: false < unknown < true.
          const levels = parts.map((part) => Number(part.of(row) ?? 0.5));
          return [false, null, true][2 * (op === 'or' ? Math.max(...levels) : Math.min(...levels))];
        },
      })),
    ),
  ),
}));

export function filterTests({ get, save, storeSeries }) {
  beforeAll(async () => {
    await storeSeries(
      'mixed',
      UNITS.map((each, at) => yearly(`s${at}`, VALUES, { unit: each })),
    );
    await save('mixed', '{ timeSeries { unit observations { value } } }');
  });
  const read = async (set, value, text) => {
    const answer = await (
      await get(
        `/odata/${set}?$select=unit,${value}&$filter=${encodeURIComponent(text.replaceAll('amount', value))}`,
      )
    ).json();
    return answer.error ?? answer.value.map((row) => ({ unit: row.unit, value: row[value] }));
  };

  test('a filter keeps the same rows in the database and in a saved query as the standard does', () =>
    fc.assert(
      fc.asyncProperty(filter, async ({ text, of }) => {
        const expected = rows.filter((row) => of(row) === true);
        expect(await read('Observations', 'value', text)).toEqual(expected);
        expect(await read('Feed_mixed', 'observations_value', text)).toEqual(expected);
      }),
      { seed: 5, numRuns: 40 },
    ));

  test('long and deep filters work', async () => {
    for (const nots of [30, 2500]) {
      expect(await read('Observations', 'value', `${'not '.repeat(nots)}true`)).toMatchObject({
        code: 'NOT_IMPLEMENTED',
      });
    }
    const zero = rows.filter(({ value }) => value === 0);
    expect(await read('Observations', 'value', `amount in (${[...Array(1200).keys()].join()})`)).toEqual(
      zero,
    );
    expect(
      await read('Observations', 'value', `${'true and not ('.repeat(10)}amount eq 0${')'.repeat(10)}`),
    ).toEqual(zero);
    expect(
      await read('Observations', 'value', `${'('.repeat(60)}amount eq 0${' or false)'.repeat(60)}`),
    ).toEqual(zero);
  });
}
