// A framing laid on rows, and the parts of a job and of an analysis that follow from that alone.

import { cellsOfRow } from '../../backends/decimation.js';
import type { RecordRows, WindowedJob } from '../../backends/jobs.js';
import type { Work } from '../../backends/work.js';
import { END_REACH } from '../../dsp/analytic.js';
import type { FrontEnd } from '../../dsp/front-end.js';
import { openFrontEnd } from '../../dsp/front-end.js';
import { INTERPOLATOR_REACH } from '../../dsp/half-band.js';
import { CHUNK } from '../../dsp/stream.js';
import type { Analysis, RowLayout } from '../distribution.js';
import type { Span } from './blocks.js';
import type { Framing } from './framing.js';

export interface Setting extends Framing, RowLayout {
  /** The work of one transform, in cells. */
  transformCells: number;
  /** What a row takes in, in instants around its own, before smoothing. */
  span: Span;
}

/** Of the filter that moves a band's interpolated samples to a row that lies between them, in instants. */
const DELAY_REACH = 16;
/** The instants to each side that a band's filters and their caches take in, roughly. */
const BAND_REACH = 768;

export function settingOf(framing: Framing, layout: RowLayout): Setting {
  const [{ decimation }, { hop, reduce }] = [framing, layout];
  const before = Math.floor(hop / 2) + 0.5;
  const span: Span =
    reduce === 'none' || hop <= decimation ? [-0.5, 0.5] : [-before / decimation, (hop - before) / decimation];
  return { ...framing, ...layout, transformCells: cellsOfRow(framing.transform), span };
}

/** A window as a job's weights: times `gain`, and with the alternating sign that puts 0 Hz in the middle. */
export const weightsOf = ({ oneSided }: Setting, window: Float64Array, gain: number): Float64Array =>
  window.map((weight, k) => (!oneSided && k % 2 ? -gain : gain) * weight);

export function recordRowsOf(setting: Setting, gain: number): RecordRows {
  const { transform, bins, oneSided, reduce } = setting;
  return {
    ...transform,
    weights: weightsOf(setting, transform.weights, gain),
    bins,
    firstBin: oneSided ? 0 : (transform.size >> 1) - (bins >> 1),
    combine: reduce === 'max' ? 'max' : 'sum',
    oneSided,
  };
}

function filterReach({ filter, band, oneSided, oversampling }: Setting, { samples }: FrontEnd): number {
  const ofBand = DELAY_REACH + (filter.reach ? 0 : INTERPOLATOR_REACH) - samples.from / oversampling;
  return (band ? ofBand : filter.reach) + (oneSided ? END_REACH : 0);
}

interface OwnPart {
  rowCells: number;
  /** The record's samples to each side that a row reads for, and those that can change it, beyond its span and its window. */
  smoothing?: number;
  beyond?: number;
  work(front: FrontEnd, rows: number): Work<WindowedJob>;
}

export function analysisOf(setting: Setting, { rowCells, smoothing = 0, beyond = smoothing, work }: OwnPart): Analysis {
  const { rows, start, hop, reduce, warnings, bins, lowest, width, band, filter, decimation, span } = setting;
  const halfWindow = setting.maxLag / setting.oversampling;
  const read = 2 * ((halfWindow + filter.reach + (band ? BAND_REACH : 0)) * decimation + smoothing);
  return {
    ...{ rows, start, hop, reduce, warnings, bins, rowCells },
    axis: () => ({ frequencies: new Float64Array(bins).map((_, bin) => lowest + (bin * width) / bins) }),
    windowLength: 2 * halfWindow * decimation,
    // Long reads come in whole chunks.
    samplesPerRow: band || read >= CHUNK / 4 ? read + 3 * CHUNK : read,
    sumsUp: reduce !== 'none' && hop > decimation,
    open(record, count) {
      const front = openFrontEnd(record, setting);
      return {
        ...work(front, count),
        reach: beyond + decimation * (span[1] + halfWindow + filterReach(setting, front)),
      };
    },
  };
}
