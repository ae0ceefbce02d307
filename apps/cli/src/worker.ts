import { serveJobs } from '@trama/runtime';
import { loadPlugins } from './shell';

await serveJobs(() => loadPlugins({ environment: process.env, assets: new URL('.', import.meta.url) }));
