// The options that show a scene with a given window. Times are in the record's samples, and frequencies in cycles per sample.

import { describedAs } from '../../core/description.js';
import { limits } from '../../core/limits.js';
import { clamp, nextPowerOfTwo } from '../../core/math.js';
import type { SignalReader } from '../../core/results.js';
import type { Distribution } from '../../distributions/distribution.js';
import { DISTRIBUTIONS, type DistributionKind } from '../../distributions/index.js';
import { binsFrom } from '../../distributions/windowed/bins.js';
import { type Band, tuningFor } from '../../dsp/band.js';
import { nyquistBand } from '../../dsp/nyquist.js';
import type { AnalyzeOptions } from '../options.js';
import { REACH, WINDOW } from './measures.js';
import type { Scene } from './scene.js';

/** A window's `length` is its effective length, (Σw)²/Σw²: one over its noise bandwidth. */
export interface Method {
  kind: DistributionKind;
  length: number;
  /** Whether there are cross-terms to smooth away, in a kind that has them. */
  smoothed?: boolean;
}

export function cover(
  { sampleRate, complex, length: samples }: Omit<SignalReader, 'read'>,
  { first, span, low, width, columns, hop }: Scene,
  { kind, length, smoothed }: Method,
): AnalyzeOptions {
  const { lagStep, parameters, sharpens } = describedAs<Distribution>(DISTRIBUTIONS, kind);
  const [bottom] = nyquistBand(complex);
  // A band's axis wraps round, so it takes in at least half a main lobe more at each end than is shown.
  const margin = width * nextPowerOfTwo(2 / (length * width));
  const band: Band = [Math.max(bottom, low - margin), Math.min(0.5, low + width + margin)];
  const tuned = band[1] - band[0] < 0.9 * (0.5 - bottom);
  const axisWidth = tuned ? 1 / tuningFor(band, complex).decimation : 0.5 - bottom;
  const lagsPerSample = tuned || lagStep === 2 ? axisWidth : 1;
  const lags = clamp(Math.round(REACH * length * lagsPerSample), 1, limits.maxBins / 2);
  const binsInView = 0.75 * columns * Math.min(4, axisWidth / width);
  const smoothing = smoothed ? Math.round(Math.min(length / 3, limits.smoothing / (tuned ? axisWidth : 1) - 1)) : 0;
  // A longer hop than this could let a click fall between two rows.
  const seen = 'smoothing' in parameters ? smoothing / 2 + 1 : length / 2;
  // Cells that move come into sight from the rows around it.
  const reach = sharpens ? Math.min(length / 2, span) : 0;
  const [from, to] = [Math.max(0, first - reach), Math.min(samples - 1, first + span + reach)];
  // Rows keep to multiples of the hop, so a pan shows the same cells.
  const start = hop * Math.floor(from / hop);
  return {
    kind,
    start,
    hop,
    rows: Math.ceil((to - start) / hop) + 1,
    reduce: hop > seen ? 'mean' : 'none',
    ...(tuned && { band: [band[0] * sampleRate, band[1] * sampleRate] }),
    bins: binsFrom(Math.max(2 * lags, binsInView)),
    maxLag: lags - 1,
    window: WINDOW,
    ...('smoothing' in parameters && { smoothing }),
  };
}
