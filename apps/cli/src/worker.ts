import { workerHandler } from '@trama/runtime';
import { loadPlugins } from './shell';

export default workerHandler(
  await loadPlugins({ environment: process.env, assets: new URL('.', import.meta.url) }),
);
