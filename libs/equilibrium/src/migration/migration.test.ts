import { describe, expect, test } from '@jest/globals';
import { fileOf } from '@trama/files';
import { cellOf, rowCountOf, type Table } from '@trama/model';
import { seededRandom } from '@trama/numerics';
import { TABLE } from '@trama/plugin-sdk';
import { readFiles, runMethod } from '@trama/plugin-sdk/testing';
import { migrationElasticityMethod, workerRecordsReader } from '.';
import { inventLabour } from './samples';

const read = (text: string, options = {}, attachments = {}) =>
  readFiles([workerRecordsReader], [fileOf('jobs.csv', text)], options, attachments);
const rowsOf = (table: Table) =>
  Array.from({ length: rowCountOf(table) }, (_, row) => table.columns.map((column) => cellOf(column, row)));
const HEADER = 'worker,year,region,sector';

describe('worker records', () => {
  const random = seededRandom(7);
  const years = [2015, 2016, 2017, 2018, 2019];
  const careers = Array.from({ length: 600 }, (_, at) => {
    const born = 1945 + random.integer(60);
    const jobs = years.flatMap((year) =>
      Array.from({ length: random.integer(3) }, () => ({
        year,
        region: ['N', 'S', 'constructor'][random.integer(3)],
        sector: random.uniform() < 0.03 ? '' : ['01', '02', '10'][random.integer(3)],
        pay: 1000 * (1 + random.integer(2)),
        tenure: random.integer(2),
        active: Number(random.uniform() < 0.85),
      })),
    );
    return { id: 77700000000 + at, born, jobs };
  }).filter(({ jobs }) => jobs.length > 0);
  const lines = careers.flatMap(({ id, born, jobs }) =>
    jobs.map((job) => [id, ...Object.values(job), job.year - born].join()),
  );
  const csv = [`${HEADER},pay,tenure,active,age`, ...lines.reverse()].join('\n');
  const order = (a: string, b: string) => Number(a > b) - Number(a < b);
  const mainJob = ({ jobs }: (typeof careers)[number], year: number) =>
    jobs
      .filter((job) => job.year === year)
      .sort(
        (a, b) =>
          b.active - a.active ||
          b.pay - a.pay ||
          b.tenure - a.tenure ||
          order(a.sector || '~', b.sector || '~') ||
          order(a.region, b.region),
      )
      .at(0);

  test('the moves are those of following each worker year by year, and every record is accounted for', async () => {
    const expected = new Map<string, number>();
    for (const career of careers) {
      let home = mainJob(career, career.jobs[0].year)!.region;
      const path = years.map((year) => {
        const job = mainJob(career, year);
        home = job?.region ?? home;
        return [home, job?.active ? job.sector || 'unknown' : ''];
      });
      years.slice(0, -1).forEach((year, t) => {
        const key = [year, ...path[t], ...path[t + 1]].join();
        if (year - career.born < 18 || year + 1 - career.born > 65 || key.includes('unknown')) return;
        expected.set(key, (expected.get(key) ?? 0) + 1);
      });
    }
    const { data, notes } = await read(csv);
    expect(data.columns.map(({ name }) => name).join()).toBe(
      'year,originRegion,originSector,destinationRegion,destinationSector,workers',
    );
    expect(new Map(rowsOf(data).map((row) => [row.slice(0, 5).join(), row[5]]))).toEqual(expected);
    expect(rowsOf((await read(csv, { year: '2017' })).data)).toEqual(
      rowsOf(data).filter(([year]) => year === 2017),
    );
    const text = notes.map(({ message }) => message).join(' ');
    const accounted = [...text.matchAll(/(?:used|Left out) ([\d,]+) record/g)].map(([, count]) =>
      Number(count.replace(',', '')),
    );
    expect(accounted.reduce((a, b) => a + b)).toBe(lines.length);
    expect(JSON.stringify([rowsOf(data), notes])).not.toContain('777000');
  });

  test('wages are the means over main jobs, without those of few workers', async () => {
    const pay = new Map<string, number[]>();
    for (const career of careers) {
      for (const year of years) {
        const job = mainJob(career, year);
        if (!job?.active || !job.sector || year - career.born < 18 || year - career.born > 65) continue;
        const key = [year, job.region, job.sector].join();
        pay.set(key, [...(pay.get(key) ?? []), job.pay]);
      }
    }
    const kept = [...pay].filter(([, all]) => all.length >= 30);
    expect(kept.length).toBeLessThan(pay.size);
    const { data } = await read(csv, { aggregate: 'wages', minWorkers: '30' });
    expect(new Map(rowsOf(data).map((row) => [row.slice(0, 3).join(), row[3]]))).toEqual(
      new Map(kept.map(([key, all]) => [key, all.reduce((a, b) => a + b) / all.length])),
    );
  });

  test('codes and identifiers that lost their zeros make no false moves', async () => {
    const text =
      'ID;year;state;activity\n012.3;2018;ES;01113\n123;2019;es;1113\n;2019;ES;0111\n9;soon;ES;0111\n';
    const sectors = [fileOf('sectors.csv', 'activity,sector\n01,FARM\n11,DRINK\n')];
    const { data, notes } = await read(text, { columns: 'worker=ID' }, { sectors });
    expect(rowsOf(data)).toEqual([[2018, 'ES', 'FARM', 'ES', 'FARM', 1]]);
    expect(notes.map(({ code }) => code)).toEqual(
      expect.arrayContaining(['NO_WORKER', 'NO_YEAR', 'CODES_UNIFIED']),
    );
  });

  test.each([
    ['no records between 2017 (1 worker) and 2019', '1,2017,N,A\n1,2019,N,A', {}],
    ['all the records are of 2017', '1,2017,N,A', {}],
    ['Left out 1 record: no region', '1,2017,,A', {}],
    ['have been rounded', '1.2E+10,2017,N,A', {}],
    ['no column for pay', '1,2017,N,A', { aggregate: 'wages' }],
    ['the moves start in 2017 to 2017', '1,2017,N,A\n1,2018,N,A', { year: '2018' }],
    ['no column for age', '1,2017,N,A', { maxAge: '60' }],
  ])('refuses with "%s"', async (message, body, options) => {
    await expect(read(`${HEADER}\n${body}\n`, options)).rejects.toThrow(message);
  });
});

describe('the migration elasticity', () => {
  const labour = {
    regions: ['A', 'B'],
    sectors: ['1', '2', '3', '4'],
    years: 5,
    elasticity: 0.1131,
    discountFactor: 0.99,
    seed: 3,
  };
  const estimate = ({ moves, wages }: { moves: Table; wages: Table }, discountFactor = 0.99) =>
    runMethod(
      migrationElasticityMethod,
      { migration: 'moves', wages: 'wages', discountFactor },
      { moves: { kind: TABLE, data: moves }, wages: { kind: TABLE, data: wages } },
    );

  test('is exact on the paths of workers with foresight', async () => {
    const result = await estimate(inventLabour(labour));
    expect(result.migrationElasticity).toBeCloseTo(0.1131, 10);
    expect(result.dispersion).toBeCloseTo(1 / 0.1131, 8);
    // The constant is −(1 − β) cost / ν.
    expect(result.coefficients[0].estimate).toBeCloseTo(-0.01 * 3.5, 10);
    expect(result.observations).toBe(2 * 3 * 12);
  });

  test('survives errors in wages that would halve a least-squares slope', async () => {
    const codes = (count: number) => Array.from({ length: count }, (_, at) => `c${at}`);
    const data = inventLabour({
      ...labour,
      regions: codes(10),
      sectors: codes(8),
      years: 12,
      elasticity: 0.5,
    });
    const random = seededRandom(4);
    const wage = data.wages.columns[3];
    wage.values = (wage.values as Float64Array).map((value) => value * Math.exp(0.19 * random.normal()));
    const { migrationElasticity, lower, upper } = await estimate(data);
    expect(Math.abs(migrationElasticity - 0.5)).toBeLessThan(0.1);
    expect([0.25 < lower, lower < 0.5, 0.5 < upper]).toEqual([true, true, true]);
  });

  test('says what is wrong with its input', async () => {
    await expect(estimate(inventLabour({ ...labour, years: 2 }))).rejects.toThrow('three years in a row');
    await expect(estimate(inventLabour(labour), 1)).rejects.toThrow('discountFactor is 1');
    const data = inventLabour(labour);
    data.wages.columns[3].values[0] = 0;
    await expect(estimate(data)).rejects.toThrow('The wage of 1 in A, 2010 is 0');
  });
});
