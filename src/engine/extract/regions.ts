// Regions from what a user points at: a box, or a ridge.
import type { SignalReader, Viewport } from '../../core/results.js';
import { check, positive } from '../../core/schema.js';
import type { Ridge } from '../../estimate/ridges/trace-ridges.js';
import { median } from '../../estimate/statistics.js';
import { runsOf } from '../../plot/ridges.js';
import type { Resolution } from '../analysis/resolution.js';
import type { BandRegion } from '../options.js';

type RidgeLine = Pick<Ridge, 'times' | 'frequencies'>;

/** A band of this many noise bandwidths holds all of a line that the window resolves. */
const RIDGE_BANDWIDTHS = 4;

/** A box as a region for `extract`. An axis that is left out is taken whole. */
export function regionOfBox(signal: Omit<SignalReader, 'read'>, { time, across }: Partial<Viewport>): BandRegion {
  const { start = 0, length, sampleRate } = signal;
  return {
    times: time ? [time.first, time.last] : [start / sampleRate, (start + length) / sampleRate],
    low: across?.first ?? -sampleRate / 2,
    high: across?.last ?? sampleRate / 2,
  };
}

/** A band of `width` hertz along a ridge, for `extract`: one region for each stretch in which the ridge is present. */
export function regionsOfRidge({ times, frequencies }: RidgeLine, width: number): BandRegion[] {
  check(positive(1e-18, 1e18, 'Hz'), width, 'width');
  const step = times[1] - times[0];
  if (!(step > 0)) return [];
  return runsOf(frequencies).map(([first, last]) => {
    // A row's step more at each end lets the first and the last row reach the ends of the record.
    const centres = [frequencies[first], ...frequencies.slice(first, last + 1), frequencies[last]];
    return {
      times: [times[first] - step, ...times.slice(first, last + 1), times[last] + step],
      low: centres.map((frequency) => frequency - width / 2),
      high: centres.map((frequency) => frequency + width / 2),
    };
  });
}

/** The hertz to take along one of a picture's ridges: enough for its line, but at most halfway to a neighbour. */
export function chooseRidgeWidth(ridge: RidgeLine, all: RidgeLine[], resolution: Resolution): number {
  const distances = all
    .filter((other) => other !== ridge)
    .map(({ frequencies }) => frequencies.map((frequency, row) => Math.abs(frequency - ridge.frequencies[row])))
    .map((apart) => apart.filter((distance) => distance > 0))
    .filter((apart) => apart.length > 0)
    .map((apart) => median(apart));
  // A wavelet's bandwidth grows with the frequency, and the width must hold the ridge at its highest.
  const highest = ridge.frequencies.reduce((most, frequency) => Math.max(most, frequency || 0), 0);
  const bandwidth = resolution.frequency * (resolution.at && highest ? highest / resolution.at : 1);
  return Number(Math.min(RIDGE_BANDWIDTHS * bandwidth, ...distances).toPrecision(3));
}
