// What the page asks, as its address holds it, and the inputs of the three methods that answer it.
import type { SeriesLabel } from '../../api/catalogue';
import type { RowSource } from '../../api/rows';
import { t } from '../../locale/language';

export interface Question {
  /** As dataset/key. */
  target: string;
  targetTransform: string;
  indicators: { series: string; transform: string }[];
  model: string;
  /** The first period of the sample, or empty for all of it. */
  from: string;
}

export interface Edge {
  key: string;
  name: string;
  isTarget: boolean;
  frequency: string;
  firstPeriod: string;
  lastPeriod: string;
  gaps: number;
  ageDays: number;
}

export const LEVEL = 0.9;

const SAMPLE: Question = {
  target: 'sample-activity/gdp',
  targetTransform: 'GROWTH',
  indicators: ['activity', 'industry', 'retail', 'services', 'exports', 'net-hires'].map((key) => ({
    series: `sample-activity/${key}`,
    transform: key === 'net-hires' ? 'CUMULATED' : 'GROWTH',
  })),
  model: 'DYNAMIC_FACTOR',
  from: '',
};

export const BLANK: Question = { ...SAMPLE, target: '', indicators: [] };

export function sampleAmong(labels: readonly SeriesLabel[]): Question | undefined {
  return labels.some(({ reference }) => reference === SAMPLE.target) ? SAMPLE : undefined;
}

/** Undefined if the address does not hold a whole question. */
export function questionOf(written: unknown): Question | undefined {
  const hasTexts = (value: unknown, names: string[]): boolean =>
    names.every((name) => typeof (value as Record<string, unknown> | null | undefined)?.[name] === 'string');
  if (!hasTexts(written, ['target', 'targetTransform', 'model', 'from'])) return undefined;
  const { indicators } = written as { indicators: unknown };
  const isWhole =
    Array.isArray(indicators) &&
    indicators.length > 0 &&
    indicators.every((each) => hasTexts(each, ['series', 'transform']));
  return isWhole ? (written as Question) : undefined;
}

export const datasetOf = (reference: string): string => reference.split('/')[0];

const keyOf = (reference: string): string => reference.slice(reference.indexOf('/') + 1);

/** With `edge`, past days are replayed with today's delays, less half a month so that the length of a month cannot matter. */
export function inputOf(
  { target, targetTransform, indicators, from }: Question,
  edge: readonly Edge[] = [],
): object {
  const dataset = datasetOf(indicators[0].series);
  const delayOf = (row?: Edge): number | undefined => row && Math.max(0, row.ageDays - 15);
  return {
    dataset,
    include: indicators.map(({ series }) => series).filter((series) => datasetOf(series) !== dataset),
    target,
    targetTransform,
    targetDelayDays: delayOf(edge.find(({ isTarget }) => isTarget)),
    indicators: indicators.map(({ series, transform }) => ({
      term: keyOf(series),
      transform,
      delayDays: delayOf(edge.find(({ key, isTarget }) => !isTarget && key === keyOf(series))),
    })),
    from: from.trim() || undefined,
  };
}

const INPUT_TYPES = { nowcast: 'NowcastInput', news: 'NowcastNewsInput', backtest: 'NowcastBacktestInput' };

/** A method's answer comes under `nowcasting.result`. */
export function sourceOf(
  method: keyof typeof INPUT_TYPES,
  input: object,
  fields: string,
  rows: string,
): RowSource {
  return {
    query: `query ($input: ${INPUT_TYPES[method]}!) {\n  nowcasting {\n    result: ${method}(input: $input) {\n      ${fields}\n      notes { code message }\n    }\n  }\n}`,
    variables: { input },
    rows: `nowcasting.result.${rows}`,
  };
}

export const modelNames = (): Map<string, string> =>
  new Map([
    ['DYNAMIC_FACTOR', t('Dynamic factor', 'Fator dinâmico')],
    ['TWO_STEP', t('Two-step factor', 'Fator em dois passos')],
    ['BRIDGE', t('Bridge equations', 'Equações-ponte')],
    ['COMBINATION', t('Combination of the three', 'Combinação dos três')],
    ['INDICATOR', t('First indicator as it is', 'Primeiro indicador, sem ajuste')],
    ['MEAN', t('Past mean', 'Média histórica')],
    ['LAST_VALUE', t('Last official figure', 'Último dado oficial')],
    ['AUTOREGRESSION', t('Autoregression', 'Autorregressão')],
  ]);
