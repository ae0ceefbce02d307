import { brazilPlugin } from '@trama/brazil';
import { econometricsPlugin } from '@trama/econometrics';
import { equilibriumPlugin } from '@trama/equilibrium';
import { ioCorePlugin } from '@trama/io-core';
import { nowcastingPlugin } from '@trama/nowcasting';
import type { Plugin } from '@trama/plugin-sdk';
import { samPlugin } from '@trama/sam';
import { samplePlugin } from '@trama/sample';
import { tablesPlugin } from '@trama/tables';
import { tradePlugin } from '@trama/trade-estimation';

/** The plugins that come with Trama. */
export const plugins: readonly Plugin[] = [
  tablesPlugin,
  ioCorePlugin,
  brazilPlugin,
  tradePlugin,
  samPlugin,
  nowcastingPlugin,
  econometricsPlugin,
  equilibriumPlugin,
  samplePlugin,
];
