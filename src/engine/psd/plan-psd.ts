// The mean periodogram of segments that overlap by half (Welch, IEEE Trans. Audio Electroacoust. 15(2), 1967).

import type { Capabilities } from '../../backends/backend.js';
import type { RecordJob } from '../../backends/jobs.js';
import { defaults } from '../../core/defaults.js';
import { limits } from '../../core/limits.js';
import { clamp, split } from '../../core/math.js';
import type { Psd, SignalReader } from '../../core/results.js';
import { grouped, refuse } from '../../core/schema.js';
import { settlePlainStft } from '../../distributions/stft/plain.js';
import { type Band, selectBand, tuningFor } from '../../dsp/band.js';
import { checkBand } from '../../dsp/check-band.js';
import { FLAT_SHARE } from '../../dsp/filter-design.js';
import { nyquistBand } from '../../dsp/nyquist.js';
import { recordStream } from '../../dsp/record.js';
import { tune } from '../../dsp/tune.js';
import type { PsdOptions } from '../options.js';
import type { Plan } from '../plan.js';

/** The cells that are held at once. */
const BATCH_CELLS = 2 ** 21;
/** By default a record is at least this many segments long, which makes seven to average. */
const FEWEST_LENGTHS = 4;

/** @param resolved How many frequencies the whole record can tell apart on the axis. */
const usualBins = (resolved: number): number =>
  clamp(2 ** Math.floor(Math.log2(resolved / FEWEST_LENGTHS)), limits.minBins, defaults.bins);

export function planPsd(reader: SignalReader, options: PsdOptions, can: Capabilities): Plan<RecordJob, Psd> {
  const { sampleRate, complex } = reader;
  const { band, window } = options;
  const [low, high] = band ? checkBand(band, reader, 'options.band') : nyquistBand(complex);
  const width = high - low;
  // A band is the middle half of its decimated axis, clear of the filter's edges and of what wraps round.
  const around: Band = [-FLAT_SHARE * width, FLAT_SHARE * width];
  const decimation = band ? tuningFor(around, true).decimation : 1;
  const length = Math.floor((reader.length - 1) / decimation) + 1;
  const bins = options.bins ?? usualBins(reader.length * width);
  const share = width * decimation;
  const size = share === 1 ? bins : Math.max(bins + (bins % 2), 2 * Math.round(bins / share / 2));
  if (size > limits.maxBins)
    refuse('options.bins', bins, `at most ${grouped(Math.floor(limits.maxBins * share))} for this record and band`);

  const step = 1 / (size * decimation);
  // How many of the bins lie under the frequency that is tuned to zero.
  const below = band || complex ? bins >> 1 : 0;
  const centre = band ? low + below * step : 0;
  const record = { ...recordStream(reader, can.floats), complex: true };
  const stream = band ? selectBand(tune(record, centre, 1), around).stream : record;
  const frequencies = new Float64Array(bins).map((_, bin) =>
    band ? band[0] + bin * step * sampleRate : ((bin - below) * sampleRate) / size,
  );

  const segment = Math.min(size, length);
  const hop = segment - (segment >> 1);
  const segments = Math.floor((length - segment) / hop) + 1;
  const frames = { rows: segments, start: segment >> 1, hop, bins: size, maxLag: (segment - 1) >> 1, window };
  const { work, cells } = settlePlainStft(stream, frames, can, 'power');
  const short = `The record is too short for ${grouped(bins)} bins. It is one segment, padded with zeros, and nothing is averaged.`;

  return {
    ...work,
    count: 1,
    taskRows: segments,
    width: bins,
    planes: ['values'],
    countField: 'options.bins',
    cells,
    warnings: segment < size ? [short] : [],
    reads: [0, reader.length],
    axes: () => ({ frequencies, segments }),
    async fill({ planes: [values] }, run) {
      const rowsAtOnce = Math.min(segments, Math.floor(BATCH_CELLS / size));
      const [powers, sums] = [new can.floats(rowsAtOnce * size), new Float64Array(bins)];
      for (const [first, count] of split(0, segments, rowsAtOnce)) {
        await run({ first, count, planes: [powers.subarray(0, count * size)] });
        for (let from = (size >> 1) - below; from < count * size; from += size)
          for (let bin = 0; bin < bins; bin++) sums[bin] += powers[from + bin];
      }
      // A real record's negative frequencies are added to their twins, and 0 Hz has none.
      const sides = (bin: number): number => (complex || frequencies[bin] === 0 ? 1 : 2);
      values.set(sums.map((sum, bin) => (sides(bin) * sum * decimation) / (segments * sampleRate)));
    },
  };
}
