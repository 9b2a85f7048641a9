import type { FloatArray } from '../../core/results.js';
import { median, quantile } from '../statistics.js';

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

/**
 * The hill of which a bin is the top, down to half its height, or nothing if that takes in a higher bin. A narrow hill
 * is placed by a parabola through logarithms, which is exact for a Gaussian, and a wide one by its centroid.
 */
function hillAt(row: FloatArray, bin: number): Pick<Peak, 'place' | 'height' | 'width'> | undefined {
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
  if (width > WIDE) return { place: bin + moment / mass, height: row[bin], width };
  const three = [row[bin - 1], row[bin], row[bin + 1]];
  const positive = three.every((value) => value > 1e-3 * row[bin]);
  const [before, at, after] = positive ? three.map(Math.log) : three;
  const offset = (before - after) / (2 * (before - 2 * at + after)) || 0;
  const top = offset ? at - ((before - after) * offset) / 4 : at;
  return { place: bin + offset, height: positive ? Math.exp(top) : top, width };
}

/** @param cellArea The seconds between rows times the hertz between bins. */
export function blurOf(rows: FloatArray[], cellArea: number): Blur & { highest: number } {
  const tops = rows.flatMap((row) => {
    let bin = 0;
    for (let other = 1; other < row.length; other++) if (row[other] > row[bin]) bin = other;
    return hillAt(row, bin) ?? [];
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
  // A spectrogram's widths in time and in frequency multiply to about a half. Sharper kinds are held by their slope.
  const step = Math.min(0.5 / (width * cellArea), (3 * width) / speed, rows.length / 16);
  return { width, step: Math.max(1, Math.round(step) || 1), highest };
}

export function peaksOf(values: FloatArray, row: number, width: number, highest: number): Peak[] {
  const peaks: Peak[] = [];
  const parts = Math.ceil(values.length / (NEIGHBOURS * width));
  const sample = new Float64Array(NEIGHBOURS);
  const edge = (part: number): number => Math.floor((part * values.length) / parts);
  const quartiles = Array.from({ length: parts }, (_, part) => {
    for (let at = 0; at < NEIGHBOURS; at++) sample[at] = Math.abs(values[edge(part + (at + 0.5) / NEIGHBOURS)]);
    return sample.sort()[NEIGHBOURS / 4];
  });
  for (const [part, own] of quartiles.entries()) {
    // The louder side counts, so the shoulder of coloured noise is no ridge.
    const beside = Math.max(quartiles[part - 1] ?? 0, quartiles[part + 1] ?? 0) || own;
    const threshold = Math.max((THRESHOLD * (own + beside)) / 2, FAINTEST * highest);
    for (let bin = edge(part), end = edge(part + 1); bin < end; bin++) {
      const value = values[bin];
      const hill =
        value > LOWEST * threshold && value > values[bin - 1] && value >= values[bin + 1] && hillAt(values, bin);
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
