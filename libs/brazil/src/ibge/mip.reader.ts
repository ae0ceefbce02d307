import { defineReader, Fit } from '@trama/plugin-sdk';
import { detectSheets, EDITION_OPTIONS } from './edition';
import { readMip } from './mip';
import { isMip } from './sheets';

export const mipReader = defineReader({
  format: 'ibge-mip',
  description:
    "IBGE's input-output matrices (Matriz de insumo-produto). With the use table of the same year, " +
    'it adds income, jobs and the other parts of value added.',
  options: EDITION_OPTIONS,
  detect: async (files, options) =>
    (await detectSheets(files, options)).some(isMip) ? Fit.CERTAIN : Fit.NONE,
  read: readMip,
});
