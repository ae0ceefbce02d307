import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';
import { mipReader } from './ibge/mip.reader';
import { truReader } from './ibge/tru.reader';
import { brazilSource } from './interstate/brazil.source';
import { nfeReader } from './nfe/nfe.reader';
import { ipeadataSource } from './series/ipeadata/ipeadata.source';
import { seriesReaders } from './series/readers';
import { sgsSource } from './series/sgs/sgs.source';
import { sidraSource } from './series/sidra/sidra.source';

export const brazilPlugin = definePlugin({
  name: 'brazil',
  version: TRAMA_VERSION,
  description: "Brazil's official statistics, in the formats in which they are published.",
  readers: [mipReader, truReader, nfeReader, ...seriesReaders],
  sources: [brazilSource, sgsSource, sidraSource, ipeadataSource],
});
