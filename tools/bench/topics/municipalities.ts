import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Api } from '@trama/api';
import { readTru } from '@trama/brazil';
import { plugins } from '@trama/cli/plugins';
import { fileAt, openSheets, textOf } from '@trama/files';
import { fromSupplyUse, IO_TABLE } from '@trama/io-core';
import type { Column, IoTable, Table } from '@trama/model';
import { seededRandom } from '@trama/numerics';
import { TABLE, type Draft } from '@trama/plugin-sdk';
import { prepareDataset, Runtime } from '@trama/runtime';
import { nationOf } from '@trama/trade-estimation';
import { inShared } from '../../paths';
import { writeNumbers } from '../harness/numbers-file';
import type { Contender, Topic } from '../harness/topic';

const REGIONS = 5570;
/** The first 36 of IBGE's 68 activities make goods. */
const GOODS = 36;
const MOST_BYTES = 1.5e9;
const SHOCK = { region: 0, sector: 39, amount: 100 };

const openRuntime = (folder: string): Promise<Runtime> =>
  Runtime.open({ plugins, store: { dataFolder: folder }, samples: false });
const numbers = (name: string, values: Float64Array): Column => ({ name, type: 'number', values });
const texts = (name: string, values: string[]): Column => ({ name, type: 'text', values });

/** Towns of log-normal size. Each has every service, and a third of the goods. */
function generateOutput({ sectors, output: national }: IoTable): Float64Array {
  const random = seededRandom(1);
  const sizes = Array.from({ length: REGIONS }, () => Math.exp(1.5 * random.normal()));
  const totals = new Float64Array(sectors.length);
  const weights = new Float64Array(REGIONS * sectors.length).map((_, row) => {
    const sector = row % sectors.length;
    const mix =
      sector >= GOODS
        ? Math.exp(0.4 * random.normal())
        : random.uniform() < 1 / 3
          ? Math.exp(random.normal())
          : 0;
    const weight = sizes[Math.floor(row / sectors.length)] * mix;
    totals[sector] += weight;
    return weight;
  });
  return weights.map(
    (weight, row) => (weight * national[row % sectors.length]) / totals[row % sectors.length],
  );
}

async function writeInputs(folder: string): Promise<void> {
  const workbooks = [1, 2].map((part) => fileAt(inShared('data', 'ibge', `68_tab${part}_2019.xls`)));
  const national = fromSupplyUse((await readTru(workbooks)).data).table;
  const [{ rows }] = await openSheets(fileAt(inShared('data', 'geo', 'municipios.csv')));
  const column = (name: string): string[] =>
    rows.slice(1, REGIONS + 1).map((row) => textOf(row[rows[0].indexOf(name)]));
  const codes = column('codigo_ibge');
  const [latitudes, longitudes] = ['latitude', 'longitude'].map((name) =>
    Float64Array.from(column(name), Number),
  );
  const output = generateOutput(national);
  const sectors = national.sectors.map(({ code }) => code);

  const tables: Record<string, Table> = {
    towns: {
      columns: [
        texts('region', codes),
        texts('name', column('nome')),
        numbers('latitude', latitudes),
        numbers('longitude', longitudes),
      ],
    },
    production: {
      columns: [
        texts(
          'region',
          codes.flatMap((code) => sectors.map(() => code)),
        ),
        texts(
          'sector',
          codes.flatMap(() => sectors),
        ),
        numbers('output', output),
      ],
    },
  };
  const runtime = await openRuntime(folder);
  const save = (name: string, draft: Draft): Promise<unknown> =>
    runtime.store.datasets.save(
      prepareDataset(runtime.registry, name, draft, { plugin: 'bench', pluginVersion: '0' }),
    );
  await save('nation', { kind: IO_TABLE, data: national, notes: [] });
  for (const [name, data] of Object.entries(tables)) await save(name, { kind: TABLE, data, notes: [] });
  await runtime.close();

  const { domestic, imported, valueAdded, exports, users } = nationOf(national);
  const finalUse = (source: 'domestic' | 'imported'): Float64Array =>
    Float64Array.from(users.flatMap((user) => [...user[source]]));
  const arrays = {
    latitudes,
    longitudes,
    output,
    valueAdded,
    exports,
    domestic: domestic.values,
    imported: imported.values,
    finalDomestic: finalUse('domestic'),
    finalImported: finalUse('imported'),
  };
  for (const [name, values] of Object.entries(arrays)) writeNumbers(join(folder, `${name}.f64`), values);
  writeFileSync(join(folder, 'settings.json'), JSON.stringify({ goods: GOODS, ...SHOCK }));
}

const trama: Contender = {
  name: 'Trama',
  runs: 1,
  async prepare(folder) {
    const api = new Api(await openRuntime(folder));
    const query = async <Data>(source: string, variables?: Record<string, unknown>): Promise<Data> => {
      const { data, errors } = await api.query(source, variables);
      if (errors) throw new Error(errors[0].message);
      return data as Data;
    };
    const codesOf = async (list: string): Promise<string[]> =>
      (await query<{ list: { code: string }[] }>(`{ list: ${list} { code } }`)).list.map(({ code }) => code);
    const totalsOf = (rows: { total: number }[]): number[] => rows.map(({ total }) => total);

    return async () => {
      const sectors = await codesOf('sectors(dataset: "nation")');
      const input = {
        dataset: 'nation',
        production: 'production',
        regionData: 'towns',
        goods: sectors.slice(0, GOODS),
        mode: 'CONSISTENT',
      };
      await api.methods.save('trade.iioas', input, 'big');
      const multipliers = totalsOf(
        (await query<{ multipliers: { total: number }[] }>('{ multipliers(dataset: "big") { total } }'))
          .multipliers,
      );
      const shock = {
        region: (await codesOf('regions(dataset: "big")'))[SHOCK.region],
        sector: sectors[SHOCK.sector],
        amount: SHOCK.amount,
      };
      const { io } = await query<{ io: { impact: { regions: { total: number }[] } } }>(
        'query ($shock: Shock!) { io { impact(input: {dataset: "big", shocks: [$shock], variables: ["output"]}) { regions { total } } } }',
        { shock },
      );
      const peak = 1024 * process.resourceUsage().maxRSS;
      if (peak > MOST_BYTES)
        throw new Error(`The peak of ${Math.round(peak / 1e6)} MB is above ${MOST_BYTES / 1e6} MB.`);
      return Float64Array.from(
        multipliers.concat(totalsOf(io.impact.regions).map((total) => total / SHOCK.amount)),
      );
    };
  },
};

export const municipalities: Topic = {
  description: `${REGIONS} municipalities × 68 sectors, with real coordinates and technology, and generated output`,
  writeInputs,
  comparisons: [
    {
      work: 'Build, store, all output multipliers and one impact',
      ours: trama,
      peer: {
        name: 'numpy',
        runs: 1,
        script: new URL('municipalities.py', import.meta.url),
        function: 'build_and_solve',
      },
      target: { withinTimes: 4 },
      tolerance: 1e-9,
    },
  ],
};
