// Recognises IBGE's 68 activities in a user's labels.
import { CodeIndex, fold, type Labelled } from '@trama/model';

/** The 67-activity tables have one activity, 4580, for these two. */
export const VEHICLE_TRADE = '4500';
export const OTHER_TRADE = '4680';
const ALL_TRADE = /^(?:4580|comercio(?: por atacado e (?:a )?varejo)?)$/;

const plain = (text: string): string =>
  fold(text)
    .replace(/[^a-z0-9]+/g, ' ')
    .trim();

export class ActivityLabels {
  private readonly codes: CodeIndex;
  private readonly names: Map<string, number>;

  constructor(readonly activities: readonly Labelled[]) {
    this.codes = new CodeIndex(activities, 'activity');
    this.names = new Map(activities.map(({ name }, at) => [plain(name), at]));
  }

  positionOf(code: string): number {
    return this.codes.positionOf(code);
  }

  /** By code, by name, or by a code followed by a name. All of trade answers as its larger part. */
  find(labels: readonly string[]): number | undefined {
    const texts = labels.map(plain);
    const codes = texts.flatMap((text) => /^\d{3,4}\b/.exec(text)?.[0] ?? []);
    const byCode = codes.map((code) => this.codes.find(code));
    const byName = texts.map((text) => this.names.get(text));
    const found = [...byCode, ...byName].find((position) => position !== undefined);
    return (
      found ??
      ([...codes, ...texts].some((text) => ALL_TRADE.test(text)) ? this.codes.find(OTHER_TRADE) : undefined)
    );
  }

  /**
   * The activity of each of these lines. Where they are numbered 1 to 67 or 68, and the numbers agree with every
   * code and name that is recognised, the numbers settle the rest.
   */
  findAll(lines: readonly (readonly string[])[]): (number | undefined)[] {
    const found = lines.map((labels) => this.find(labels));
    const numbers = lines.map((labels) => Number(labels.find((label) => /^\d\d?$/.test(label))));
    const count = new Set(numbers).size;
    const inOrder = [...this.activities.keys()].filter(
      (at) => count === this.activities.length || this.activities[at].code !== VEHICLE_TRADE,
    );
    const byNumber = numbers.map((number) => inOrder[number - 1] as number | undefined);
    const agree = byNumber.every(
      (position, at) => position !== undefined && (found[at] ?? position) === position,
    );
    return count === inOrder.length && agree ? byNumber : found;
  }
}
