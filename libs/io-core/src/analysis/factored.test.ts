import { describe, expect, test } from '@jest/globals';
import { seededRandom } from '@trama/numerics';
import { tableOf } from '../__tests__/economies';
import { aggregateMethod } from '../aggregate/aggregate.method';
import { extractionMethod, groupExtractionMethod } from '../extraction/extraction.method';
import { sourcingOperator } from '../factored';
import { footprintsMethod } from '../footprints/footprints.method';
import { fieldOfInfluenceMethod } from '../influence/influence.method';
import { openModel } from '../leontief/model';
import { linkagesMethod } from '../linkages/linkages.method';
import { matrixMethod } from '../matrix/matrix.method';
import { structuralPathsMethod } from '../paths/paths.method';
import { denseTableOf } from '../table/flows';
import { uncertaintyMethod } from '../uncertainty/uncertainty.method';
import { column, expectClose, run, total } from './__tests__/brute-force';

/** Every region buys 0.4 of each good at home and about 0.2 from the others. */
function factoredEconomy(regionCount, sectorCount) {
  const random = seededRandom(regionCount);
  const size = regionCount * sectorCount;
  const draw = (length, mean) => Float64Array.from({ length }, () => mean * (0.5 + random.uniform()));
  const matrixOf = (rows, mean) => ({ rows, columns: rows, values: draw(rows * rows, mean) });
  const labels = (prefix, length) =>
    Array.from({ length }, (_, at) => ({ code: `${prefix}${at + 1}`, name: prefix }));
  const sourcing = {
    impedance: { form: 'matrix', matrix: matrixOf(regionCount, 1) },
    exponent: 1,
    origin: draw(size, 0.2 / regionCount),
    destination: draw(size, 1),
    local: draw(size, 0.4),
  };
  const flows = {
    form: 'factored',
    sourcing,
    technology: matrixOf(sectorCount, 1 / sectorCount),
    purchases: draw(size, 40),
  };
  const output = draw(size, 200);
  const table = {
    ...tableOf([[0]], [1]),
    regions: labels('R', regionCount),
    sectors: labels('S', sectorCount),
    flows,
    output,
  };
  const demandByRegion = draw(size, 30);
  const consumed = sourcingOperator(sourcing).apply(demandByRegion);
  const sold = openModel({ data: table }).coefficients.apply(output);
  const exported = output.map((value, row) => value - sold[row] - consumed[row]);
  const finalDemand = [
    { code: 'households', name: 'Households', user: 'households', values: consumed, demandByRegion },
    { code: 'exports', name: 'Exports', user: 'exports', values: exported },
  ];
  return { ...table, finalDemand };
}

const regionGroups = { groups: [{ code: 'A', members: ['R1', 'R3'] }], restCode: 'B' };

test('a small factored table gives what its dense copy gives', async () => {
  const table = factoredEconomy(4, 3);
  const both = (method, input) =>
    Promise.all([table, denseTableOf(table)].map((each) => run(method, each, input)));
  const [merged, denseMerged] = (await both(aggregateMethod, { regionGroups })).map(
    ({ yielded }) => yielded.finalDemand,
  );
  expect(column(merged, 'regionCode')).toEqual(['A', 'B', undefined]);
  expectClose(...[merged, denseMerged].map((columns) => columns.flatMap(({ values }) => [...values])));
  const [factored, dense] = await both(footprintsMethod, {});
  expectClose(column(factored.flows, 'value'), column(dense.flows, 'value'));
  expectClose(column(factored.users, 'value'), column(dense.users, 'value'));
});

describe('a table too large for a dense matrix', () => {
  const table = factoredEconomy(101, 60);

  test.each([extractionMethod, fieldOfInfluenceMethod, structuralPathsMethod, uncertaintyMethod])(
    'is refused by $name',
    (method) => expect(run(method, table, {})).rejects.toThrow('needs the whole matrix'),
  );

  test('has linkages, columns of the inverse and extractions that agree', async () => {
    const linkages = await run(linkagesMethod, table, {});
    const cells = await run(matrixMethod, table, { columnRegions: ['R1'], columnSectors: ['S1'] });
    const { totals } = await run(groupExtractionMethod, table, { regions: ['R1'], sectors: ['S1'] });
    const multiplier = total(column(cells.rows, 'value'));
    expectClose(
      [linkages.rows[0].backward, totals[0].total],
      [multiplier, (multiplier * table.output[0]) / cells.rows[0].value],
    );
    expect(linkages.rows[0].cell).toBeNull();
  });

  test('has every balance at once, and flows for the regions named', async () => {
    const [all, one] = [
      await run(footprintsMethod, table, {}),
      await run(footprintsMethod, table, { regions: ['R2'] }),
    ];
    expect(all.regions[1].local).toBeNull();
    expectClose(
      [total(column(all.regions, 'balance')), all.regions[1].balance],
      [0, one.regions[0].outflow - one.regions[0].inflow],
    );
    expectClose([total(column(one.rows, 'consumption'))], [all.regions[1].consumption]);
  });

  test('aggregates to a balanced table', async () => {
    const sectorGroups = { groups: [{ code: 'A', members: ['S1'] }], restCode: 'B' };
    const { rows } = await run(aggregateMethod, table, { regionGroups, sectorGroups });
    expectClose([rows[0].output], [table.output[0] + table.output[120]]);
  });
});
