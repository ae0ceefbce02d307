/** A label cut to `most` characters. It keeps its end if its start would not tell it from one of its `rivals`. */
export function shorten(text: string, most: number, rivals: readonly string[] = []): string {
  if (text.length <= most) return text;
  const start = text.slice(0, most - 1);
  if (!rivals.some((rival) => rival !== text && rival.startsWith(start))) return `${start.trimEnd()}…`;
  const kept = Math.floor(most / 3);
  return `${text.slice(0, kept).trimEnd()}…${text.slice(kept + 1 - most).trimStart()}`;
}
