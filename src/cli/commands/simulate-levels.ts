// The levels of a run's signal and noise, and what they mean for its output.
import type { Samples } from '../../core/results.js';
import { keepsLevel } from '../../engine/plans/fading.js';
import { parseDatatype } from '../../formats/binary/sample-type.js';
import { RAW_DATATYPES } from '../../formats/raw/names.js';
import type { TransmitOptions } from '../../index.js';
import { formatQuantity } from '../../plot/axes.js';
import { warn } from '../output/complaints.js';
import type { SignalOutputFlags } from '../output/signal.js';
import type { Target } from '../output/target.js';

export class PowerMeter {
  samples = 0;
  private energy = 0;

  /** Tracks of one length count as one signal, with the power of them all. */
  add(...tracks: Samples[]): void {
    let energy = 0;
    for (const part of tracks.flatMap(({ real, imag }) => (imag ? [real, imag] : [real])))
      for (let at = 0; at < part.length; at++) energy += part[at] ** 2;
    this.energy += energy;
    this.samples += tracks[0].real.length;
  }

  get mean(): number {
    return this.energy / this.samples;
  }
}

/** The noise alone passes full scale, so no other ratio would help. */
export function warnOfIntegers(target: Target | undefined, { outDatatype }: SignalOutputFlags): void {
  const datatype = target && (outDatatype ?? RAW_DATATYPES.get(target.extension));
  if (!datatype || (parseDatatype(datatype)?.kind ?? 'float') === 'float') return;
  warn([
    `--snr-db adds noise of unit power, which ${datatype} clips at any ratio. ` +
      'Write floats, such as .cf32, and scale them to within ±1 before making integers of them.',
  ]);
}

/** Floats keep such samples, but whatever takes them as sound does not. A pipe may never end, so the first one tells. */
export async function* warningOfOverload<Part extends Samples | Samples[]>(
  sound: AsyncIterable<Part>,
): AsyncGenerator<Part> {
  let isOver = false;
  for await (const part of sound) {
    isOver ||= ([part].flat() as Samples[]).some(({ real }) => real.some((value) => Math.abs(value) > 1));
    if (isOver)
      warn([
        'Fading and noise take the sound past ±1, where a player or a modem clips it. ' +
          'Lower the input, and any --signal-power with it: the signal-to-noise ratio stays.',
      ]);
    yield part;
  }
}

/** A line of the summary, since the same `--snr-db` means much more noise in one bandwidth than in another. */
export function describeNoise(options: TransmitOptions, real = false): string[][] {
  const { snrDb, noiseBandwidth } = options;
  if (snrDb === undefined || !keepsLevel(options, real)) return [];
  const band = noiseBandwidth ? formatQuantity(noiseBandwidth, 'Hz') : 'the whole band; --noise-bandwidth narrows that';
  return [['Noise', `an SNR of ${snrDb} dB within ${band}`]];
}
