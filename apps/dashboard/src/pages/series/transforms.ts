import { groupBy, sumOf } from '../../api/rows';
import { dateOfPeriod } from '../../charts/periods';

export interface Observation {
  period: string;
  value: number | null;
}

export interface Observed {
  frequency: string;
  observations: readonly Observation[];
}

export const TRANSFORMS = ['level', 'change', 'yearly', 'average', 'index'] as const;
export type Transform = (typeof TRANSFORMS)[number];

const PER_YEAR = new Map([
  ['ANNUAL', 1],
  ['QUARTERLY', 4],
  ['MONTHLY', 12],
]);

/** Lags go by the calendar and not by position, so a missing period gives no figure instead of a wrong one. */
export function transformed(series: Observed, transform: Transform, baseYear = ''): Observation[] {
  const perYear = PER_YEAR.get(series.frequency);
  const byDate = new Map(
    series.observations.map(({ period, value }) => [Number(dateOfPeriod(period)), value]),
  );
  const before = (period: string, months: number): number | null => {
    const date = dateOfPeriod(period) ?? new Date(NaN);
    const earlier = new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() - months, date.getUTCDate()));
    // 29 February has no day a year before.
    return earlier.getUTCDate() === date.getUTCDate() ? (byDate.get(Number(earlier)) ?? null) : null;
  };
  const base = yearMeans(series).get(baseYear) ?? null;
  // A ratio to a base that is not positive has no useful meaning.
  const ratio = (value: number | null, to: number | null, less: number): number | null =>
    value === null || to === null || to <= 0 ? null : 100 * (value / to - less);

  const valueOf = ({ period, value }: Observation, at: number): number | null => {
    switch (transform) {
      case 'level':
        return value;
      case 'change':
        // Daily series skip weekends, so there the period before is the observation before.
        return ratio(
          value,
          perYear ? before(period, 12 / perYear) : (series.observations[at - 1]?.value ?? null),
          1,
        );
      case 'yearly':
        return ratio(value, before(period, 12), 1);
      case 'index':
        return ratio(value, base, 0);
      case 'average': {
        if (!perYear) return null;
        const year = Array.from({ length: perYear }, (_, lag) => before(period, (lag * 12) / perYear));
        return year.every((each) => each !== null) ? sumOf(year) / perYear : null;
      }
    }
  };
  return series.observations.map((observation, at) => ({
    period: observation.period,
    value: valueOf(observation, at),
  }));
}

/** The mean of each year that has all its periods; for a daily series, some day of every month. */
export function yearMeans({ frequency, observations }: Observed): Map<string, number> {
  const years = groupBy(
    observations.filter(({ value }) => value !== null),
    ({ period }) => period.slice(0, 4),
  );
  const isWhole = (own: Observation[]): boolean =>
    new Set(own.map(({ period }) => period.slice(0, 7))).size === (PER_YEAR.get(frequency) ?? 12);
  return new Map(
    [...years]
      .filter(([, own]) => isWhole(own))
      .map(([year, own]) => [year, sumOf(own.map(({ value }) => value ?? 0)) / own.length]),
  );
}

/** Adds an empty observation wherever periods are skipped, so that a line does not bridge the gap. */
export function withGaps({ frequency, observations }: Observed): Observation[] {
  const perYear = PER_YEAR.get(frequency);
  const yearsAt = (at: number): number =>
    Number(dateOfPeriod(observations[at].period)) / (365.25 * 86_400_000);
  return observations.flatMap((observation, at) =>
    perYear && at > 0 && (yearsAt(at) - yearsAt(at - 1)) * perYear > 1.5
      ? [{ ...observation, value: null }, observation]
      : [observation],
  );
}
