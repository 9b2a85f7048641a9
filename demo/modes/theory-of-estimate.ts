import type { Engine, MotionEstimate, SignalReader, Spectrum } from 'wignerscope';
import { channelOfEstimate } from 'wignerscope/auto';
import type { Job } from '../shell/status.js';

interface Comparison {
  estimate: MotionEstimate;
  carrier: number;
  recording: SignalReader;
  /** The recording's own distribution, whose axes the theory takes. */
  result: Spectrum;
}

const ROWS = 256;
const BINS = 512;
const MAX_LAG = 127;

/** The mean density within the widest Doppler shift of the estimate. */
function levelOf({ frequencies, values }: Spectrum, centre: number, reach: number): number {
  let [sum, cells] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    if (Math.abs(frequencies[at % frequencies.length] - centre) > reach) continue;
    sum += values[at];
    cells++;
  }
  return sum / cells;
}

/**
 * The isotropic model at the estimated motion, with any dominant ray. It has the recording's power, so that one colour
 * scale serves both. Undefined when the picture holds none of its spectrum.
 */
export async function theoryOfEstimate(
  engine: Engine,
  comparison: Comparison,
  job: Job,
): Promise<Spectrum | undefined> {
  const { estimate, carrier, recording, result } = comparison;
  const { frequencyOffset, maxDoppler } = estimate;
  const [low, high] = [0, -1].map((end) => (result.frequencies.at(end) ?? 0) - frequencyOffset);
  const widest = maxDoppler.reduce((top, shift) => Math.max(top, shift));
  const samplePeriod = 1 / (4.1 * Math.max(-low, high, 1.1 * widest));
  if (!(low < high)) return undefined;

  // The estimate counts time from the first sample, and the picture from the recording's own zero.
  const origin = (recording.start ?? 0) / recording.sampleRate;
  const [from, to] = [0, -1].map((end) => Math.round(((result.times.at(end) ?? 0) - origin) / samplePeriod));
  const hop = Math.max(1, Math.ceil((to - from) / (ROWS - 1)));
  const rows = Math.round((to - from) / hop) + 1;
  const channel = channelOfEstimate(estimate, { carrierFrequency: carrier, samplePeriod });
  const band: [number, number] = [low, high + (high - low) / (BINS - 1)];
  const model = await engine.spectrum(
    channel,
    { rows, bins: BINS, band, start: from, hop, maxLag: MAX_LAG },
    job.control,
  );
  const theory = {
    ...model,
    times: model.times.map((time) => time + origin),
    frequencies: model.frequencies.map((frequency) => frequency + frequencyOffset),
  };
  const gain = levelOf(result, frequencyOffset, widest) / levelOf(theory, frequencyOffset, widest);
  return gain > 0 && gain < Infinity ? { ...theory, values: theory.values.map((value) => gain * value) } : undefined;
}
