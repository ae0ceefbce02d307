// Builds the package: `main.ts STEP` runs one step, and no argument runs them all in order.
export {};

const steps = new Map<string, () => Promise<void>>([
  ['kernels', async () => (await import('./kernels')).buildKernels()],
  ['clients', async () => (await import('./clients')).buildClients()],
  ['graphiql', async () => (await import('./graphiql')).buildGraphiql()],
  ['dashboard', async () => (await import('./dashboard')).buildDashboard()],
  ['bundle', async () => (await import('./bundle')).buildBundle()],
  ['declarations', async () => (await import('./declarations')).buildDeclarations()],
]);

const requested = process.argv.slice(2);
for (const name of requested.length > 0 ? requested : steps.keys()) {
  const step = steps.get(name);
  if (!step) throw new Error(`Unknown build step "${name}". The steps are ${[...steps.keys()].join(', ')}.`);
  await step();
}
