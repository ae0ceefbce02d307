// The three services on one local server, with their limits and invented figures.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export type Answer = [status: number, body: unknown];

const DAY = 86_400_000;
const SETTINGS = ['TRAMA_SGS_URL', 'TRAMA_SIDRA_URL', 'TRAMA_AGREGADOS_URL', 'TRAMA_IPEADATA_URL'];
const MONTHS = 'janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro';

export const state = {
  requests: [] as string[],
  /** Added to every SGS value, as a revision would be. */
  revision: 0,
  cap: 50_000,
  /** Answers in the service's place, if it wishes. */
  intercept: undefined as ((path: string) => Answer | undefined) | undefined,
};

/** 7001 is daily, with nothing from 2000 to 2009; 7002 is quarterly. */
export const SGS_DAYS: Record<string, number[]> = {
  7001: Array.from({ length: 2200 }, (_, at) => Date.UTC(1995, 0, 2) / DAY + 5 * at).filter(
    (day) => !new Date(day * DAY).toISOString().startsWith('200'),
  ),
  7002: Array.from({ length: 60 }, (_, at) => Date.UTC(2010, 3 * at, 1) / DAY),
};

function sgs(code: string, isLatest: boolean, query: URLSearchParams): Answer {
  const dayOf = (name: string): number =>
    Date.parse(query.get(name)?.split('/').reverse().join('-') ?? '') / DAY;
  const [start, end] = [dayOf('dataInicial'), dayOf('dataFinal')];
  if (!isLatest && code === '7001' && !(end - start <= 3652)) {
    return [406, { error: 'O sistema aceita uma janela de consulta de, no máximo, 10 anos' }];
  }
  const all = SGS_DAYS[code] ?? [];
  const reach = code === '7002' ? 89 : 0;
  const days = isLatest ? all.slice(-20) : all.filter((day) => day + reach >= start && day <= end);
  if (days.length === 0) {
    return [404, { erro: { statusCode: 404, detail: 'br.gov.bcb.SGSNegocioException: Value(s) not found' } }];
  }
  const rows = days.map((day) => ({
    data: new Date(day * DAY).toISOString().slice(0, 10).split('-').reverse().join('/'),
    valor: (day / 100 + state.revision).toFixed(2),
  }));
  return [200, rows];
}

/** The metadata end a month before the values do. */
const METADATA = {
  id: 900,
  periodicidade: { frequencia: 'mensal', inicio: 202201, fim: 202311 },
  nivelTerritorial: { Administrativo: ['N1', 'N3'] },
  variaveis: [{ id: 1 }, { id: 2 }],
  classificacoes: [{ id: 5, categorias: [{ id: 51 }, { id: 52 }] }],
};

function sidra(path: string): Answer {
  const parts = path.split('/').slice(2);
  const asked = (name: string, all: string[]): string[] => {
    const list = parts[parts.indexOf(name) + 1];
    return list === 'all' ? all : list.split(',');
  };
  const [first, last] = asked('p', ['000000-999999'])[0].split('-');
  const periods = ['2022', '2023']
    .flatMap((year) =>
      MONTHS.split(' ').map((month, at) => [`${year}${String(at + 1).padStart(2, '0')}`, `${month} ${year}`]),
    )
    .filter(([code]) => code >= first && code <= last);
  const names: Record<string, string> = { 1: 'Brasil', 32: 'Espírito Santo', 35: 'São Paulo' };
  const level = parts.includes('n1') ? 'Brasil' : 'Unidade da Federação';
  const rows = (level === 'Brasil' ? ['1'] : asked('n3', ['32', '35'])).flatMap((place) =>
    asked('v', ['1', '2']).flatMap((variable) =>
      asked('c5', ['51', '52']).flatMap((category) =>
        periods.map(([code, name]) => ({
          ...{ NN: level, MN: 'Toneladas', V: `${code}.${place}${variable}${category}` },
          ...{ D1C: place, D1N: names[place], D2C: variable, D2N: `Medida ${variable}` },
          ...{ D3C: code, D3N: name, D4C: category, D4N: `Produto ${category}` },
        })),
      ),
    ),
  );
  if (rows.length > state.cap) {
    return [400, `Quantidade de valores solicitados: ${rows.length} excedeu o limite: ${state.cap}`];
  }
  return [200, [{ V: 'Valor', D1N: level, D2N: 'Variável', D3N: 'Mês', D4N: 'Produto' }, ...rows]];
}

function ipeadata(path: string): Answer {
  const SERCODIGO = 'TOY_PIB';
  if (!path.includes(SERCODIGO)) return [200, { value: [] }];
  if (path.includes('Metadados')) {
    const entry = { SERCODIGO, SERNOME: 'Produto', PERNOME: 'Anual', UNINOME: 'R$', MULNOME: 'mil' };
    return [200, { value: [{ ...entry, SERATUALIZACAO: '2024-03-05T23:10:00-03:00' }] }];
  }
  const places = [
    ['Brasil', '0'],
    ['Regiões', '3'],
    ['Estados', '28'],
    ['Municípios', '3205309'],
  ];
  const value = places.flatMap(([NIVNOME, TERCODIGO]) =>
    [2019, 2020, 2021].map((year) => ({
      ...{ SERCODIGO, NIVNOME, TERCODIGO, VALDATA: `${year}-01-01T00:00:00-02:00` },
      VALVALOR: year === 2021 ? null : year + Number(TERCODIGO),
    })),
  );
  return [200, { value }];
}

function answerTo({ pathname, searchParams }: URL): Answer {
  const code = /bcdata\.sgs\.(\d+)/.exec(pathname)?.[1];
  if (code) return sgs(code, pathname.endsWith('/ultimos/20'), searchParams);
  if (pathname === '/api/v3/agregados/900/metadados') return [200, METADATA];
  if (pathname.startsWith('/values/t/900/')) return sidra(pathname);
  return pathname.startsWith('/api/odata4/') ? ipeadata(pathname) : [404, 'Not found'];
}

/** Points every setting at the server, and gives the function that stops it. */
export async function startServices(): Promise<() => void> {
  const server = createServer(({ url = '' }, response) => {
    state.requests.push(url);
    const [status, body] = state.intercept?.(url) ?? answerTo(new URL(url, 'http://127.0.0.1'));
    response.writeHead(status).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  for (const name of SETTINGS)
    process.env[name] = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return () => {
    server.close().closeAllConnections();
    for (const name of SETTINGS) Reflect.deleteProperty(process.env, name);
  };
}
