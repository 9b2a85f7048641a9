// How the estimator does on short records with a dominant ray, of three kinds that are made in different ways.
import { estimateMotion } from '../../src/index.js';
import { busRecord, speedByThreshold } from './bus.js';
import { lumpsRecord } from './lumps.js';
import { streetRecord } from './street.js';

export const KINDS = { 'Summed rays': busRecord, 'Ray-traced street': streetRecord, 'Shaped noise': lumpsRecord };

const FIRST_SEED = 100_000; // The estimator was tuned on seeds under 10,000.
const THRESHOLD_DB = 9; // The best for these records.

const seedsOf = (count: number) => Array.from({ length: count }, (_, at) => FIRST_SEED + at);
const percent = (items, holds) => (100 * items.filter(holds).length) / items.length;

/** Percentages. `coverage` is of the answers, within one, two and three times their stated uncertainty. */
export async function measureMoving(make, count: number) {
  const results = [];
  for (const seed of seedsOf(count)) {
    const { signal, speed } = make(seed);
    const found = await estimateMotion(signal);
    results.push({
      error: Math.abs(found.speed / speed - 1),
      deviations: Math.abs(found.speed - speed) / found.speedUncertainty,
      isWarned: found.warnings.length > 0,
      thresholdError: Math.abs(speedByThreshold(signal, THRESHOLD_DB) / speed - 1),
    });
  }
  const answers = results.filter(({ error }) => !Number.isNaN(error));
  return {
    answered: (100 * answers.length) / count,
    close: percent(results, ({ error }) => error <= 0.2),
    closeByThreshold: percent(results, ({ thresholdError }) => thresholdError <= 0.2),
    unwarnedMisses: percent(results, ({ error, isWarned }) => error > 0.2 && !isWarned),
    coverage: [1, 2, 3].map((bound) => percent(answers, ({ deviations }) => deviations < bound)),
  };
}

/** The percentage of parked records that are given a speed. */
export async function measureParked(make, count: number) {
  const speeds = [];
  for (const seed of seedsOf(count)) speeds.push((await estimateMotion(make(seed, { parked: true }).signal)).speed);
  return percent(speeds, (speed) => !Number.isNaN(speed));
}
