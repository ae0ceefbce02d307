import {
  cellAt,
  headerWords,
  isBlank,
  isTotalLabel,
  labelAt,
  looksLikePeriod,
  monthOf,
  quarterOf,
  textOf,
} from '@trama/files';
import type { FrameColumn } from './columns';
import type { Frame } from './frame';
import { SAMPLE_ROWS } from './rows';

const HEADERS = {
  period:
    /^(?:ref |reference )?(?:periodo?|date|data|time|tempo|time period|observation date|dia|day|competencia|referencia|data de referencia|ano mes|mes ano|year month|year|ano|month|mes|quarter|trimestre)$/,
  year: /^(?:year|ano)$/,
  month: /^(?:month|mes)$/,
  quarter: /^(?:quarter|qtr|trimestre|trim)$/,
  day: /^(?:day|dia)$/,
  value: /^(?:values?|valor|valores|obs value)$/,
  key: /^(?:key|chave|series?|variable|variavel|indicator|indicador|code|codigo|id|series (?:id|key|code)|codigo da serie)$/,
  name: /^(?:name|nome|label|description|descricao|series name|nome da serie)$/,
  unit: /^(?:units?|unidade|unidade de medida)$/,
  frequency: /^(?:frequency|frequencia)$/,
  region:
    /^(?:(?:cod|codigo) (?:d[ao] )?)?(?:region|regiao|uf|sigla|state|estado|municipio|municipality|country|pais|geo|localidade|territorio|unidade da federacao)(?: code)?$/,
  regionName:
    /^(?:(?:region|state|country|municipality) name|nome (?:d[ao] )?(?:regiao|uf|estado|municipio))$/,
  regionParent: /^region parent$/,
};

const LABEL_ROLES = ['key', 'name', 'unit', 'frequency', 'region', 'regionName', 'regionParent'] as const;
export type LabelRole = (typeof LABEL_ROLES)[number];

/** Periods in one column, or a year beside a quarter, a month, or a month and a day. */
export type PeriodColumns =
  | { period: FrameColumn }
  | { year: FrameColumn; quarter?: FrameColumn; month?: FrameColumn; day?: FrameColumn };

export interface SeriesLayout {
  /** Absent when the periods are the headers of the value columns. */
  time?: PeriodColumns;
  values: FrameColumn[];
  /** Whether the one value column is called "value" or the like, and so names no series. */
  isLong: boolean;
  labels: Partial<Record<LabelRole, FrameColumn>>;
  /** Text columns without a known role. They name the series if nothing else does. */
  others: FrameColumn[];
  /** False when the periods are bare numbers under a header that does not speak of time. */
  isLabelledAsSeries: boolean;
}

export function isHeader(role: keyof typeof HEADERS, { name }: FrameColumn): boolean {
  return HEADERS[role].test(headerWords(name));
}

/** How a frame would be read as time series, if it has periods at all. */
export function seriesLayoutOf(frame: Frame): SeriesLayout | undefined {
  const rows = frame.rows.slice(0, SAMPLE_ROWS);
  const texts = ({ index }: FrameColumn): string[] =>
    rows.map((row) => textOf(labelAt(frame.sheet, row, index))).filter(Boolean);
  const mostly = (column: FrameColumn, test: (text: string) => unknown): boolean =>
    texts(column).filter(test).length >= Math.max(1, texts(column).length / 2);
  const isWhole = (column: FrameColumn): boolean => texts(column).every((text) => /^\d+$/.test(text));
  const find = (role: keyof typeof HEADERS, test: (text: string) => unknown): FrameColumn | undefined =>
    frame.columns.find((column) => isHeader(role, column) && mostly(column, test));

  const across = frame.columns.filter(({ name }) => looksLikePeriod(name));
  const numeric = frame.columns.filter(({ type }) => type === 'number');
  const [year, month, quarter] = [
    find('year', looksLikePeriod),
    find('month', monthOf),
    find('quarter', quarterOf),
  ];
  const named = frame.columns
    .filter(
      (column) =>
        isHeader('period', column) && mostly(column, (text) => looksLikePeriod(text) || /^\d{5}$/.test(text)),
    )
    .sort((a, b) => new Set(texts(b)).size - new Set(texts(a)).size);
  const unnamed = frame.columns.find(
    (column, at) => (at === 0 || column.type === 'period') && mostly(column, looksLikePeriod),
  );

  if (named.length === 0 && across.length > 1 && across.length > numeric.length / 2) {
    // Whole numbers before the first period are codes. Any other number column must have a period for header.
    const values = frame.columns.filter(
      (column) =>
        across.includes(column) ||
        (numeric.includes(column) &&
          !isTotalLabel(column.name) &&
          !(column.index < across[0].index && isWhole(column)) &&
          texts(column).length > 0),
    );
    const rest = frame.columns.filter((column) => !values.includes(column));
    return {
      values,
      isLong: true,
      ...assignRoles(rest),
      isLabelledAsSeries: values.length <= across.length + across.length / 4,
    };
  }

  const period = named.at(0) ?? unnamed;
  if (!period) return undefined;
  const day = month && find('day', (text) => /^\d\d?$/.test(text));
  const time =
    year === period && (month ?? quarter) ? (month ? { year, month, day } : { year, quarter }) : { period };
  const calendar = [period, year, month, quarter, day];
  const rest = frame.columns.filter((column) => !calendar.includes(column));
  const value = rest.find((column) => isHeader('value', column));
  const repeats = (column: FrameColumn): boolean => new Set(texts(column)).size <= texts(column).length / 2;
  // Numbers under a header such as "indicator" are a series, unless they can only be codes.
  const isLabel = (column: FrameColumn): boolean => {
    if (column.type !== 'number') return true;
    if (!LABEL_ROLES.some((role) => isHeader(role, column))) return false;
    if (!value) return isHeader('region', column) && isWhole(column) && repeats(column);
    return isWhole(column) || rest.some(({ name }) => name === 'key');
  };
  const labelling = rest.filter((column) => column !== value && isLabel(column));
  const values = rest.filter((column) => !labelling.includes(column));
  if (values.length === 0) return undefined;
  const hasNoHeader = isBlank(cellAt(frame.sheet, frame.headerRow, period.index));
  return {
    time,
    values,
    isLong: values.length === 1 && value !== undefined,
    ...assignRoles(labelling),
    isLabelledAsSeries:
      named.length > 0 || hasNoHeader || (period.type !== 'number' && period.type !== 'code'),
  };
}

function assignRoles(columns: readonly FrameColumn[]): Pick<SeriesLayout, 'labels' | 'others'> {
  const labels: SeriesLayout['labels'] = {};
  for (const role of LABEL_ROLES) labels[role] = columns.find((column) => isHeader(role, column));
  return { labels, others: columns.filter((column) => !Object.values(labels).includes(column)) };
}
