import { currentLocale, t } from '../../locale/language';

function fixed(value: number, decimals: number, signDisplay: 'exceptZero' | 'auto'): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const rounded = Number(value.toFixed(decimals)) + 0;
  return rounded.toLocaleString(currentLocale(), { ...digits, signDisplay }).replace('-', '−');
}

/** One decimal: an estimate of growth has no more. */
export const growth = (value: number): string => `${fixed(value, 1, 'auto')}%`;

export const points = (value: number, sign: 'exceptZero' | 'auto' = 'exceptZero'): string =>
  `${fixed(value, 2, sign)}\u00a0${t('pp', 'p.p.')}`;

export const pointsUnit = (): string => t('percentage points', 'pontos percentuais');

export const periodName = (period: string): string => period.replace('Q', t('Q', 'T'));

export function dayName(day: string): string {
  return new Date(day).toLocaleDateString(currentLocale(), { dateStyle: 'long', timeZone: 'UTC' });
}
