import { distance } from 'fastest-levenshtein';
import { listSome } from './notes';

/** The form in which labels are compared: lower case, no accents, single spaces. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\p{M}\p{Cf}]/gu, '')
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .trim();
}

/** The candidates that `typed` may be a slip for, the closest first. */
export function nearMatches(typed: string, candidates: Iterable<string>, most = 3): string[] {
  const wanted = fold(typed);
  const tolerance = Math.floor(wanted.length * 0.4) + 1;
  const scored: { candidate: string; score: number }[] = [];
  for (const candidate of new Set(candidates)) {
    const folded = fold(candidate);
    const edits = distance(wanted, folded);
    const score = wanted.length >= 3 && folded.includes(wanted) ? Math.min(edits, 1) : edits;
    if (score <= tolerance && score < wanted.length) scored.push({ candidate, score });
  }
  return scored
    .sort((a, b) => a.score - b.score)
    .slice(0, most)
    .map(({ candidate }) => candidate);
}

/** A sentence to append to an error about an unknown name: near matches, or else the first choices. */
export function didYouMean(typed: string, candidates: readonly string[]): string {
  const quoted = (names: readonly string[]): string[] => names.map((name) => `"${name}"`);
  const near = nearMatches(typed, candidates);
  if (near.length > 0) return ` Did you mean ${quoted(near).join(' or ')}?`;
  return candidates.length > 0 ? ` The choices are ${listSome(quoted(candidates))}.` : '';
}
