import type { FloatArray } from '../../core/results.js';
import { median, quantile } from '../statistics.js';
import type { BinAxis } from './bin-axis.js';

export interface Peak {
  row: number;
  place: number;
  height: number;
  /** At half power. A sweep is wider than the blur. */
  width: number;
  /** The logarithms of its height, and of its height over the threshold. */
  level: number;
  clearance: number;
  /** Set once a ridge has it. */
  taken?: boolean;
}

/** How far the picture spreads a point: its width at half power, and the rows over which it changes. */
export interface Blur {
  width: number;
  step: number;
}

/** The clearance of a peak that noise seldom makes. */
export const CLEAR = 1;

/** Times the lower quartile. Gaussian noise passes it in 4% of a spectrogram's cells. */
const THRESHOLD = 9;
/** A peak under the threshold, down to this share of it, counts against a ridge but may lie on one. */
const LOWEST = 0.5;
/** Each part of a row has the quartile of so many cells, about a width apart. */
const NEIGHBOURS = 24;
/** Under this share of the highest cell there may be only float32's round-off. */
const FAINTEST = 1e-7;
/** In bins. */
const WIDE = 4;

type Hill = Pick<Peak, 'place' | 'height' | 'width'>;

/** Under a wavelet a tone is a Gaussian in the period, not in its logarithm. So the parabola is fitted against that. */
function skewedHill(row: FloatArray, bin: number, width: number, logStep: number): Hill | undefined {
  const reach = Math.max(1, Math.min(width >> 2, bin, row.length - 1 - bin));
  const [below, above] = [-reach, reach].map((side) => {
    const x = Math.expm1(-side * logStep);
    return { x, slope: Math.log(row[bin + side] / row[bin]) / x };
  });
  const curve = (above.slope - below.slope) / (above.x - below.x);
  if (!(curve < 0 && Number.isFinite(curve))) return undefined;
  const top = (above.x - above.slope / curve) / 2;
  return { place: bin - Math.log1p(top) / logStep, height: row[bin] * Math.exp(-curve * top ** 2), width };
}

/**
 * The hill of which a bin is the top, down to half its height, or nothing if that takes in a higher bin. A narrow hill
 * is placed by a parabola through logarithms, which is exact for a Gaussian, and a wide one by its centroid.
 */
function hillAt(row: FloatArray, bin: number, logStep: number): Hill | undefined {
  const half = row[bin] / 2;
  let [width, mass, moment] = [1, half, 0];
  for (const side of [-1, 1]) {
    for (let at = bin + side; row[at] > half; at += side) {
      if (row[at] > row[bin]) return undefined;
      width++;
      mass += row[at] - half;
      moment += (row[at] - half) * (at - bin);
    }
  }
  const skewed = logStep ? skewedHill(row, bin, width, logStep) : undefined;
  if (skewed) return skewed;
  if (width > WIDE) return { place: bin + moment / mass, height: row[bin], width };
  const three = [row[bin - 1], row[bin], row[bin + 1]];
  const positive = three.every((value) => value > 1e-3 * row[bin]);
  const [before, at, after] = positive ? three.map(Math.log) : three;
  const offset = (before - after) / (2 * (before - 2 * at + after)) || 0;
  const top = offset ? at - ((before - after) * offset) / 4 : at;
  return { place: bin + offset, height: positive ? Math.exp(top) : top, width };
}

/** @param rowStep The seconds between rows. */
export function blurOf(rows: FloatArray[], rowStep: number, { hertzAt, logStep }: BinAxis): Blur & { highest: number } {
  const tops = rows.flatMap((row) => {
    let bin = 0;
    for (let other = 1; other < row.length; other++) if (row[other] > row[bin]) bin = other;
    return hillAt(row, bin, logStep) ?? [];
  });
  const highest = tops.reduce((most, { height }) => Math.max(most, height), 0);
  const strong = tops.filter(({ height }) => height >= highest / 30);
  const width = Math.max(
    2,
    quantile(
      strong.map((top) => top.width),
      0.15,
    ) || 0,
  );
  const moves = strong.slice(1).map(({ place }, at) => Math.abs(place - strong[at].place));
  const speed = median(moves.filter((move) => move < 8 * width)) || 0;
  const usual = logStep && median(strong.map(({ place }) => place));
  const cellArea = rowStep * (hertzAt(usual + 1) - hertzAt(usual));
  // A spectrogram's widths in time and in frequency multiply to about a half. Sharper kinds are held by their slope.
  const step = Math.min(0.5 / (width * cellArea), (3 * width) / speed, rows.length / 16);
  return { width, step: Math.max(1, Math.round(step) || 1), highest };
}

/** What holds of all the rows of a picture. */
export interface Picture extends Blur {
  rows: FloatArray[];
  highest: number;
  axis: BinAxis;
  /** The shape of the noise across a row, where that is far from level. */
  floor?: Float64Array;
}

export function peaksOf(values: FloatArray, row: number, { width, highest, axis, floor }: Picture): Peak[] {
  const peaks: Peak[] = [];
  const parts = Math.ceil(values.length / (NEIGHBOURS * width));
  const sample = new Float64Array(NEIGHBOURS);
  const edge = (part: number): number => Math.floor((part * values.length) / parts);
  const quartiles = Array.from({ length: parts }, (_, part) => {
    for (let at = 0; at < NEIGHBOURS; at++) {
      const bin = edge(part + (at + 0.5) / NEIGHBOURS);
      sample[at] = Math.abs(values[bin]) / (floor?.[bin] ?? 1);
    }
    return sample.sort()[NEIGHBOURS / 4];
  });
  for (const [part, own] of quartiles.entries()) {
    // The louder side counts, so the shoulder of coloured noise is no ridge.
    const beside = Math.max(quartiles[part - 1] ?? 0, quartiles[part + 1] ?? 0) || own;
    const level = (THRESHOLD * (own + beside)) / 2;
    for (let bin = edge(part), end = edge(part + 1); bin < end; bin++) {
      const value = values[bin];
      const threshold = Math.max(floor ? level * floor[bin] : level, FAINTEST * highest);
      const hill =
        value > LOWEST * threshold &&
        value > values[bin - 1] &&
        value >= values[bin + 1] &&
        hillAt(values, bin, axis.logStep);
      if (!hill) continue;
      const { place, height } = hill;
      peaks.push({
        row,
        place,
        height,
        width: Math.max(width, hill.width),
        level: Math.log(height),
        clearance: Math.log(height / threshold),
      });
    }
  }
  // What lies under this skirt of a stronger peak may be a side lobe of a Hann window.
  const strongest = peaks.toSorted((a, b) => b.height - a.height).slice(0, 8);
  const skirt = (of: Peak, place: number): number => (0.1 * of.height) / (1 + Math.abs(place - of.place) / width) ** 4;
  return peaks.filter(({ place, height }) => strongest.every((other) => height > skirt(other, place)));
}
