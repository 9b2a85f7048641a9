// The frequency axis of a kind that has a wavelet: logarithmic, with a window of the same number of periods at each bin.
import { defaults } from '../core/defaults.js';
import { InputError } from '../core/errors.js';
import { limits } from '../core/limits.js';
import { clamp } from '../core/math.js';
import { grouped, refuse } from '../core/schema.js';
import { option, say } from '../core/wording.js';
import type { Band } from '../dsp/band.js';
import { checkBand } from '../dsp/check-band.js';
import type { RecordShape, WindowOptions } from './distribution.js';

/** The default band ends this many noise bandwidths under half the rate, where a real tone's mirror image is 108 dB down. */
const CLEARANCE = 1.41;
/** It begins where the record holds this many windows, so that the cone of influence leaves half of it. */
const FEWEST_WINDOWS = 1.6;
/** But it spans from one to ten octaves, which at 48 kHz is 17 Hz to 17 kHz. */
const RATIO = { least: 2, most: 1024 };
const BINS_PER_BANDWIDTH = 8;
const FEWEST_BINS = 64;

export interface LogAxis {
  /** In hertz: the first bin and the last. */
  band: Band;
  bins: number;
}

const defaultHigh = ({ sampleRate }: RecordShape, periods: number): number =>
  sampleRate / 2 / (1 + CLEARANCE / periods);

/** @param periods The window's effective length, in periods of its frequency. */
export function defaultBand(record: RecordShape, periods: number, high = defaultHigh(record, periods)): Band {
  const low = (FEWEST_WINDOWS * periods * record.sampleRate) / record.length;
  return [clamp(low, high / RATIO.most, high / RATIO.least), high];
}

/** In hertz. Below it the window would pass the limit. */
const lowestFrequency = ({ sampleRate }: RecordShape, periods: number): number =>
  (periods * sampleRate) / limits.waveletSamples;

/**
 * The band that shows a span of frequencies. An end that a logarithmic axis cannot reach is moved as the default band
 * would be. A span with nothing above 0 Hz has no band.
 */
export function bandWithin(record: RecordShape, [first, last]: Band, periods: number): Band | undefined {
  const [usual, lowest, top] = [defaultHigh(record, periods), lowestFrequency(record, periods), record.sampleRate / 2];
  const high = last >= top && first < usual / RATIO.least ? usual : Math.min(last, top);
  const low = first > 0 ? first : defaultBand(record, periods, high)[0];
  return high > Math.max(low, lowest) ? [Math.max(low, lowest), high] : undefined;
}

function checkLogBand(band: Band, record: RecordShape, periods: number): Band {
  if (band[0] <= 0) refuse('grid.band', band, 'above 0 Hz, since its frequencies are spaced by their logarithm');
  const top = record.sampleRate / 2;
  if (band[1] > top) refuse('grid.band', band, `at most half the sample rate, which is ${top} Hz`);
  checkBand(band, record, 'grid.band');
  const lowest = lowestFrequency(record, periods);
  if (band[0] < lowest) {
    const reason = `a lower frequency's wavelet is longer than the limit of ${grouped(limits.waveletSamples)} samples`;
    refuse('grid.band', band, `above ${lowest.toPrecision(3)} Hz at this sample rate: ${reason}`);
  }
  return band;
}

export function logAxisOf(record: RecordShape, options: WindowOptions, periods: number): LogAxis {
  if (options.maxLag !== undefined) {
    const problem = say`${option('grid.maxLag')} does not apply to a wavelet, whose length follows from each frequency.`;
    throw new InputError(problem, 'grid.maxLag');
  }
  const band = options.band ? checkLogBand(options.band, record, periods) : defaultBand(record, periods);
  const suited = Math.ceil(BINS_PER_BANDWIDTH * periods * Math.log(band[1] / band[0]));
  return { band, bins: options.bins ?? clamp(suited, FEWEST_BINS, defaults.bins) };
}

/** A single bin lies at the band's lower end. */
export function frequenciesOf({ band: [low, high], bins }: LogAxis): Float64Array {
  return new Float64Array(bins).map((_, bin) =>
    bin > 0 && bin === bins - 1 ? high : low * (high / low) ** (bin / Math.max(1, bins - 1)),
  );
}
