// Stands in for every publisher: IBGE's archives are the real ones, and the series are invented.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename } from 'node:path';
import { IBGE_ARCHIVES } from './real-files';

const SETTINGS = ['IBGE', 'SGS', 'SIDRA', 'AGREGADOS', 'IPEADATA'].map((name) => `TRAMA_${name}_URL`);
const MONTHS = { '01': 'janeiro', '02': 'fevereiro', '03': 'março' };

export interface Mirror {
  /** Every setting that says where to download from. */
  settings: Record<string, string>;
  stop: () => Promise<void>;
}

export async function startMirror(): Promise<Mirror> {
  const server = createServer(({ url = '' }, response) => {
    const path = decodeURIComponent(url.split('?')[0]);
    const body = IBGE_ARCHIVES.get(basename(path))?.() ?? JSON.stringify(seriesAt(path));
    response.writeHead(body ? 200 : 404).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    settings: Object.fromEntries(SETTINGS.map((name) => [name, url])),
    stop: () => server[Symbol.asyncDispose](),
  };
}

function seriesAt(path: string): unknown {
  const months = Object.keys(MONTHS);
  const SERCODIGO = /'(\w+)'/.exec(path)?.[1];
  if (path.includes('/bcdata.sgs.'))
    return months.map((month) => ({ data: `01/${month}/2024`, valor: '1.5' }));
  if (path.includes('/Metadados(')) return { value: [{ SERCODIGO, SERNOME: 'Invented', PERNOME: 'Mensal' }] };
  if (path.includes('/ValoresSerie('))
    return {
      value: months.map((month) => ({
        SERCODIGO,
        VALDATA: `2024-${month}-01T00:00:00-03:00`,
        VALVALOR: 1.5,
      })),
    };
  if (path === '/api/v3/agregados/8888/metadados') {
    return {
      id: 8888,
      periodicidade: { frequencia: 'mensal', inicio: 202401, fim: 202403 },
      nivelTerritorial: { Administrativo: ['N1', 'N3'] },
      variaveis: [{ id: 12606 }],
      classificacoes: [{ id: 544, categorias: [{ id: 129314 }] }],
    };
  }
  return path.startsWith('/values/t/8888/') ? sidraValues(path.includes('/n1/')) : undefined;
}

function sidraValues(isNational: boolean): object[] {
  const [level, D1C, D1N] = isNational
    ? ['Brasil', '1', 'Brasil']
    : ['Unidade da Federação', '32', 'Espírito Santo'];
  const series = {
    NN: level,
    MN: 'Número-índice',
    D1C,
    D1N,
    D2C: '12606',
    D2N: 'Invented',
    D4C: '129314',
    D4N: 'All',
  };
  return [
    { V: 'Valor', D1N: level, D2N: 'Variável', D3N: 'Mês', D4N: 'Atividade' },
    ...Object.entries(MONTHS).map(([month, name]) => ({
      ...series,
      D3C: `2024${month}`,
      D3N: `${name} 2024`,
      V: '100',
    })),
  ];
}
