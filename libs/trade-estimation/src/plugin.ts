import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';
import { iioasMethod } from './iioas/iioas.method';
import { IIOAS_SAMPLES } from './iioas/samples';

export const tradePlugin = definePlugin({
  name: 'trade-estimation',
  version: TRAMA_VERSION,
  description: 'Estimates trade between regions, and analyses interregional tables.',
  namespace: 'trade',
  methods: [iioasMethod],
  samples: [...IIOAS_SAMPLES],
});
