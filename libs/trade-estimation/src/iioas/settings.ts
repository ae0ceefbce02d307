import { CodeIndex, caveat, TramaError, type Labelled, type Note } from '@trama/model';
import { checkStoppingRule } from '@trama/plugin-sdk';
import type { Mode } from './demand';
import type { RepairOptions } from './regional-data';
import type { StoppingRule } from './trade-matrices';

/** The ceilings are the paper's. It gives none of the others. */
export const IIOAS_DEFAULTS = {
  mode: 'PAPER',
  form: 'AUTO',
  exponent: 1,
  goodsCeiling: 0.5,
  servicesCeiling: 0.95,
  tolerance: 1e-10,
  maxIterations: 10_000,
} as const;

export interface IioasOptions extends RepairOptions, Partial<StoppingRule> {
  mode?: Mode;
  form?: 'AUTO' | 'DENSE' | 'FACTORED';
  exponent?: number;
  /** The codes of the sectors that take `goodsCeiling`. The others take `servicesCeiling`. */
  goods: readonly string[];
  goodsCeiling?: number;
  servicesCeiling?: number;
  ceilings?: readonly { sector: string; ceiling: number }[];
}

export type Settings = RepairOptions &
  Required<Pick<IioasOptions, keyof typeof IIOAS_DEFAULTS>> & {
    /** One for each sector. */
    ceilings: Float64Array;
  };

export function settingsOf(sectors: readonly Labelled[], options: IioasOptions): Settings {
  const settings = { ...IIOAS_DEFAULTS, ...options };
  checkStoppingRule(settings);
  const index = new CodeIndex(sectors, 'sector');
  const ceilings = new Float64Array(sectors.length).fill(
    checked('servicesCeiling', settings.servicesCeiling),
  );
  const goodsCeiling = checked('goodsCeiling', settings.goodsCeiling);
  for (const sector of index.select(options.goods)) ceilings[sector] = goodsCeiling;
  const named = new Set<number>();
  for (const { sector, ceiling } of options.ceilings ?? []) {
    const position = index.positionOf(sector);
    if (named.has(position))
      throw new TramaError('DUPLICATE_CODE', `Sector ${sector} is given two ceilings.`, { sector });
    named.add(position);
    ceilings[position] = checked(`The ceiling of sector ${sector}`, ceiling);
  }
  return { ...settings, ceilings };
}

function checked(subject: string, ceiling: number): number {
  if (ceiling > 0 && ceiling <= 1) return ceiling;
  throw new TramaError('BAD_INPUT', `${subject} is ${ceiling}, and must be above 0 and at most 1.`);
}

export function notesOnSettings({ mode, exponent, ceilings }: Settings): Note[] {
  const counts = [...new Set(ceilings)].map(
    (ceiling) => `${ceiling} for ${ceilings.filter((each) => each === ceiling).length}`,
  );
  return [
    caveat(
      'IIOAS',
      `Trade between regions is estimated (IIOAS, ${mode} mode), not observed. Regions share the national technology ` +
        'and baskets, and all buyers in a region source a good alike. Purchases from another region rise with its ' +
        `supply and fall with impedance to the power ${exponent}. The ceiling on the initial local share is ${counts.join(' and ')} of the sectors.`,
    ),
  ];
}
