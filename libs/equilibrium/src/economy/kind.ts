import { counted } from '@trama/model';
import { defineKind } from '@trama/plugin-sdk';
import { checkEconomy } from './check';
import { domesticRegionsOf, type Economy } from './economy';
import { parameterRows } from './parameters';

export const ECONOMY = defineKind<Economy>({
  name: 'economy',
  description: 'The trade, technology, spending and taxes of a world of regions, for the equilibrium model.',
  version: 1,
  check: checkEconomy,
  summarise(economy) {
    const { regions, sectors, year, unit, tariffSchedules } = economy;
    const size = `${counted(regions.length, 'region')} (${domesticRegionsOf(economy).length} domestic) × ${counted(sectors.length, 'sector')}`;
    const schedules = tariffSchedules.map(({ code }) => code).join(', ');
    return [size, year, unit].filter(Boolean).join(', ') + (schedules && `; tariff schedules: ${schedules}`);
  },
  catalogue: ({ regions, sectors }) => ({ regions, sectors }),
  exports: [
    { name: 'parameters', description: 'Every label, share and rate, one to a row.', rows: parameterRows },
  ],
});
