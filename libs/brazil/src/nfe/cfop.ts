// What each CFOP, the code of a fiscal operation, means for trade. The codes are CONFAZ's; the treatment is ours.
import { span } from '@trama/files';
import type { InvoiceReason, OperationRule } from '@trama/trade-estimation';

type Rules = readonly (readonly [InvoiceReason, readonly number[]])[];

/** By the last three digits of 5xxx and 6xxx. The first list that has a code decides. */
// prettier-ignore
const EXITS: Rules = [
  ['SALE', [101, 103, 105, 107, 109, 111, 113, 116, 118, 122, 401, 402, ...span(651, 653)]],
  // Processing for another firm, whose value is the fee, and electricity.
  ['SALE', [124, 125, ...span(251, 258)]],
  ['RESALE', [102, 104, 106, 108, 110, 112, 114, 115, 117, 119, 120, 123, ...span(403, 405), ...span(654, 656), 667]],
  ['TRANSFER', [151, 152, 153, 155, 156, 408, 409, 658, 659]],
  ['PURCHASE_RETURN', [201, 202, 210, ...span(410, 413), 553, 556, ...span(660, 662)]],
  ['TRANSFER_RETURN', [208, 209]],
  ['SERVICE', [...span(205, 207), ...span(301, 307), ...span(351, 360), 932, 933]],
  ['FOR_EXPORT', span(501, 505)],
  ['NO_NEW_OUTPUT', [551, 552, 554, 555, 557]],
  ['NOT_A_SALE', [414, 415, ...span(601, 606), 657, ...span(663, 666), ...span(901, 999)]],
];

/** Of 1xxx and 2xxx. Even these count only when the other party issues no invoice. */
const ENTRIES: Rules = [
  ['PURCHASE', [101, 102]],
  ['SALE_RETURN', [...span(201, 204), 410, 411, ...span(660, 662)]],
];

/** First digit: 1, 2 and 3 are entries, and 5, 6 and 7 exits, within the state, with another one and with abroad. */
export function ruleOfCfop(cfop: string): OperationRule {
  const [scope, operation] = [Number(cfop[0]), Number(cfop.slice(1))];
  const within = (rules: Rules): InvoiceReason | undefined =>
    rules.find(([, codes]) => codes.includes(operation))?.[0];
  if (scope === 3 || scope === 7) return { reason: 'FOREIGN_TRADE' };
  if (scope === 1 || scope === 2)
    return { reason: within(ENTRIES) ?? 'MIRROR_ENTRY', crossesRegions: scope === 2 };
  if (scope === 5 || scope === 6)
    return { reason: within(EXITS) ?? 'UNKNOWN_OPERATION', crossesRegions: scope === 6 };
  return { reason: 'UNKNOWN_OPERATION' };
}
