/* global module */
// Nx loads generators with require, so this hands over to the TypeScript one.
module.exports = async (tree, options) => {
  const { tsImport } = await import('tsx/esm/api');
  const { pathToFileURL } = await import('node:url');
  const { generatePlugin } = await tsImport('./plugin.ts', pathToFileURL(module.filename).href);
  await generatePlugin(tree, options);
};
