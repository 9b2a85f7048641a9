import type { Progress } from '../core/progress.js';
import type { Spectrum } from '../core/results.js';
import type { Executor } from './executor.js';
import type { EnsembleCallOptions } from './options.js';
import type { Ensemble } from './plans/ensemble.js';

/** Each round adds this share to the realizations so far, so the reports are evenly spaced on a log axis. */
const GROWTH = 0.25;

export async function runningMean(
  executor: Executor,
  ensemble: Ensemble,
  progress: Progress,
  { onMean, ...memory }: EnsembleCallOptions<Spectrum>,
): Promise<Spectrum> {
  const total = ensemble.realizations;
  const mean = await executor.whole(ensemble.plan(0, 1), progress.within(0, 1 / total), memory);
  onMean?.(mean, 1);
  let round: Spectrum | undefined;
  for (let done = 1; done < total; ) {
    const count = Math.min(Math.ceil(done * GROWTH), total - done);
    round = await executor.whole(ensemble.plan(done, count), progress.within(done / total, (done + count) / total), {
      reuse: round,
    });
    done += count;
    const [values, added, share] = [mean.values, round.values, count / done];
    for (let i = 0; i < values.length; i++) values[i] += share * (added[i] - values[i]);
    if (round.warnings.length > mean.warnings.length)
      Object.assign(mean, { backend: round.backend, warnings: round.warnings });
    onMean?.(mean, done);
  }
  progress.throwIfStopped();
  return mean;
}
