// Invented national and regional accounts in IBGE's layouts, made from a known output of each state and activity.
import { saved, type Rows } from '../../ibge/__tests__/workbooks';
import { STATES } from '../../states/states';

export const total = (values: Iterable<number>) => [...values].reduce((a, b) => a + b, 0);
const columnSums = (rows: number[][]) => rows[0].map((_, j) => total(rows.map((row) => row[j])));

const factories = Array.from({ length: 48 }, (_, at) => String(1091 + 40 * at));
const GROUPS: [string, string[]][] = [
  ['Agricultura, inclusive apoio à agricultura', ['0191']],
  ['Pecuária', ['0192']],
  ['Produção florestal', ['0280']],
  ['Indústrias extrativas', ['0580']],
  ['Indústrias de transformação', factories],
  ['Eletricidade e gás', ['3500']],
  ['Construção', ['4180']],
  ['Comércio e reparação', ['4500', '4680']],
  ['Transporte, armazenagem e correio', ['4900']],
  ['Alojamento e alimentação', ['5500']],
  ['Informação e comunicação', ['5800']],
  ['Atividades financeiras', ['6480']],
  ['Atividades imobiliárias', ['6800']],
  ['Atividades profissionais', ['6980']],
  ['Administração e saúde públicas', ['8400', '8691']],
  ['Educação e saúde privadas', ['8592', '8692']],
  ['Artes, cultura e esporte', ['9080']],
  ['Serviços domésticos', ['9700']],
];
export const CODES = GROUPS.flatMap(([, codes]) => codes).sort();

/** Activities × states. The two activities of trade sit alike. */
export const OUTPUT = CODES.map((code) =>
  STATES.map((_, state) => 100 * (1 + ((Number(code === '4500' ? 4680 : code) * (state + 3)) % 7))),
);
const INPUT_RATE = (code: string) => (code === '9700' ? 0 : 0.34);
const NATIONAL = OUTPUT.map(total);

export function nationalBooks(year: number) {
  const headings = [...CODES.map((code) => `${code}\nAtividade ${code}`), 'Total\ndo produto'];
  const withTotal = (row: number[]) => [...row, total(row)];
  const sheet = (title: string, caption: string, columns: (string | null)[], figures: number[][]): Rows => [
    [`${title} de bens e serviços - ${year}`],
    [],
    ['Código\ndo\nproduto', 'Descrição do produto', `${caption} (valores correntes em 1 000 000 R$)`],
    [null, null, ...columns],
    [],
    ...CODES.map((code, i) => [`${code}1`, `Produto ${code}`, ...figures[i]]),
    ['Total', null, ...columnSums(figures)],
  ];
  const use = CODES.map(() => CODES.map((code, j) => (NATIONAL[j] * INPUT_RATE(code)) / 68));
  const supplied = NATIONAL.map((output) => output + 2000);
  const final = use.map((row, i) => {
    const rest = supplied[i] - total(row);
    return [...[0.1, 0.2, 0, 0.5, 0.2, 0].map((share) => share * rest), rest, supplied[i]];
  });
  const valueAdded = CODES.map((code, j) => NATIONAL[j] * (1 - INPUT_RATE(code)));
  const operations = {
    'Valor adicionado bruto ( PIB )': valueAdded,
    Remunerações: valueAdded.map((value) => value / 2),
    'Excedente operacional bruto e rendimento misto bruto': valueAdded.map((value) => value / 2),
    'Valor da produção': NATIONAL,
    'Fator trabalho (ocupações)': NATIONAL.map((output) => 3 * output),
  };
  const [resources, uses] = ['Tabela 1 - Recursos', 'Tabela 2 - Usos'];
  const supplyHeadings = [
    'Oferta total a preço de consumidor',
    'Margem de comércio',
    'Margem de transporte',
    'Total de impostos líquidos de subsídios',
    'Oferta total a preço básico',
  ];
  const finalHeadings = [
    'Exportação',
    'Consumo do governo',
    'Consumo das ISFLSF',
    'Consumo das famílias',
    'Formação bruta de capital fixo',
    'Variação de estoque',
    'Demanda final',
    'Demanda total',
  ];
  return [
    saved('first.xls', {
      a: sheet(
        resources,
        'Oferta de bens e serviços',
        supplyHeadings,
        supplied.map((value) => [value, 0, 0, 0, value]),
      ),
      b: sheet(
        resources,
        'Produção das atividades',
        headings,
        NATIONAL.map((output, i) => withTotal(CODES.map((_, j) => (i === j ? output : 0)))),
      ),
      c: sheet(
        resources,
        'Importação de bens e serviços',
        [null],
        CODES.map(() => [2000]),
      ),
    }),
    saved('second.xls', {
      a: sheet(uses, 'Consumo intermediário das atividades', headings, use.map(withTotal)),
      b: sheet(uses, 'Demanda final', finalHeadings, final),
      c: [
        [`${uses} de bens e serviços - ${year}`],
        [],
        ['Operações', 'Componentes do valor adicionado'],
        [null, ...headings],
        [],
        ...Object.entries(operations).map(([name, row]) => [name, ...withTotal(row)]),
      ],
    }),
  ];
}

export function regionalRows(year: number, states = STATES): Rows {
  return states.flatMap(({ name, code }) =>
    GROUPS.flatMap(([heading, codes]) => {
      const output = total(
        codes.map((each) => OUTPUT[CODES.indexOf(each)][STATES.findIndex((state) => state.code === code)]),
      );
      const bought = output * INPUT_RATE(codes[0]);
      const measures = {
        'Valor Bruto da Produção': output,
        'Consumo intermediário': bought || null,
        'Valor Adicionado Bruto': output - bought,
      };
      return Object.entries(measures).flatMap(([measure, value]) => [
        [measure],
        [name.toUpperCase(), heading],
        ['ANO', 'VALOR A PREÇO CORRENTE'],
        [year, value],
      ]);
    }),
  );
}
