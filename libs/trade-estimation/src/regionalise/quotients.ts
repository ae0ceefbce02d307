// The share of a region's purchases of each good that it makes itself.
import { sum } from '@trama/numerics';

export type QuotientMethod = 'SLQ' | 'CILQ' | 'FLQ' | 'AFLQ';

export interface LocalShares {
  /** Scales the national coefficient of a good and a buying sector. */
  intermediate(good: number, buyer: number): number;
  final(good: number): number;
}

/** SLQ: a sector's weight in the region over its weight in the nation. */
export function simpleQuotients(regional: Float64Array, national: Float64Array): Float64Array {
  const share = sum(regional) / sum(national);
  return regional.map((size, sector) => (size === 0 ? 0 : size / national[sector] / share));
}

/**
 * CILQ = SLQ(good) / SLQ(buyer), with the SLQ on the diagonal. FLQ = λ CILQ, with λ = log2(1 + regional share)^δ.
 * Each is capped at 1. AFLQ multiplies the capped FLQ by log2(1 + SLQ(buyer)) where the buyer is concentrated.
 */
export function quotientShares(
  method: QuotientMethod,
  regional: Float64Array,
  national: Float64Array,
  delta: number,
): LocalShares {
  const simple = simpleQuotients(regional, national);
  const lambda = method.endsWith('FLQ') ? Math.log2(1 + sum(regional) / sum(national)) ** delta : 1;
  const final = (good: number): number => Math.min(1, lambda * simple[good]);
  return {
    final,
    intermediate(good, buyer) {
      if (simple[buyer] === 0) return 0;
      const capped =
        method === 'SLQ' || good === buyer
          ? final(good)
          : Math.min(1, (lambda * simple[good]) / simple[buyer]);
      return method === 'AFLQ' && simple[buyer] > 1 ? capped * Math.log2(1 + simple[buyer]) : capped;
    },
  };
}

/** For each good. Supply and demand are of domestic output, used at home. */
export interface CharmMarket {
  supply: number;
  demand: number;
  nationalDemand: number;
  nationalOutput: number;
  nationalExports: number;
  nationalImports: number;
}

/**
 * The modified CHARM, whose two-way trade never exceeds what either side makes or uses. The nation's foreign trade
 * gives each good's heterogeneity, h = min(exports, imports) / min(output, use). The region then buys from the rest
 * of the nation its deficit, plus h times the least of the two sides' supplies and demands.
 */
export function charmShare(market: CharmMarket): number {
  const { supply, demand, nationalDemand, nationalOutput, nationalExports, nationalImports } = market;
  if (demand <= 0) return 1;
  const potential = Math.min(nationalOutput, nationalDemand + nationalImports);
  const heterogeneity =
    potential > 0 ? Math.min(1, Math.max(0, Math.min(nationalExports, nationalImports)) / potential) : 0;
  const crossHauled =
    heterogeneity * Math.max(0, Math.min(supply, demand, nationalDemand - supply, nationalDemand - demand));
  return Math.max(0, 1 - (crossHauled + Math.max(0, demand - supply)) / demand);
}
