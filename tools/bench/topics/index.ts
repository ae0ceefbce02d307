import type { Topic } from '../harness/topic';

/** Loaded on demand, so that one topic's imports do not count in another's memory. */
export const topics = new Map<string, () => Promise<Topic>>([
  ['dense', async () => (await import('./dense')).dense],
  ['dense-large', async () => (await import('./dense-large')).denseLarge],
  ['impact', async () => (await import('./impact')).impact],
  ['serving', async () => (await import('./serving')).serving],
  ['crowd', async () => (await import('./crowd')).crowd],
  ['startup', async () => (await import('./startup')).startup],
  ['scale', async () => (await import('./scale')).scale],
  ['invoices', async () => (await import('./invoices')).invoices],
  ['municipalities', async () => (await import('./municipalities')).municipalities],
  ['io-analysis', async () => (await import('./io-analysis')).ioAnalysis],
  ['feeds', async () => (await import('./feeds')).feeds],
  ['sam', async () => (await import('./sam')).sam],
  ['regression', async () => (await import('./regression')).regression],
  ['var', async () => (await import('./var')).vectorAutoregression],
  ['nowcasting', async () => (await import('./nowcasting')).nowcasting],
  ['equilibrium', async () => (await import('./equilibrium')).equilibrium],
]);

export async function loadTopic(name: string): Promise<Topic> {
  const load = topics.get(name);
  if (!load) throw new Error(`Unknown topic "${name}".`);
  return load();
}
