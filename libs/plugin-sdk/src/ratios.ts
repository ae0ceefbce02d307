// A result holds no NaN or Infinity, so a division by zero gives null, and a null is passed on.

export function ratioOf(part: number | null, whole: number | null): number | null {
  return part === null || whole === null || whole === 0 ? null : part / whole;
}

export function percentOf(part: number | null, whole: number | null): number | null {
  return part === null ? null : ratioOf(100 * part, whole);
}
