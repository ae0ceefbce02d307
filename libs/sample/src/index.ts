import { IO_TABLE } from '@trama/io-core';
import { caveat } from '@trama/model';
import { definePlugin, TABLE, TRAMA_VERSION } from '@trama/plugin-sdk';
import { SAMPLE_SAM } from '@trama/sam';
import { brazilSam } from './brazil-sam';
import { municipalities, quarterlyGdp } from './espirito-santo';
import { inventedEconomy } from './invented-economy';
import { inventedConsumption, inventedInstitutions, inventedSurvey } from './invented-institutions';
import { stateSelfSufficiency } from './self-sufficiency';

export { brazilSam, inventedEconomy };

const INVENTED = caveat(
  'INVENTED',
  'The regions and all the figures are invented, for trying methods. Do not cite them.',
);

export const samplePlugin = definePlugin({
  name: 'sample',
  version: TRAMA_VERSION,
  description: 'The datasets that a new store starts with.',
  samples: [
    { name: 'sample', make: () => ({ kind: IO_TABLE, data: inventedEconomy(), notes: [INVENTED] }) },
    { name: 'es-gdp', make: quarterlyGdp },
    { name: 'es-municipalities', make: municipalities },
    { name: 'state-self-sufficiency', make: stateSelfSufficiency },
    { name: SAMPLE_SAM, make: brazilSam },
    {
      name: 'sample-institutions',
      make: () => ({ kind: TABLE, data: inventedInstitutions(), notes: [INVENTED] }),
    },
    { name: 'sample-survey', make: () => ({ kind: TABLE, data: inventedSurvey(), notes: [INVENTED] }) },
    {
      name: 'sample-consumption',
      make: () => ({ kind: TABLE, data: inventedConsumption(), notes: [INVENTED] }),
    },
  ],
});
