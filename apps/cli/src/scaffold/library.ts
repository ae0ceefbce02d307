import { jsonSource, methodSource } from './method';
import type { PluginNames } from './names';

/** The files of a plugin inside this repository, by their paths under `libs/NAME`. */
export function libraryFiles(names: PluginNames): Record<string, string> {
  const { name, namespace } = names;
  return {
    'project.json': jsonSource({
      name,
      projectType: 'library',
      sourceRoot: `libs/${name}/src`,
      tags: ['layer:plugin'],
      targets: { lint: {}, test: {} },
    }),
    'README.md': `# ${name}\n\nThe plugin behind \`${namespace}.total\`. See [Writing a plugin](../../docs/plugins.md).\n`,
    'src/total.method.ts': methodSource(names, { sdk: '@trama/plugin-sdk', model: '@trama/model' }),
    'src/index.ts': `import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';
import { totalMethod } from './total.method';

export const ${namespace}Plugin = definePlugin({
  name: '${name}',
  version: TRAMA_VERSION,
  description: 'Adds up columns.',
  namespace: '${namespace}',
  methods: [totalMethod],
});
`,
    'src/total.test.ts': `import { expect, test } from '@jest/globals';
import { tableOfRows } from '@trama/model';
import { TABLE } from '@trama/plugin-sdk';
import { runMethod } from '@trama/plugin-sdk/testing';
import { totalMethod } from './total.method';

test('adds up a column, and notes what is missing', async () => {
  const t = { kind: TABLE, data: tableOfRows([{ x: 2 }, { x: null }, { x: 3 }]) };
  const result = await runMethod(totalMethod, { dataset: 't', column: 'x' }, { t });
  expect(result).toMatchObject({ total: 5, notes: [{ code: 'MISSING_VALUES' }] });
});
`,
  };
}
