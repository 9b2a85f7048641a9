// Alone, `--snr-db` is the ratio that an input of unit power gets, over noise of unit power. These tell what that means for a run.
import type { Samples, SignalReader } from '../../core/results.js';
import { keepsLevel } from '../../engine/plans/fading.js';
import { parseDatatype } from '../../formats/binary/sample-type.js';
import { RAW_DATATYPES } from '../../formats/raw/names.js';
import type { TransmitOptions } from '../../index.js';
import { formatQuantity } from '../../plot/axes.js';
import { decibels } from '../../plot/value-scale.js';
import { warn } from '../output/complaints.js';
import type { SignalOutputFlags } from '../output/signal.js';
import type { Target } from '../output/target.js';

/** In decibels. A recording of fading is this near to unit power. */
const TOLERANCE = 1;

/** Otherwise the noise is scaled to the signal. */
export const assumesUnitPower = (options: TransmitOptions, real: boolean): boolean =>
  options.snrDb !== undefined && !keepsLevel(options, real);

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

  /** The same readers, which meter all that is read from them. Each is read as much as the first. */
  on(readers: SignalReader[]): SignalReader[] {
    return readers.map((reader, track) => ({
      ...reader,
      read: async (...range) => {
        const samples = await reader.read(...range);
        this.add(samples);
        if (track > 0) this.samples -= samples.real.length;
        return samples;
      },
    }));
  }

  get mean(): number {
    return this.energy / this.samples;
  }
}

export function warnOfRatio(snrDb: number, { mean }: PowerMeter, subject = 'The input'): void {
  const level = decibels(mean);
  if (mean === 0) warn([`${subject} is silent, so --snr-db gives only noise.`]);
  else if (Math.abs(level) > TOLERANCE) {
    warn([
      `${subject} has a mean power of ${level.toFixed(1)} dB, and --snr-db assumes 0 dB, so the real ratio is ` +
        `${(snrDb + level).toFixed(1)} dB. For ${snrDb} dB, give --snr-db ${(snrDb - level).toFixed(1)}.`,
    ]);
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
