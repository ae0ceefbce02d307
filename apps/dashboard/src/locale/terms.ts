import { currentLanguage, t } from './language';
import { formatNumber } from './numbers';

/** Names that recur in the API: fields, variables, kinds and enum values. */
const TERMS = new Map<string, [english: string, portuguese: string]>(
  Object.entries({
    output: ['Output', 'Produção'],
    valueAdded: ['Value added', 'Valor adicionado'],
    income: ['Income', 'Renda'],
    jobs: ['Jobs', 'Empregos'],
    imports: ['Imports', 'Importações'],
    exports: ['Exports', 'Exportações'],
    productTaxes: ['Taxes on products', 'Impostos sobre produtos'],
    energy: ['Energy', 'Energia'],
    co2: ['CO₂', 'CO₂'],
    initial: ['Initial', 'Inicial'],
    direct: ['Direct', 'Direto'],
    indirect: ['Indirect', 'Indireto'],
    induced: ['Induced', 'Induzido'],
    baseline: ['Baseline', 'Nível de base'],
    percent: ['Percent', 'Percentual'],
    spillover: ['Spillover', 'Transbordamento'],
    ratio: ['Ratio', 'Razão'],
    power: ['Power', 'Poder'],
    sensitivity: ['Sensitivity', 'Sensibilidade'],
    class: ['Class', 'Classe'],
    dataset: ['Dataset', 'Conjunto de dados'],
    variable: ['Variable', 'Variável'],
    variables: ['Variables', 'Variáveis'],
    closure: ['Closure', 'Fechamento'],
    propensityToConsume: ['Propensity to consume', 'Propensão a consumir'],
    shocks: ['Shocks', 'Choques'],
    amount: ['Amount', 'Valor'],
    value: ['Value', 'Valor'],
    unit: ['Unit', 'Unidade'],
    name: ['Name', 'Nome'],
    code: ['Code', 'Código'],
    year: ['Year', 'Ano'],
    region: ['Region', 'Região'],
    regions: ['Regions', 'Regiões'],
    regionName: ['Region', 'Região'],
    regionCode: ['Region code', 'Código da região'],
    sector: ['Sector', 'Setor'],
    sectors: ['Sectors', 'Setores'],
    sectorName: ['Sector', 'Setor'],
    sectorCode: ['Sector code', 'Código do setor'],
    series: ['Series', 'Série'],
    period: ['Period', 'Período'],
    date: ['Date', 'Data'],
    rows: ['Rows', 'Linhas'],
    totals: ['Totals', 'Totais'],
    cells: ['Cells', 'Células'],
    estimate: ['Estimate', 'Estimativa'],
    lower: ['Lower', 'Limite inferior'],
    upper: ['Upper', 'Limite superior'],
    seed: ['Seed', 'Semente'],
    draws: ['Draws', 'Sorteios'],
    tolerance: ['Tolerance', 'Tolerância'],
    iterations: ['Iterations', 'Iterações'],
    maxIterations: ['Most iterations', 'Máximo de iterações'],
    sheet: ['Sheet', 'Planilha'],
    encoding: ['Encoding', 'Codificação'],
    delimiter: ['Delimiter', 'Separador'],
    dateOrder: ['Date order', 'Ordem da data'],
    brazil: ['Brazil', 'Brasil'],
    'io-table': ['Input-output table', 'Matriz insumo-produto'],
    'supply-use': ['Supply and use tables', 'Tabelas de recursos e usos'],
    'time-series': ['Time series', 'Séries temporais'],
    sam: ['Social accounting matrix', 'Matriz de contabilidade social'],
    table: ['Table', 'Tabela'],
    KEY: ['Key sector', 'Setor-chave'],
    BACKWARD: ['Pulls suppliers', 'Puxa fornecedores'],
    FORWARD: ['Supplies others', 'Abastece os demais'],
    WEAK: ['Weakly linked', 'Pouco encadeado'],
    ANNUAL: ['Annual', 'Anual'],
    QUARTERLY: ['Quarterly', 'Trimestral'],
    MONTHLY: ['Monthly', 'Mensal'],
    DAILY: ['Daily', 'Diária'],
  } satisfies Record<string, [string, string]>),
);

/** The wording of a known code. Any other is the user's own, and stays as it is. */
export function termOf(code: string): string {
  const term = TERMS.get(code);
  return term ? t(...term) : code;
}

/** A heading for a field of the API: `standardError` becomes "Standard error". */
export function titleOf(field: string): string {
  if (TERMS.has(field)) return termOf(field);
  const words = field.replace(/(?<=[a-z\d])(?=[A-Z])|[-_]/g, ' ').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

const UNIT_WORDS = new Map([
  ['thousand', 'mil'],
  ['million', 'milhões'],
  ['billion', 'bilhões'],
  ['trillion', 'trilhões'],
  ['jobs', 'empregos'],
  ['per', 'por'],
]);

export function unitOf(unit: string): string {
  return currentLanguage() === 'pt' ? unit.replace(/\p{L}+/gu, (word) => UNIT_WORDS.get(word) ?? word) : unit;
}

const SCALES = ['thousand', 'million', 'billion', 'trillion'];

/** A figure with its unit, as it is said: "R$ 12.5 billion" for 12,500 of "R$ million", or "340 jobs". */
export function quantity(value: number, unit: string): string {
  const [, currency, scale] = /^(\p{Lu}*\p{Sc}) ?(.*)$/u.exec(unit) ?? [];
  const size = Math.abs(value);
  if (!currency) return `${formatNumber(value)} ${unitOf(unit)}`.trim();
  const larger = SCALES.includes(scale) && SCALES[SCALES.indexOf(scale) + 1];
  if (larger && size >= 1000) return quantity(value / 1000, `${currency} ${larger}`);
  // Three decimals would look like thousands to a reader of the other language.
  const figure = formatNumber(size, size < 10 && SCALES.includes(scale) ? 3 : 4);
  const space = currency.length === 1 ? t('', '\u00a0') : '\u00a0';
  const said = size < 2 ? unitOf(scale).replace('ões', 'ão') : unitOf(scale);
  return `${value < 0 ? '−' : ''}${currency}${space}${figure} ${said}`.trim();
}

/** For searching and matching: no accents and no case. */
export function fold(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}
