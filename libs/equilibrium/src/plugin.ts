import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';

export const equilibriumPlugin = definePlugin({
  name: 'equilibrium',
  version: TRAMA_VERSION,
  description: 'Spatial equilibrium: what taxes, tariffs and trade costs do to each region and sector.',
  namespace: 'equilibrium',
  methods: [],
});
