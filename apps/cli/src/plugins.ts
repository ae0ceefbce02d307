import { brazilPlugin } from '@trama/brazil';
import { ioCorePlugin } from '@trama/io-core';
import { nowcastingPlugin } from '@trama/nowcasting';
import type { Plugin } from '@trama/plugin-sdk';
import { samplePlugin } from '@trama/sample';
import { tablesPlugin } from '@trama/tables';
import { tradePlugin } from '@trama/trade-estimation';

/** The plugins that come with Trama. The main thread and the workers load the same list. */
export const plugins: readonly Plugin[] = [
  tablesPlugin,
  ioCorePlugin,
  brazilPlugin,
  tradePlugin,
  nowcastingPlugin,
  samplePlugin,
];
