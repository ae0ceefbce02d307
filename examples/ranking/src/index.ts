import { definePlugin } from 'trama/plugin';
import { compositeMethod } from './composite.js';

export default definePlugin({
  name: 'ranking',
  version: '1.0.0',
  supports: '>=0.1.0',
  description: 'Composite rankings.',
  namespace: 'ranking',
  methods: [compositeMethod],
});
