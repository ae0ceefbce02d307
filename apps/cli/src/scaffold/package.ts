import { TRAMA_VERSION } from '@trama/plugin-sdk';
import { jsonSource, methodSource } from './method';
import type { PluginNames } from './names';

/** The files of a plugin that is a package of its own. `trama` is the path from it to the installed Trama. */
export function packageFiles(names: PluginNames, trama: string): Record<string, string> {
  return {
    'package.json': jsonSource({
      name: `trama-plugin-${names.name}`,
      version: '0.1.0',
      type: 'module',
      exports: './dist/index.js',
      files: ['dist'],
      scripts: { build: 'tsc', test: 'tsc && node --test dist/total.test.js', prepack: 'tsc' },
      devDependencies: { '@types/node': '^20.19.0', trama: `file:${trama}`, typescript: '^6.0.3' },
    }),
    'tsconfig.json': jsonSource({
      compilerOptions: {
        target: 'ES2023',
        module: 'NodeNext',
        types: ['node'],
        strict: true,
        experimentalDecorators: true,
        useDefineForClassFields: false,
        skipLibCheck: true,
        rootDir: 'src',
        outDir: 'dist',
      },
    }),
    'trama.config.json': jsonSource({ plugins: ['.'] }),
    '.gitignore': 'dist\nnode_modules\n',
    'src/index.ts': indexSource(names),
    'src/total.ts': methodSource(names, { sdk: 'trama/plugin', model: 'trama/plugin' }),
    'src/total.test.ts': testSource(names),
    'README.md': readme(names),
  };
}

function indexSource({ name, namespace }: PluginNames): string {
  return `import { definePlugin } from 'trama/plugin';
import { totalMethod } from './total.js';

export default definePlugin({
  name: '${name}',
  version: '0.1.0',
  supports: '>=${TRAMA_VERSION}',
  description: 'Adds up columns.',
  namespace: '${namespace}',
  methods: [totalMethod],
});
`;
}

function testSource({ namespace }: PluginNames): string {
  return `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TABLE, tableOfRows } from 'trama/plugin';
import { TestTrama } from 'trama/testing';
import plugin from './index.js';

test('adds up a column, and notes what is missing', async (context) => {
  const trama = await TestTrama.open({ plugins: [plugin] });
  context.after(() => trama.close());
  await trama.save('t', TABLE, tableOfRows([{ x: 2 }, { x: null }, { x: 3 }]));

  const data = await trama.query('{ ${namespace} { total(input: {dataset: "t", column: "x"}) { total notes { code } } } }');
  assert.deepEqual(data, { ${namespace}: { total: { total: 5, notes: [{ code: 'MISSING_VALUES' }] } } });
});
`;
}

function readme({ name, namespace }: PluginNames): string {
  return `# trama-plugin-${name}

A plugin for Trama, with the method \`${namespace}.total\`.

\`\`\`sh
npm install
npm test
npx trama run ${namespace}.total --input '{"dataset": "es-municipalities", "column": "growth"}'
npx trama serve
\`\`\`

Trama loads it here because \`trama.config.json\` names this folder. Elsewhere, install the package and name it in that
file: \`{"plugins": ["trama-plugin-${name}"]}\`. A plugin runs with all the rights of the server, so load only those
that you trust. The contract is described in \`node_modules/trama/docs/plugins.md\`.
`;
}
