/** The first day of `2024`, `2024-Q1`, `2024-01` or `2024-01-31`. */
export function dateOfPeriod(period: string): Date | undefined {
  const [, year, quarter, month = '1', day = '1'] =
    /^(\d{4})(?:-Q([1-4])|-(\d\d)(?:-(\d\d))?)?$/.exec(period) ?? [];
  if (!year) return undefined;
  return new Date(Date.UTC(Number(year), quarter ? 3 * Number(quarter) - 3 : Number(month) - 1, Number(day)));
}
