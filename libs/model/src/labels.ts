import { TramaError, type Place } from './errors';
import { didYouMean, fold, nearMatches } from './text';

/** Anything that data join on. Codes are text: `0191` is not 191. */
export interface Labelled {
  code: string;
  name: string;
  /** Other codes that it answers to, such as a statistical office's number. */
  aliases?: string[];
}

export type SectorLabel = Labelled;

export interface RegionLabel extends Labelled {
  /** The code of the region that contains this one. */
  parentCode?: string;
}

/** `0191`, `191` and `191.0` are one code that has been through a spreadsheet. */
export function looseCode(code: string): string {
  const folded = fold(code);
  return /^\d+(\.0+)?$/.test(folded) ? folded.replace(/\.0+$/, '').replace(/^0+(?=\d)/, '') : folded;
}

/**
 * Finds labels by code. An exact code always wins. Failing that, a code in another letter case or without its
 * leading zeros, then an alias, then a name is accepted, provided that only one label fits.
 */
export class CodeIndex<T extends Labelled = Labelled> {
  private readonly exact = new Map<string, number>();
  private fallbacks?: Map<string, number[]>[];

  /** @param noun What the labels are, for messages: "sector". */
  constructor(
    readonly labels: readonly T[],
    private readonly noun: string,
  ) {
    labels.forEach(({ code }, position) => {
      if (this.exact.has(code))
        throw new TramaError('DUPLICATE_CODE', `The ${noun} "${code}" appears twice.`);
      this.exact.set(code, position);
    });
  }

  /** The position of the label that `text` names, or undefined if none does. */
  find(text: string, place?: Place): number | undefined {
    const exact = this.exact.get(text);
    if (exact !== undefined) return exact;
    this.fallbacks ??= [
      this.indexBy(({ code }) => [code]),
      this.indexBy(({ aliases }) => aliases ?? []),
      this.indexBy(({ name }) => [name]),
    ];
    const key = looseCode(text);
    const matches = this.fallbacks.find((index) => index.has(key))?.get(key) ?? [];
    if (matches.length <= 1) return matches.at(0);
    const codes = matches.map((position) => `"${this.labels[position].code}"`).join(' or ');
    throw new TramaError('AMBIGUOUS', `The ${this.noun} "${text}" could be ${codes}. Use the code.`, place);
  }

  /** As `find`, but an unknown code is an error that suggests near matches. */
  positionOf(text: string, place?: Place): number {
    const position = this.find(text, place);
    if (position !== undefined) return position;
    throw new TramaError('UNKNOWN_CODE', `Unknown ${this.noun} "${text}".${this.suggest(text)}`, place);
  }

  get(text: string, place?: Place): T {
    return this.labels[this.positionOf(text, place)];
  }

  /** The positions that `texts` name, once each and in the labels' order; all of them if `texts` is absent. */
  select(texts?: readonly string[] | null): number[] {
    if (!texts) return this.labels.map((_, position) => position);
    return [...new Set(texts.map((text) => this.positionOf(text)))].sort((a, b) => a - b);
  }

  private indexBy(keysOf: (label: T) => string[]): Map<string, number[]> {
    const index = new Map<string, number[]>();
    this.labels.forEach((label, position) => {
      for (const key of new Set(keysOf(label).map(looseCode))) {
        index.set(key, [...(index.get(key) ?? []), position]);
      }
    });
    return index;
  }

  private suggest(text: string): string {
    const near = nearMatches(
      text,
      this.labels.flatMap(({ code, name }) => [code, name]),
    );
    const labels = new Set(
      near.flatMap((match) => this.labels.filter(({ code, name }) => code === match || name === match)),
    );
    if (labels.size === 0) return didYouMean(text, [...this.exact.keys()]);
    const described = [...labels].map(({ code, name }) =>
      name === code ? `"${code}"` : `"${code}" (${name})`,
    );
    return ` Did you mean ${described.slice(0, 3).join(' or ')}?`;
  }
}

/** Finds plain codes, which have no names, as leniently as any label. */
export function indexOfCodes(codes: readonly string[], noun: string): CodeIndex {
  return new CodeIndex(
    codes.map((code) => ({ code, name: code })),
    noun,
  );
}
