// Publishers' files, from the shared folder, under the names that the docs use.
import { existsSync, readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { inShared } from '../paths';

export type Contents = () => Uint8Array | string | Promise<Uint8Array>;

function shared(path: string): () => Uint8Array {
  return () => readFileSync(inShared('data', path));
}

/** IBGE's archive holds every year. This one holds those that the docs ask for. */
function nationalArchive(): Uint8Array {
  const names = [2015, 2019, 2021].flatMap((year) => [`68_tab1_${year}.xls`, `68_tab2_${year}.xls`]);
  return zipSync(Object.fromEntries(names.map((name) => [name, shared(`ibge/${name}`)()])), { level: 0 });
}

const regionalArchive = shared('ibge-contas-regionais/contas_regionais_2021.zip');

export const IBGE_ARCHIVES = new Map<string, () => Uint8Array>([
  ['nivel_68_2010_2021_xls.zip', nationalArchive],
  ['Conta_da_Producao_2010_2021_xls.zip', regionalArchive],
]);

const RENAMED = new Map<string, Contents>([
  ...IBGE_ARCHIVES,
  ['national.zip', nationalArchive],
  ['regional.zip', regionalArchive],
  ['rais.xlsx', shared('employment/Emprego_UF_2015.xlsx')],
  ['comexstat.xlsx', shared('comexstat/Exportacao_mundo_estados_2024.xlsx')],
  ['ncm.xls', shared('concordances/TradutorNCM.xls')],
  ['cnae.csv', shared('concordances/Tradutor_Atividade_CNAE.csv')],
  ['ethiopia.csv', shared('sam/IFPRI_SAM_ETH_2022_SAM.csv')],
  ['cei-2015.csv', shared('ibge/CEI2015_extract.csv')],
  ['sale-1.xml', shared('nfe/35180834128745000152550010000476491552806942-nfe.xml')],
  ['sale-2.xml', shared('nfe/35180834128745000152550010000476861118934859-nfe.xml')],
]);

export function realFile(name: string): Contents | undefined {
  const path = ['ibge', 'timeseries/sidra', 'timeseries/bcb-sgs']
    .map((folder) => `${folder}/${name}`)
    .find((candidate) => existsSync(inShared('data', candidate)));
  return RENAMED.get(name) ?? (path === undefined ? undefined : shared(path));
}
