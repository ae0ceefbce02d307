import type { Tree } from 'nx/src/generators/tree';
import { format, resolveConfig } from 'prettier';
import { jsonSource, libraryFiles, pluginNamesOf } from '@trama/cli/scaffold';
import { inProject } from '../paths';

const PATHS_FILE = 'tsconfig.base.json';
const LIST_FILE = 'apps/cli/src/plugins.ts';

/** Makes `libs/NAME`, gives it an import path, and adds it to the plugins that come with Trama. */
export async function generatePlugin(tree: Tree, { name }: { name: string }): Promise<void> {
  const names = pluginNamesOf(name);
  if (tree.exists(`libs/${name}`)) throw new Error(`libs/${name} exists.`);
  const read = (path: string): string => tree.read(path, 'utf8') ?? '';
  const write = async (path: string, source: string): Promise<void> =>
    tree.write(path, await format(source, { ...(await resolveConfig(inProject(path))), filepath: path }));

  for (const [path, source] of Object.entries(libraryFiles(names)))
    await write(`libs/${name}/${path}`, source);

  const config = JSON.parse(read(PATHS_FILE)) as { compilerOptions: { paths: Record<string, string[]> } };
  config.compilerOptions.paths[`@trama/${name}`] = [`./libs/${name}/src/index.ts`];
  await write(PATHS_FILE, jsonSource(config));

  const plugin = `${names.namespace}Plugin`;
  const listed = read(LIST_FILE).replace(/,?\s*\];\s*$/, `, ${plugin}];\n`);
  await write(LIST_FILE, `import { ${plugin} } from '@trama/${name}';\n${listed}`);
}
