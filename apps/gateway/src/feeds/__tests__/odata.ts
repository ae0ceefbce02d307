import { beforeAll, expect, test } from '@jest/globals';
import { OData } from '@odata/client';
import csdl from 'odata-csdl';
import { yearly } from './harness';

const regions = [
  { code: 'BR', name: 'Brasil' },
  { code: "d'Oeste/1", name: 'Oeste', parentCode: 'BR' },
];
const sectors = ['0191', '191', 'z'].map((code) => ({ code, name: `Sector ${code}` }));
const setOf = (closure, scale) => ({
  variable: 'output',
  closure,
  computedBy: 'test',
  rows: regions.flatMap((region, r) =>
    sectors.map((sector, s) => ({
      ...{
        regionCode: region.code,
        regionName: region.name,
        sectorCode: sector.code,
        sectorName: sector.name,
      },
      ...{ variable: 'output', unit: 'ratio', initial: 1, direct: 0.1, indirect: 0.2, induced: 0 },
      ...{ total: scale * (3 * r + s + 1), local: null, spillover: null, ratio: s || null },
    })),
  ),
});
const economy = (scale) => ({
  regions,
  sectors,
  multipliers: [setOf('OPEN', scale), setOf('HOUSEHOLDS', 10 * scale)],
});

export function odataTests({ get, url, save, storeCatalogue, storeSeries }) {
  const json = async (path, options) => (await get(`/odata/${path}`, options)).json();
  const totals = (rows) => rows.map(({ total }) => total);
  async function pages(path, size, between = () => undefined) {
    const headers = { Prefer: `odata.maxpagesize=${size}` };
    const found = [await json(path, { headers })];
    await between();
    for (let link; (link = found.at(-1)['@odata.nextLink']);)
      found.push(await (await fetch(link, { headers })).json());
    return found.map(({ value }) => value);
  }

  beforeAll(async () => {
    await storeCatalogue('io', economy(100));
    await storeCatalogue('io', economy(1));
    await storeSeries(
      'gdp',
      [yearly('a/b', [1, NaN, 3], { regionCode: 'BR' }), yearly('c', [4, 5])],
      regions,
    );
    await save(
      'my-count',
      'query($to: Int!) { toy { count(input: {to: $to}) { rows { n rowNumber: value even } } } }',
      { variables: { to: 4500 } },
    );
  });

  test("OASIS's converter accepts the metadata, and every row has the properties and the key that it declares", async () => {
    const messages = [];
    const { Trama } = csdl.xml2json(await (await get('/odata/$metadata')).text(), { strict: true, messages });
    expect(messages).toEqual([]);
    expect(Trama.Observation).toMatchObject({
      date: { $Type: 'Edm.Date' },
      value: { $Type: 'Edm.Double', $Nullable: true },
    });

    // The header that Power Query sends.
    const headers = {
      Accept: 'application/json;odata.metadata=minimal;q=1.0,application/atomsvc+xml;q=0.8,text/plain;q=0.7',
    };
    const response = await get('/odata', { headers });
    expect(response.headers.get('odata-version')).toBe('4.0');
    const names = (await response.json()).value.map(({ url }) => url);
    expect(names).toEqual([
      'Datasets',
      'Regions',
      'Sectors',
      'Multipliers',
      'Series',
      'Observations',
      'Feed_my_count',
    ]);
    for (const name of names) {
      const type = Trama[Trama.Container[name].$Type.replace('Trama.', '')];
      const row = (await json(`${name}?$top=3`, { headers })).value.at(-1);
      expect(Object.keys(row)).toEqual(Object.keys(type).filter((key) => key[0] !== '$'));
      const literal = (value) => (typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : value);
      const key = type.$Key.map((part) => `${part}=${encodeURIComponent(literal(row[part]))}`).join();
      expect(await json(`${name}(${key})`)).toEqual({
        '@odata.context': url(`/odata/$metadata#${name}/$entity`),
        ...row,
      });
    }
  });

  test('an independent client filters, sorts, pages, counts and finds by key', async () => {
    const client = OData.New4({ serviceEndpoint: url('/odata/'), processCsrfToken: false });
    const set = client.getEntitySet('Multipliers');
    const filter = () => client.newFilter().property('closure').eqString('OPEN').property('total').gt(1);
    const options = client
      .newOptions()
      .filter(filter())
      .orderby('total', 'desc')
      .select(['sectorCode', 'total'])
      .skip(1)
      .top(2);
    expect(await set.query(options)).toEqual([
      { sectorCode: '191', total: 5 },
      { sectorCode: '0191', total: 4 },
    ]);
    expect(await set.count(filter())).toBe(5);
    expect(await client.getEntitySet('Sectors').retrieve({ dataset: 'io', code: '0191' })).toMatchObject({
      name: 'Sector 0191',
    });
    expect(await client.getEntitySet('Datasets').retrieve('io')).toMatchObject({ reference: 'io@2' });
  });

  test('the latest version is read, unless the filter names another', async () => {
    const first = "closure eq 'OPEN' and sectorCode eq '0191' and regionCode eq 'BR'";
    const read = async (filter) =>
      (await json(`Multipliers?$select=dataset,total&$orderby=total&$filter=${first}${filter}`)).value;
    const [latest, old] = [
      { dataset: 'io', total: 1 },
      { dataset: 'io@1', total: 100 },
    ];
    expect(await read('')).toEqual([latest]);
    expect(await read(" and dataset eq 'io@1'")).toEqual([old]);
    expect(await read(" and dataset in ('io', 'io@1')")).toEqual([latest, old]);
    expect(await read(" and dataset ne 'io@1'")).toEqual([latest]);
  });

  test('dates are compared as dates, and nulls sort first', async () => {
    const values = async (query) => (await json(`Observations?${query}`)).value.map(({ value }) => value);
    expect(await values('$filter=date ge 2021-01-01 and year(date) lt 2022&$orderby=value')).toEqual([
      null,
      5,
    ]);
    expect(await values('$orderby=value desc')).toEqual([5, 4, 3, 1, null]);
    expect(await (await get('/odata/Observations/$count?$filter=value ne 1')).text()).toBe('4');
    expect(
      (await json('Datasets?$count=true&$top=0&$filter=createdAt gt 2001-01-01T00:00:00-03:00'))[
        '@odata.count'
      ],
    ).toBe(3);
  });

  test('a saved query takes options and variables, across its batches', async () => {
    const answer = await json(
      'Feed_my_count?$filter=not even and n gt 100&$orderby=rowNumber_2&$skip=1&$top=2&$count=true&$select=rowNumber,n',
    );
    expect(answer).toMatchObject({
      '@odata.count': 2200,
      value: [
        { rowNumber: 4498, n: 4497 },
        { rowNumber: 4496, n: 4495 },
      ],
    });
    expect((await json('Feed_my_count?$skip=1999&$top=2')).value.map(({ n }) => n)).toEqual([1999, 2000]);
    expect((await json('Feed_my_count?to=3')).value).toHaveLength(3);
  });

  test.each([
    ['Multipliers?$expand=x', 501],
    ['Multipliers?$search=x', 501],
    ['Multipliers?$apply=aggregate(total with sum as t)', 501],
    ['Multipliers?filter=total gt 1', 501],
    ['Multipliers?$filter=round(total) eq 1', 501],
    ['Multipliers?$filter=total add 1 gt 2', 501],
    ['Multipliers?$filter=total in (1, ratio)', 501],
    ['Multipliers?$filter=total gt @x&@x=1', 501],
    ["Multipliers?$filter=tolower(unit) gt 'a'", 501],
    ['Multipliers?$orderby=length(unit)', 501],
    ['Multipliers?$format=atom', 501],
    ["Datasets('io')?$filter=version eq 9", 501],
    ["Datasets('io')/name", 501],
    ['Feed_my_count?$expand=x', 501],
    ['$batch', 501],
    ['Feed_my_count?filter=x', 400],
    ['Multipliers?$filter=', 400],
    ['Multipliers?$filter=total gt', 400],
    ['Multipliers?$filter=total gt 1 ratio', 400],
    ['Multipliers?$filter=total gt 1) or (true', 400],
    ["Multipliers?$filter=unit eq 'x", 400],
    ['Multipliers?$filter=total', 400],
    ['Multipliers?$filter=sectorCode eq 191', 400],
    ['Multipliers?$filter=constructor eq 1', 400],
    ['Multipliers?$filter=true&$filter=false', 400],
    ['Observations?$filter=date eq 2021-02-30', 400],
    ['Multipliers?$select=totl', 400],
    ['Multipliers?$top=-1', 400],
    ['Multipliers?$skiptoken=x', 400],
    ["Regions('BR')", 400],
    ['Multipliers?$skiptoken=1.other.0', 410],
    ["Regions(dataset='io',code='XX')", 404],
    ["Regions?$filter=dataset eq 'io@9'", 404],
    ['Nothing', 404],
  ])('%s answers %i', async (path, status) => {
    const response = await get(`/odata/${path}`);
    expect([response.status, Object.keys(await response.json())]).toEqual([status, ['error']]);
  });

  test('nothing can be written', async () => {
    expect((await get("/odata/Datasets('io')", { method: 'DELETE' })).status).toBe(405);
  });

  test('next links give each row once, from the versions of the first page', async () => {
    expect((await pages('Multipliers?$skip=1&$top=9', 4)).map(totals)).toEqual([
      [2, 3, 4, 5],
      [6, 10, 20, 30],
      [40],
    ]);
    expect((await pages('Multipliers?$filter=total lt 10&$orderby=ratio desc', 3)).map(totals)).toEqual([
      [3, 6, 2],
      [5, 1, 4],
    ]);
    expect((await pages('Observations?$select=value', 2)).flat().map(({ value }) => value)).toEqual([
      1,
      null,
      3,
      4,
      5,
    ]);
    const during = await pages('Multipliers', 5, () => storeCatalogue('io', economy(7)));
    expect(totals(during.flat())).toEqual([1, 2, 3, 4, 5, 6, 10, 20, 30, 40, 50, 60]);
  });
}
