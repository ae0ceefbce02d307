/**
 * Reports how far the work has come, from 0 to 1, and what it is doing. It is also where work stops: once the
 * run is cancelled, the call throws. It is cheap, so call it in every long loop.
 */
export type Progress = (fraction: number, step?: string) => void;

/** The progress of one stage, which spans `from` to `to` of the whole. */
export function stageOf(progress: Progress, from: number, to: number, stage?: string): Progress {
  return (fraction, step) => progress(from + (to - from) * fraction, step ?? stage);
}
