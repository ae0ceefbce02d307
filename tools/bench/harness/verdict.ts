import { maxAbs } from '@trama/numerics';
import type { Measurement } from './measure';
import type { Comparison } from './topic';

export interface Outcome {
  /** In the target's direction: times faster, or times the peer's time. */
  readonly wallRatio: number;
  readonly cpuRatio: number;
  readonly difference: number;
  readonly verdict: 'met' | 'MISSED' | 'TOO MUCH MEMORY' | 'RESULTS DIFFER';
}

/** A target is met only if the results agree, both clocks say so and the memory is within its limit. */
export function judge(
  { target, tolerance, mostBytes = Infinity }: Comparison,
  ours: Measurement,
  peer: Measurement,
): Outcome {
  const [wallRatio, cpuRatio] = (['wall', 'cpu'] as const).map((clock) =>
    'timesFaster' in target ? peer[clock] / ours[clock] : ours[clock] / peer[clock],
  );
  const met =
    'timesFaster' in target
      ? Math.min(wallRatio, cpuRatio) >= target.timesFaster
      : Math.max(wallRatio, cpuRatio) <= target.withinTimes;
  const difference =
    ours.result.length === peer.result.length
      ? maxAbs(ours.result.map((value, i) => value - peer.result[i])) / maxAbs(peer.result)
      : Infinity;
  const memory = (ours.peakBytes ?? 0) <= mostBytes ? 'met' : 'TOO MUCH MEMORY';
  const speed = met ? memory : 'MISSED';
  return { wallRatio, cpuRatio, difference, verdict: difference <= tolerance ? speed : 'RESULTS DIFFER' };
}
