import { definePlugin, TABLE, TIME_SERIES, TRAMA_VERSION } from '@trama/plugin-sdk';
import { seriesReader } from './series-reader';
import { tableReader } from './table-reader';

export { seriesReader, tableReader };

export const tablesPlugin = definePlugin({
  name: 'tables',
  version: TRAMA_VERSION,
  description: 'Reads plain tables and time series from text files and workbooks.',
  kinds: [TABLE, TIME_SERIES],
  readers: [tableReader, seriesReader],
});
