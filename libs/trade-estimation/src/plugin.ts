import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';

export const tradePlugin = definePlugin({
  name: 'trade-estimation',
  version: TRAMA_VERSION,
  description: 'Estimates trade between regions, and analyses interregional tables.',
  namespace: 'trade',
  methods: [],
});
