import { codesOf, columnOf, numberColumnOf, type SeriesCollection, type Table } from '@trama/model';
import { samplePlugin } from '@trama/sample';
import { sharedRecords } from '../published';
import { worstOf, type Check, type Topic } from '../topic';

async function sampleData<Data>(name: string): Promise<Data> {
  return (await samplePlugin.samples?.find((sample) => sample.name === name)?.make())?.data as Data;
}

/** Each of `columns` pairs a column of the sample with one of the printed table. Rows are joined by `keys`. */
async function* compareTable(
  name: string,
  path: string,
  keys: [ours: string, printed: string],
  columns: Record<string, string>,
): AsyncIterable<Check> {
  const table = await sampleData<Table>(name);
  const printed = await sharedRecords('published', path);
  const codes = codesOf(columnOf(table, keys[0]));
  for (const [ours, theirs] of Object.entries(columns)) {
    const { values } = numberColumnOf(table, ours);
    const joined = printed.map((row) => values[codes.indexOf(row[keys[1]])]);
    yield worstOf(
      `${name}: ${ours}`,
      printed.map((row) => Number(row[theirs])),
      joined,
      0,
    );
  }
}

export const sampleTopic: Topic = {
  source: 'the real figures of the sample, against IJSN (2011) and Haddad et al. (2017)',
  async *checks() {
    const { series } = await sampleData<SeriesCollection>('es-gdp');
    for (const [key, file, column] of [
      ['volume', 'gdp-quarterly-volume', 'benchmarked_index'],
      ['volume-adjusted', 'gdp-quarterly-volume', 'seasonally_adjusted_index'],
      ['nominal', 'gdp-quarterly-nominal', 'gdp_brl_billion'],
      ['openness', 'openness-quarterly', 'es_openness_pct'],
    ]) {
      const printed = (await sharedRecords('published', 'ijsn-2011', `${file}.csv`)).map((row) =>
        Number(row[column]),
      );
      yield worstOf(`es-gdp/${key}`, printed, series.find((each) => each.key === key)?.values ?? [], 0);
    }
    yield* compareTable(
      'es-municipalities',
      'ijsn-2011/municipal-gdp-per-capita.csv',
      ['name', 'municipality'],
      {
        gdpPerCapita1999: 'gdp_per_capita_1999',
        gdpPerCapita2007: 'gdp_per_capita_2007',
        growth: 'growth_pct',
      },
    );
    yield* compareTable(
      'state-self-sufficiency',
      'haddad-2017/table2-multiplier-shares.csv',
      ['code', 'state'],
      {
        totalLocal: 'total_intra_pct',
        netLocal: 'net_intra_pct',
      },
    );
  },
};
