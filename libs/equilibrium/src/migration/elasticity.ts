import type { MobilityPanel, RegionYear } from './panel';

/** One pair of sectors a → b of a region, in a year t. */
export interface MobilityObservation {
  region: string;
  year: number;
  /** ln(μₜ[a,b] / μₜ[a,a]) − β ln(μₜ₊₁[a,b] / μₜ₊₁[b,b]) */
  flows: number;
  /** ln(wₜ₊₁[b] / wₜ₊₁[a]) */
  wageGap: number;
  /** ln(μₜ₋₁[a,b] / μₜ₋₁[a,a]) */
  laggedFlows: number;
  /** ln(wₜ₋₁[b] / wₜ₋₁[a]) */
  laggedWageGap: number;
}

export interface MobilitySample {
  observations: MobilityObservation[];
  /** Pairs with movers in t that lack a flow or a wage of the equation. */
  zeroFlows: number;
  missingWages: number;
}

const logShare = ({ shares }: RegionYear, from: string, to: string): number =>
  Math.log(shares.get(from)?.get(to) ?? NaN);

const wageGap = ({ wages }: RegionYear, from: string, to: string): number =>
  Math.log((wages.get(to) ?? NaN) / (wages.get(from) ?? NaN));

/**
 * The terms of Artuç, Chaudhuri and McLaren's (2010) equation, flows = constant + (β/ν) wageGap + error. The error is
 * news that arrives after t, so what was known in t − 1 serves as instruments. The flows of t itself would not:
 * their sampling error is in the response.
 */
export function mobilitySampleOf(panel: MobilityPanel, discountFactor: number): MobilitySample {
  const sample: MobilitySample = { observations: [], zeroFlows: 0, missingWages: 0 };
  for (const [region, years] of panel) {
    for (const [year, now] of years) {
      const [before, after] = [years.get(year - 1), years.get(year + 1)];
      if (!before?.shares.size || !after?.shares.size) continue;
      for (const [a, destinations] of now.shares) {
        for (const b of destinations.keys()) {
          if (a === b) continue;
          const observation = {
            region,
            year,
            flows:
              logShare(now, a, b) -
              logShare(now, a, a) -
              discountFactor * (logShare(after, a, b) - logShare(after, b, b)),
            wageGap: wageGap(after, a, b),
            laggedFlows: logShare(before, a, b) - logShare(before, a, a),
            laggedWageGap: wageGap(before, a, b),
          };
          if (Number.isNaN(observation.flows + observation.laggedFlows)) sample.zeroFlows++;
          else if (Number.isNaN(observation.wageGap + observation.laggedWageGap)) sample.missingWages++;
          else sample.observations.push(observation);
        }
      }
    }
  }
  return sample;
}
