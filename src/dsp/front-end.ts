// What stands between a record and the backend.
import { type Band, cachedAt, selectBand, selectRealBand } from './band.js';
import { interpolate } from './half-band.js';
import type { Filter } from './lag-filters.js';
import { delay } from './resample.js';
import { cut, type Stream } from './stream.js';
import { quarterTurn } from './tune.js';

export interface FrontEndDesign {
  /** In cycles per sample. */
  band?: Band;
  filter: Filter;
  /** The record's samples in one instant. */
  decimation: number;
  /** Whether the instants are real, so that the axis runs from their 0 Hz to half their rate, and has two true ends. */
  oneSided: boolean;
}

export interface FrontEnd {
  /** The record, or its decimated band. */
  instants: Stream;
  /** The filter's output. */
  samples: Stream;
  /** With a band, a row falls between instants: this gives the samples with `instant` moved to zero. */
  samplesAround?(instant: number): Stream;
}

export function openFrontEnd(record: Stream, { band, filter, decimation, oneSided }: FrontEndDesign): FrontEnd {
  if (!band) return { instants: record, samples: cut(filter.apply(record), 0, filter.step * (record.to - 1) + 1) };
  if (oneSided) {
    const instants = selectRealBand(record, band);
    const samples = cachedAt(filter.apply(instants), decimation);
    const centred = quarterTurn(samples, -1);
    return { instants, samples, samplesAround: (instant) => quarterTurn(delay(centred, instant, 1), 1) };
  }
  const { stream } = selectBand(record, band);
  const dense = cachedAt(interpolate(stream), decimation / 2);
  return {
    instants: stream,
    samples: filter.step === 2 ? dense : stream,
    samplesAround: (instant) => delay(dense, 2 * instant, 2 / filter.step),
  };
}
