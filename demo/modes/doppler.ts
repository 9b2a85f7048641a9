import { type Channel, type DopplerMoments, dopplerMoments, type Grid, type MotionEstimate } from 'wignerscope';
import type { Curve } from 'wignerscope/view';
import { isIonospheric } from '../state/motion.js';

/** The scattered power lies within `spread` hertz of `centre`, which only a satellite or the ionosphere moves off zero. */
export interface Shifts extends Pick<DopplerMoments, 'times' | 'speed' | 'maxDoppler'> {
  centre: Float64Array;
  spread: Float64Array;
}

/** It leaves out the angles, whose moments are slow where they change from row to row. */
export function shiftsOf(channel: Channel, grid: Grid): Shifts {
  const { carrierFrequency, samplePeriod, motion, transmitter } = channel;
  if (isIonospheric(channel)) {
    // A Gaussian has no edge, but nearly all of it lies within two standard deviations.
    const { meanDoppler: centre, dopplerSpread, ...rest } = dopplerMoments(channel, grid);
    return { ...rest, centre, spread: dopplerSpread.map((sigma) => 2 * sigma) };
  }
  const radio = { carrierFrequency, samplePeriod };
  const { times, speed, maxDoppler: own } = dopplerMoments({ ...radio, motion }, grid);
  const other =
    transmitter?.kind === 'mobile' &&
    transmitter.motion &&
    dopplerMoments({ ...radio, motion: transmitter.motion }, grid);
  const spread = other ? own.map((shift, row) => shift + other.maxDoppler[row]) : own;
  const centre =
    transmitter?.kind === 'satellite'
      ? dopplerMoments({ ...radio, motion: { speed: 0 }, transmitter }, grid).meanDoppler
      : times.map(() => 0);
  return { times, speed, centre, spread, maxDoppler: spread.map((shift, row) => shift + Math.abs(centre[row])) };
}

/** The two edges of the model's Doppler spectrum. */
export function edgeCurves({ times, centre, spread }: Pick<Shifts, 'times' | 'centre' | 'spread'>): Curve[] {
  return [1, -1].map((side) => ({ times, values: spread.map((shift, row) => centre[row] + side * shift) }));
}

/** Those of an estimate, about its tuning error. */
export function dopplerCurves({ times, maxDoppler, frequencyOffset }: MotionEstimate): Curve[] {
  return edgeCurves({ times, spread: maxDoppler, centre: times.map(() => frequencyOffset) });
}
