// Prediction under acceleration. Predictors are trained on Gaussian fading and tried on more of it, beside the theory.
import { createEngine, predictionError } from 'wignerscope';

const engine = await createEngine();
const [speed, pilots, spacing, ahead, snrDb, age] = [10, 16, 2.5e-4, 4, 30, 0.2];
const [trials, cycle] = [10_000, 40];

function dot(a, b, sum = 0) {
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** Each pilot, and then the gain ahead, over all trials. Isotropic fading has real weights, so I and Q are a trial each. */
async function simulate(carrierFrequency, speed, acceleration, seed) {
  // The first half of every cycle is a trial: its last pilot is at this speed and acceleration. The second half undoes it.
  const times = Array.from({ length: 2 * trials }, (_, at) => (at * cycle * spacing) / 2);
  const speeds = times.map((_, at) => speed + acceleration * spacing * (((at % 2) * cycle) / 2 - (pilots - 1)));
  const channel = { carrierFrequency, samplePeriod: spacing, motion: { times, speeds } };
  const draw = { generator: 'gaussian', samples: trials * cycle, seed };
  const [gain, heard] = [await engine.simulate(channel, draw), await engine.simulate(channel, { ...draw, snrDb })];
  const column = ({ real, imag }, sample, scale) =>
    new Float64Array(2 * trials).map((_, at) => scale * (at % 2 ? imag : real)[(at >> 1) * cycle + sample]);
  const seen = Array.from({ length: pilots }, (_, sample) => column(heard, sample, 10 ** (-snrDb / 20)));
  return [...seen, column(gain, pilots - 1 + ahead, 1)];
}

/** The weights of least squares, by Gauss-Jordan elimination. */
function train(columns) {
  let rows = columns.slice(0, pilots).map((column) => columns.map((other) => dot(column, other)));
  for (let step = 0; step < pilots; step++) {
    const pivot = rows[step].map((value) => value / rows[step][step]);
    rows = rows.map((row, at) => (at === step ? pivot : row.map((value, j) => value - row[step] * pivot[j])));
  }
  return rows.map((row) => row[pilots]);
}

function errorOf(weights, columns) {
  const misses = columns[pilots].map((gain, at) => weights.reduce((left, w, j) => left - w * columns[j][at], gain));
  return dot(misses, misses) / trials;
}

const decibels = (power) => (10 * Math.log10(power)).toFixed(1).padStart(5);
const hold = Array.from({ length: pilots }, (_, at) => Number(at === pilots - 1));
console.log('Mean square error in dB, by theory (and by simulation)');
for (const carrierFrequency of [3.5e9, 28e9]) {
  for (const acceleration of [-10, -3, 0, 3, 10]) {
    const channel = { carrierFrequency, samplePeriod: spacing, motion: { speed, acceleration } };
    const theory = predictionError(channel, { rows: 1 }, { pilots, spacing, horizon: ahead * spacing, snrDb, age });
    const best = train(await simulate(carrierFrequency, speed, acceleration, 1));
    const steady = train(await simulate(carrierFrequency, speed - acceleration * age, 0, 2));
    const unseen = await simulate(carrierFrequency, speed, acceleration, 3);
    const errors = Object.entries({ hold, best, steady }).map(
      ([name, weights]) => `${name} ${decibels(theory[name][0])} (${decibels(errorOf(weights, unseen))})`,
    );
    console.log(`${carrierFrequency / 1e9} GHz, ${acceleration} m/s²:`.padEnd(19), errors.join('  '));
  }
}
engine.dispose();
