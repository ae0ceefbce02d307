import { createTransport } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import 'graphiql/style.css';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { authorization, ENDPOINT, signIn } from './access';
import { EXAMPLES } from './examples';
import './page.css';

const WORKERS = new Map([
  ['json', 'json.worker.js'],
  ['graphql', 'graphql.worker.js'],
]);

Object.assign(globalThis, {
  MonacoEnvironment: {
    getWorker: (_id: string, label: string): Worker =>
      new Worker(new URL(WORKERS.get(label) ?? 'editor.worker.js', import.meta.url), { type: 'module' }),
  },
});

await signIn();

const transport = createTransport({
  url: ENDPOINT,
  headers: authorization(),
  method: 'POST',
  supportedMethods: ['POST'],
  enableIncrementalDelivery: false,
});
const root = document.getElementById('root');
const defaultTabs = EXAMPLES.map((query) => ({ query }));
if (root) createRoot(root).render(createElement(GraphiQL, { transport, defaultTabs }));
