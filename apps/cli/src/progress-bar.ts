import type { Progress } from '@trama/plugin-sdk';
import { printable } from './output';
import type { Shell } from './shell';

/** Does the work under a progress bar. Where standard error is not a terminal, it shows none. */
export async function withProgressBar<Value>(
  { stderr }: Shell,
  work: (progress?: Progress) => Promise<Value>,
): Promise<Value> {
  if (!stderr.isTTY) return work();
  const { default: bars } = await import('cli-progress');
  const format = '{bar} {percentage}% {step}';
  const bar = new bars.SingleBar(
    { stream: stderr, format, clearOnComplete: true },
    bars.Presets.shades_classic,
  );
  let shownStep = '';
  bar.start(1000, 0, { step: shownStep });
  try {
    return await work((fraction, step = shownStep) => {
      bar.update(Math.round(1000 * fraction), { step: printable(step) });
      // The work holds this thread, so no timer would draw a new step that the bar's throttle skipped.
      if (step !== shownStep) bar.render();
      shownStep = step;
    });
  } finally {
    bar.stop();
  }
}
