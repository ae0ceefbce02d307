import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { fileOf } from '@trama/files';
import { IO_TABLE } from '@trama/io-core';
import { rowLabelOf, tableOfRows } from '@trama/model';
import { columnSums, matrixOf, rowSums, seededRandom } from '@trama/numerics';
import { TABLE } from '@trama/plugin-sdk';
import { readFiles, runMethod } from '@trama/plugin-sdk/testing';
import { gravityMethod } from './gravity/gravity.method';
import { expectClose, nationFrom, randomCase, range, total } from './iioas/__tests__/economies';
import { plainInvoiceReader } from './invoices/reading/plain-scheme';
import { regionaliseMethod } from './regionalise/regionalise.method';
import { suitMethod } from './suit/suit.method';

const SEEDED = { seed: 2013, numRuns: 12 };
const stored = (rows) => ({ kind: TABLE, data: tableOfRows(rows) });
const accountOf = (table, code) => table.accounts.find((account) => account.code === code).values;
const codesOf = ({ notes }) => notes.map(({ code }) => code);

describe('SUIT', () => {
  function suit({ nation, data, goods }, input = {}, more = {}) {
    const rows = Array.from(data.output, (output, row) => {
      const { regionCode, sectorCode } = rowLabelOf({ regions: data.regions, sectors: nation.sectors }, row);
      return {
        region: regionCode,
        sector: sectorCode,
        output,
        valueAdded: data.valueAdded[row],
        exports: data.exports[row],
      };
    });
    const cellProducts = nation.productDetail.products.map(({ code }) => code);
    const datasets = { n: { kind: IO_TABLE, data: nation }, p: stored(rows), ...more };
    return runMethod(suitMethod, { dataset: 'n', production: 'p', goods, cellProducts, ...input }, datasets);
  }
  const invoicesOf = (lines) =>
    readFiles(
      [plainInvoiceReader],
      [
        fileOf(
          'i.csv',
          `issuerRegion,recipientRegion,commodity,recipientActivity,recipientKind,value\n${lines.join('\n')}\n`,
        ),
      ],
    );

  function expectIdentities({ nation, data, domestic, size, count }, { yielded: table }) {
    const { matrix } = table.flows;
    const paid = ['valueAdded', 'imports', 'productTaxes'].map((code) => accountOf(table, code));
    expectClose(
      columnSums(matrix).map((inputs, row) => inputs + total(paid.map((values) => values[row]))),
      data.output,
      1e-8,
    );
    expectClose(paid[0], data.valueAdded);
    const overRegions = (cell) => total(range(count).map(cell));
    const added = range(size).map((i) => [
      ...range(size).map((j) =>
        overRegions((o) => overRegions((d) => matrix.values[(o * size + i) * matrix.columns + d * size + j])),
      ),
      ...nation.finalDemand.map(({ user }) =>
        total(
          table.finalDemand
            .filter((column) => column.user === user)
            .map(({ values }) => overRegions((o) => values[o * size + i])),
        ),
      ),
    ]);
    expectClose(added, domestic, 1e-7);
    const [inventories, ...others] = table.finalDemand.toReversed();
    expect(Math.min(...matrix.values, ...others.flatMap(({ values }) => [...values]))).toBeGreaterThanOrEqual(
      0,
    );
    inventories.values.forEach((change, row) => {
      const usual = (domestic[row % size].at(-1) * data.output[row]) / nation.output[row % size];
      expect(Math.abs(change - usual)).toBeLessThanOrEqual(0.2 * Math.abs(usual) + 1e-6);
    });
  }

  test('rows, columns and regions add up, with no negative cell, and inventories stay in their band', () =>
    fc.assert(
      fc.asyncProperty(
        fc.nat(),
        fc.integer({ min: 1, max: 4 }),
        fc.boolean(),
        async (seed, regions, literal) => {
          const economy = randomCase(seed, regions, 3);
          expectIdentities(
            economy,
            await suit(economy, { literalCeiling: literal, literalFinalDemand: literal }),
          );
        },
      ),
      SEEDED,
    ));

  test('local shares are capped cross-industry quotients, and origins follow output', async () => {
    const economy = randomCase(3, 4, 3);
    const share = (region, sector) =>
      economy.data.output[region * 3 + sector] / economy.nation.output[sector];
    const cells = (await suit(economy)).cells.filter(({ buyerCode }) => buyerCode.startsWith('S'));
    expect(cells.length).toBeGreaterThan(50);
    for (const cell of cells) {
      const [o, d, p, s] = [cell.originCode, cell.destinationCode, cell.productCode, cell.buyerCode].map(
        (code) => code[1] - 1,
      );
      expectClose(cell.localShare, Math.min(share(d, p) / share(d, s), p < 2 ? 0.95 : 0.9));
      expectClose(cell.originShare, o === d ? 0 : share(o, p) / (1 - share(d, p)));
    }
  });

  test('a product made by two sectors goes to each by its market share', async () => {
    const economy = randomCase(5, 3, 2);
    const { nation } = economy;
    const { make, layers } = nation.productDetail;
    // Two products, of which S1 makes all of the first and S2 three quarters of the second.
    const [first, second] = economy.domestic;
    const use = [first.map((value, at) => value - second[at] / 3), second.map((value) => (4 * value) / 3)];
    make.values.set([nation.output[0] - nation.output[1] / 3, nation.output[1] / 3]);
    layers.domestic = matrixOf(use);
    const { yielded } = await suit(economy);
    const { values, columns } = yielded.flows.matrix;
    const added = range(2).map((i) =>
      range(2).map((j) =>
        total(range(9).map((at) => values[(2 * Math.floor(at / 3) + i) * columns + 2 * (at % 3) + j])),
      ),
    );
    // Regional market shares differ from the national ones, so only each buyer's total must return.
    expectClose(columnSums(matrixOf(added)), columnSums(nation.flows.matrix), 1e-8);
    expectClose(total(yielded.finalDemand.at(-1).values), first.at(-1) + second.at(-1), 1e-6);
  });

  test('invoices drawn from a known table return its origin shares, at any scale', async () => {
    const economy = randomCase(11, 4, 3);
    const plain = await suit(economy);
    const random = seededRandom(1);
    const known = plain.cells
      .filter(
        (cell) => cell.productCode !== 'S3' && cell.originShare > 0 && /^S|households/.test(cell.buyerCode),
      )
      .map((cell) => ({ ...cell, value: 1 + 9 * random.uniform() }));
    const lines = (scale) =>
      known.flatMap(({ originCode, destinationCode, productCode, buyerCode, value }) => {
        const buyer = buyerCode === 'households' ? ['', 'person'] : [buyerCode, 'firm'];
        const cut = random.uniform();
        return [cut, 1 - cut].map((part) => [
          originCode,
          destinationCode,
          productCode,
          ...buyer,
          scale * part * value,
        ]);
      });
    const results = [];
    for (const scale of [1, 1e6])
      results.push(await suit(economy, { invoices: 'i' }, { i: await invoicesOf(lines(scale)) }));
    expectIdentities(economy, results[0]);
    expectClose(results[1].yielded.flows.matrix.values, results[0].yielded.flows.matrix.values);

    const same =
      (...fields) =>
      (a) =>
      (b) =>
        fields.every((field) => a[field] === b[field]);
    for (const cell of results[0].cells.filter(({ originShare }) => originShare > 0)) {
      const inProduct = known.filter(same('productCode', 'destinationCode')(cell));
      const ofBuyer = inProduct.filter(same('buyerCode')(cell));
      const pool = ofBuyer.length > 0 ? ofBuyer : inProduct;
      expect(cell.rule).toBe(
        ofBuyer.length > 0 ? 'BUYER_INVOICES' : pool.length > 0 ? 'PRODUCT_INVOICES' : 'OUTPUT',
      );
      const valueOf = (cells) => total(cells.map(({ value }) => value));
      if (pool.length > 0)
        expectClose(cell.originShare, valueOf(pool.filter(same('originCode')(cell))) / valueOf(pool));
    }

    const withinRegions = await suit(
      economy,
      { invoices: 'i' },
      { i: await invoicesOf(['R1,R1,S1,S2,firm,5']) },
    );
    expect(withinRegions.yielded).toEqual(plain.yielded);
  });

  test('invoices that leave a producer no buyers are opened, with a note', async () => {
    const nation = nationFrom(
      [
        [0, 10, 80, 5, 5, 0, 0],
        [10, 10, 70, 5, 5, 0, 0],
      ],
      ...range(2).map(() => range(2).map(() => Array(7).fill(0))),
    );
    const output = Float64Array.of(80, 10, 10, 45, 10, 45);
    const regions = ['R1', 'R2', 'R3'].map((code) => ({ code, name: code }));
    const data = {
      regions,
      output,
      exports: output.map(() => 0),
      valueAdded: output.map((x, row) => x * (row % 2 ? 0.8 : 0.9)),
    };
    const i = await invoicesOf(['R2,R3,S1,,firm,5', 'R3,R2,S1,,firm,5']);
    const result = await suit({ nation, data, goods: ['S1'] }, { invoices: 'i' }, { i });
    expect(codesOf(result)).toContain('ORIGINS_OPENED');
    expect(Math.max(...result.yielded.finalDemand.at(-1).values.map(Math.abs))).toBeLessThan(1e-6);
  });
});

describe('regionalisation', () => {
  // Outputs are 100 and 300, and A = [[0.1, 0.1], [0.2, 0.2]]. The nation imports 20 of the first good.
  const zero = Array(7).fill(0);
  const nation = nationFrom(
    [
      [10, 30, 20, 0, 0, 40, 0],
      [20, 60, 220, 0, 0, 0, 0],
    ],
    [[10, 10, 0, 0, 0, 0, 0], zero],
    [zero, zero],
  );
  const regionalise = (outputs, input, national = nation) =>
    runMethod(
      regionaliseMethod,
      { dataset: 'n', production: 'p', region: 'X', ...input },
      {
        n: { kind: IO_TABLE, data: national },
        p: stored([...outputs].map((output, at) => ({ sector: `S${at + 1}`, output }))),
      },
    );
  const lambda = Math.log2(1.25) ** 0.3;

  // By hand: with outputs 40 and 60, the region is a quarter of the nation, and its quotients are 1.6 and 0.8.
  test.each([
    ['SLQ', [0.1, 0.1, 0.16, 0.16]],
    ['CILQ', [0.1, 0.1, 0.1, 0.16]],
    ['FLQ', [0.1, 0.1, 0.1 * lambda, 0.16 * lambda]],
    ['AFLQ', [0.1 * Math.log2(2.6), 0.1, 0.1 * lambda * Math.log2(2.6), 0.16 * lambda]],
  ])('%s gives the textbook coefficients', async (method, expected) => {
    const { yielded } = await regionalise([40, 60], { method });
    expectClose(
      yielded.flows.matrix.values.map((flow, cell) => flow / yielded.output[cell % 2]),
      expected,
    );
  });

  test('CHARM buys the deficit and what is cross-hauled', async () => {
    // Value added is 24 + 40 of 260. S1: h = 20 / 80, and demand is the least of the four amounts. S2: h = 0.
    const demand = [4 + 6 + (20 * 64) / 260, 8 + 12 + (220 * 64) / 260];
    const { rows } = await regionalise([40, 60], { method: 'CHARM' });
    expectClose(
      rows.map(({ inflow }) => inflow),
      [demand[0] / 4, demand[1] - 60],
    );
  });

  test('costs add up to output, and a region that is the whole nation gets its table back', () =>
    fc.assert(
      fc.asyncProperty(
        fc.nat(),
        fc.constantFrom('SLQ', 'CILQ', 'FLQ', 'AFLQ', 'CHARM'),
        async (seed, method) => {
          const { nation: national, data } = randomCase(seed, 3, 4);
          const { yielded } = await regionalise(data.output.slice(0, 4), { method }, national);
          const paid = ['valueAdded', 'imports', 'productTaxes'].map((code) => accountOf(yielded, code));
          expectClose(
            columnSums(yielded.flows.matrix).map(
              (inputs, at) => inputs + total(paid.map((values) => values[at])),
            ),
            yielded.output,
          );
          const whole = await regionalise(national.output, { method }, national);
          expectClose(whole.yielded.flows.matrix.values, national.flows.matrix.values);
        },
      ),
      SEEDED,
    ));

  test('a region larger than the nation is refused', () =>
    expect(regionalise([40, 301], {})).rejects.toThrow('output in S2 is 301'));
});

describe('gravity', () => {
  test('calibration recovers the exponent and the flows of an exact gravity law', () =>
    fc.assert(
      fc.asyncProperty(
        fc.nat(),
        fc.constantFrom('POWER', 'EXPONENTIAL'),
        fc.boolean(),
        async (seed, decay, withInternal) => {
          const random = seededRandom(seed);
          const draw = () => 1 + 4 * random.uniform();
          const [exponent, push, pull] = [0.4 * draw(), range(5).map(draw), range(5).map(draw)];
          const pairs = range(25).map((cell) => {
            const [o, d, impedance] = [Math.floor(cell / 5), cell % 5, draw()];
            const weight = decay === 'POWER' ? impedance ** -exponent : Math.exp(-exponent * impedance);
            return {
              origin: `R${o}`,
              destination: `R${d}`,
              impedance,
              value: o !== d || withInternal ? push[o] * pull[d] * weight : 0,
            };
          });
          const flows = { rows: 5, columns: 5, values: Float64Array.from(pairs, ({ value }) => value) };
          const regions = range(5).map((at) => ({
            region: `R${at}`,
            supply: rowSums(flows)[at],
            demand: columnSums(flows)[at],
            ...(withInternal && { internalImpedance: pairs[6 * at].impedance }),
          }));
          const meanDistance =
            total(pairs.map(({ value, impedance }) => value * impedance)) / total(flows.values);
          for (const given of [{ exponent }, { observed: 'pairs' }, { meanDistance }]) {
            const input = { dataset: 'regions', impedances: 'pairs', decay, ...given };
            const result = await runMethod(gravityMethod, input, {
              regions: stored(regions),
              pairs: stored(pairs),
            });
            expectClose(result.exponent, exponent, 1e-6);
            expectClose(
              result.rows.map(({ value }) => value),
              flows.values.filter(Boolean),
              1e-6,
            );
          }
        },
      ),
      SEEDED,
    ));

  test('unequal totals, and a distance out of reach, are refused', async () => {
    const run = (supply, input) => {
      const rows = range(3).map((at) => ({
        region: `R${at}`,
        supply,
        demand: 1,
        latitude: at,
        longitude: 0,
        internalImpedance: 10,
      }));
      return runMethod(gravityMethod, { dataset: 't', ...input }, { t: stored(rows) });
    };
    await expect(run(2, { exponent: 1 })).rejects.toThrow('Supply adds up to 6 and demand to 3');
    await expect(run(1, { meanDistance: 500 })).rejects.toThrow('the nearest that the model comes');
  });
});
