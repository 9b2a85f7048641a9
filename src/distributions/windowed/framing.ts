// The frequency axis and the window of a transform that has one window for all its bins. Instants are the record's
// samples, once a band has decimated them.

import { checkMaxLag, longestLagFor, wholeAxis } from '../../backends/axis.js';
import type { Transform } from '../../backends/jobs.js';
import { defaults } from '../../core/defaults.js';
import { limits } from '../../core/limits.js';
import { tuningFor } from '../../dsp/band.js';
import { checkBand } from '../../dsp/check-band.js';
import type { FrontEndDesign } from '../../dsp/front-end.js';
import { ANALYTIC, INTERPOLATED, UNFILTERED } from '../../dsp/lag-filters.js';
import { halfWindow } from '../../dsp/windows.js';
import type { RecordShape, WindowOptions, WindowTraits } from '../distribution.js';
import { binsFrom } from './bins.js';

interface FrequencyAxis extends FrontEndDesign {
  /** In hertz. */
  lowest: number;
  width: number;
}

export interface Framing extends FrequencyAxis {
  bins: number;
  maxLag: number;
  /** Steps of lag in one instant. */
  oversampling: number;
  /** Instants for each sample at the rate of the axis, in which options count a band. */
  fineness: number;
  /** Its weights are the plain window. It may span twice the axis, which is then cut from it. */
  transform: Transform;
  /** The factor from the power in a bin of that transform to power per hertz. */
  density: number;
}

/** A real record's band is one-sided if its axis comes within this share of its width of 0 Hz or of half the rate. */
const NEAR_AN_END = 1 / 8;

function axisOf(record: RecordShape, options: WindowOptions, { lagStep }: WindowTraits): FrequencyAxis {
  const { sampleRate, complex } = record;
  const wholeAxisFilter = lagStep === 2 ? INTERPOLATED : UNFILTERED;
  if (options.band) {
    const band = checkBand(options.band, record, 'grid.band');
    const { decimation, centre } = tuningFor(band, complex);
    const width = sampleRate / decimation;
    const axis = { band, lowest: centre * sampleRate - width / 2, width };
    return !complex && Math.min(centre, 0.5 - centre) * decimation - 0.5 < NEAR_AN_END
      ? { ...axis, filter: ANALYTIC, decimation: decimation / 2, oneSided: true }
      : { ...axis, filter: wholeAxisFilter, decimation, oneSided: false };
  }
  const whole = complex && options.oversample !== false;
  const filter = whole ? wholeAxisFilter : complex ? UNFILTERED : ANALYTIC;
  const width = whole ? sampleRate : sampleRate / 2;
  return { filter, decimation: 1, lowest: complex ? -width / 2 : 0, width, oneSided: !complex };
}

function binsOf({ bins, maxLag }: WindowOptions, suitable: number = defaults.bins): number {
  if (bins !== undefined) return bins;
  if (maxLag === undefined) return Math.min(defaults.bins, binsFrom(suitable));
  return Math.min(limits.maxBins, Math.max(defaults.bins, binsFrom(2 * maxLag + 2)));
}

export function framingOf(record: RecordShape, options: WindowOptions, traits: WindowTraits): Framing {
  const axis = axisOf(record, options, traits);
  const { decimation, filter, width, oneSided } = axis;
  const fineness = axis.band && oneSided ? 2 : 1;
  const bins = binsOf(options, traits.binsFor?.(record.length / (fineness * decimation)));
  const lags = checkMaxLag(options.maxLag ?? longestLagFor(bins), bins) + 1;
  const maxLag = (traits.lagStep === 1 ? fineness : 1) * lags - 1;
  const size = bins * Math.round((filter.step * record.sampleRate) / (traits.lagStep * decimation * width));
  return {
    ...axis,
    // With an odd number of bins the middle one keeps its frequency, so the axis starts half a bin higher.
    lowest: axis.lowest + (oneSided ? 0 : ((bins % 2) * width) / (2 * bins)),
    bins,
    maxLag,
    oversampling: filter.step,
    fineness,
    transform: { size, weights: halfWindow(options.window ?? 'hann', maxLag), axis: wholeAxis(size, !oneSided) },
    density: bins / (size * width),
  };
}
