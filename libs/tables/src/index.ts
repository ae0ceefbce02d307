import { definePlugin } from '@trama/plugin-sdk';
import { seriesReader } from './series-reader';
import { tableReader } from './table-reader';

export { seriesReader, tableReader };

export const tablesPlugin = definePlugin({
  name: 'tables',
  version: '0.1.0',
  description: 'Reads plain tables and time series from text files and workbooks.',
  readers: [tableReader, seriesReader],
});
