import type { Topic } from '../topic';

/** Each topic is loaded only when it is run. */
export const topics = new Map<string, () => Promise<Topic>>([
  ['sample', async () => (await import('./sample')).sampleTopic],
  ['io-layouts', async () => (await import('./io-layouts')).ioLayoutsTopic],
  ['ibge', async () => (await import('./ibge')).ibgeTopic],
  ['brazil', async () => (await import('./brazil')).brazilTopic],
  ['trade', async () => (await import('./trade')).tradeTopic],
  ['invoices', async () => (await import('./invoices')).invoicesTopic],
  ['supply-use', async () => (await import('./supply-use')).supplyUseTopic],
  ['linkages', async () => (await import('./linkages')).linkagesTopic],
  ['complex', async () => (await import('./complex')).complexTopic],
  ['sam', async () => (await import('./sam')).samTopic],
  ['sam-build', async () => (await import('./sam-build')).samBuildTopic],
  ['nist', async () => (await import('./nist')).nistTopic],
  ['convergence', async () => (await import('./convergence')).convergenceTopic],
  ['regional', async () => (await import('./regional')).regionalTopic],
  ['ijsn-series', async () => (await import('./ijsn-series')).ijsnSeriesTopic],
  ['nowcasting', async () => (await import('./nowcasting')).nowcastingTopic],
  ['series-files', async () => (await import('./series-files')).seriesFilesTopic],
  ['benchmarking', async () => (await import('./benchmarking')).benchmarkingTopic],
  ['quarterly-gdp', async () => (await import('./seasonal-gdp')).quarterlyGdpTopic],
  ['nafta', async () => (await import('./nafta')).naftaTopic],
  ['equilibrium', async () => (await import('./equilibrium')).equilibriumTopic],
]);
