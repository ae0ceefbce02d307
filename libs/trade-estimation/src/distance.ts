import { ratioOf } from '@trama/plugin-sdk';

export interface Distance {
  stpe: number | null;
  stpem: number | null;
  wad: number | null;
  correlation: number | null;
}

/** How far some cells lie from their references, gathered pair by pair. Negative cells weigh by their size. */
export class DistanceMeter {
  private count = 0;
  private gaps = 0;
  private references = 0;
  private sizes = 0;
  private weightedGaps = 0;
  /** Welford's running means, and sums of squares and products about them. */
  private moments = { meanA: 0, meanB: 0, aa: 0, bb: 0, ab: 0 };

  add(reference: number, value: number): void {
    const [gap, size] = [Math.abs(reference - value), Math.abs(reference) + Math.abs(value)];
    this.gaps += gap;
    this.references += Math.abs(reference);
    this.sizes += size;
    this.weightedGaps += size * gap;
    const { moments } = this;
    const [stepA, stepB] = [reference - moments.meanA, value - moments.meanB];
    this.count++;
    moments.meanA += stepA / this.count;
    moments.meanB += stepB / this.count;
    moments.aa += stepA * (reference - moments.meanA);
    moments.bb += stepB * (value - moments.meanB);
    moments.ab += stepA * (value - moments.meanB);
  }

  /** STPE = 100 Σ|a - b| / Σa, STPEM = 100 Σ|a - b| / Σ(a + b)/2, WAD = Σ(a + b)|a - b| / Σ(a + b). */
  read(): Distance {
    return {
      stpe: ratioOf(100 * this.gaps, this.references),
      stpem: ratioOf(200 * this.gaps, this.sizes),
      wad: ratioOf(this.weightedGaps, this.sizes),
      correlation: ratioOf(this.moments.ab, Math.sqrt(this.moments.aa * this.moments.bb)),
    };
  }
}
