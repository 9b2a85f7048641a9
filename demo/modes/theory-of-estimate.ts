import type { Engine, MotionEstimate, SignalReader, Spectrum } from 'wignerscope';
import type { Job } from '../shell/status.js';

interface Comparison {
  estimate: MotionEstimate;
  carrier: number;
  recording: SignalReader;
  /** The recording's own distribution, whose axes the theory takes. */
  result: Spectrum;
}

const ROWS = 256;
const BINS = 1024;

/** The isotropic model at the estimated motion. Undefined when the picture is zoomed far inside its spectrum. */
export async function theoryOfEstimate(
  engine: Engine,
  comparison: Comparison,
  job: Job,
): Promise<Spectrum | undefined> {
  const { estimate, carrier, recording, result } = comparison;
  const { speed, acceleration, frequencyOffset, maxDoppler } = estimate;
  const [low, high] = [0, -1].map((end) => (result.frequencies.at(end) ?? 0) - frequencyOffset);
  const reach = Math.max(-low, high, 1.1 * maxDoppler.reduce((top, shift) => Math.max(top, shift)));
  const samplePeriod = 1 / (4 * reach);
  const [first, last] = [low, high].map((end) => Math.min(BINS - 1, Math.round((BINS / 2) * (1 + end / reach))));
  if (last - first < 16) return undefined;

  // The estimate counts time from the first sample, and the picture from the recording's own zero.
  const origin = (recording.start ?? 0) / recording.sampleRate;
  const [from, to] = [0, -1].map((end) => Math.round(((result.times.at(end) ?? 0) - origin) / samplePeriod));
  const hop = Math.max(1, Math.ceil((to - from) / (ROWS - 1)));
  const rows = Math.round((to - from) / hop) + 1;
  const channel = { carrierFrequency: carrier, samplePeriod, motion: { speed, acceleration } };
  const theory = await engine.spectrum(
    channel,
    { rows, bins: BINS, start: from, hop, maxLag: BINS / 8 - 1 },
    job.control,
  );

  const columns = last - first + 1;
  const values = new Float32Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    values.set(theory.values.subarray(row * BINS + first, row * BINS + last + 1), row * columns);
  }
  return {
    ...theory,
    values,
    times: theory.times.map((time) => time + origin),
    frequencies: theory.frequencies.slice(first, last + 1).map((frequency) => frequency + frequencyOffset),
  };
}
