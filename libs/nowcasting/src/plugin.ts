import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';

export const nowcastingPlugin = definePlugin({
  name: 'nowcasting',
  version: TRAMA_VERSION,
  description: 'Estimates of GDP before the official figure, from the series that are published sooner.',
  namespace: 'nowcasting',
  methods: [],
});
