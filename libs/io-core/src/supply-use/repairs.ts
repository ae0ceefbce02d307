import { counted, figure, listSome, note, type Note, type SupplyUse, type UseLayers } from '@trama/model';
import { rowView } from '@trama/numerics';
import type { Layer } from './layers';

/** Every rule that may alter an estimate, with what it does. */
export const REPAIR_RULES = {
  NEW_USE: "The benchmark has no such use, so it starts from the product's average split.",
  SIGN_FLIP:
    'The use has changed sign since the benchmark, so it starts as domestic output and imports alone.',
  CANCELLING_LAYERS: "The benchmark's layers cancel in a use of zero, and are dropped.",
  VANISHED_LAYER: 'The product no longer has this layer, so its uses are set to zero.',
  NEW_LAYER: "The benchmark gives this layer no user, so it is spread over the product's positive uses.",
  IMPORTS_TO_PRODUCER:
    'The product is newly imported, and its imports go to the sector that makes most of it.',
  LAYER_SIGN_CHANGE:
    "The layer has changed sign since the benchmark, so it is spread over the product's positive uses.",
  STRANDED_USE: "No layer was left to meet this use, so it starts from the product's average split.",
  ZEROS_FILLED:
    "The benchmark's zeros put the totals out of reach, so they were replaced by a thousandth of the average split.",
  NO_ELIGIBLE_USER: 'Only exempt users buy the product, so this layer is spread over them after all.',
  NO_DOMESTIC_SUPPLY:
    'The product has no domestic supply, so every use of it is imported, whoever is exempt.',
  MARGIN_SHARES:
    "The benchmark's split of this margin does not fit, so the products that earn it share every use alike.",
} as const;
export type RepairRule = keyof typeof REPAIR_RULES;

export interface Repair {
  rule: RepairRule;
  /** The position of the product, unless the repair concerns a whole margin. */
  product?: number;
  layer?: Layer;
  /** The position of the sector or final use. */
  user?: number;
  /** The use or the supply concerned, in money. */
  amount: number;
}

/** One note for each rule that was applied. */
export function notesOnRepairs(repairs: readonly Repair[], productCodes: readonly string[]): Note[] {
  return Object.entries(REPAIR_RULES).flatMap(([rule, meaning]) => {
    const made = repairs.filter((repair) => repair.rule === rule);
    if (made.length === 0) return [];
    const codes = new Set(
      made.flatMap(({ product }) => (product === undefined ? [] : productCodes[product])),
    );
    return note(
      rule,
      `${counted(made.length, 'repair')}${codes.size > 0 ? `, in ${listSome([...codes])}` : ''}. ${meaning}`,
    );
  });
}

export function notesOnNegativeUses(
  { products, sectors, finalUses, use }: SupplyUse,
  { domestic }: UseLayers,
): Note[] {
  const users = [...sectors, ...finalUses];
  const cells = products.flatMap(({ code }, product) =>
    Array.from(rowView(domestic, product)).flatMap((value, user) =>
      value < 0 &&
      rowView(use, product)[user] >= 0 &&
      finalUses[user - sectors.length]?.user !== 'inventories'
        ? `${code} by ${users[user].code} (${figure(value, 4)})`
        : [],
    ),
  );
  if (cells.length === 0) return [];
  const where = `${counted(cells.length, 'cell')} outside inventories: ${listSome(cells, 5)}`;
  return [note('NEGATIVE_DOMESTIC_USE', `Domestic use comes out negative, and is kept so, in ${where}.`)];
}
