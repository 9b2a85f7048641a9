// A spectrum's bins as the tracer sees them: evenly spaced in hertz, or in their logarithm as a scalogram's are.
import type { FloatArray } from '../../core/results.js';
import { quantile, subsample } from '../statistics.js';

/** A place counts bins, and may lie between them. */
export interface BinAxis {
  hertzAt(place: number): number;
  placeOf(hertz: number): number;
  /** The logarithm of the ratio of neighbouring bins, or 0 where they are evenly spaced. */
  logStep: number;
}

/** The frequencies tell it themselves, so a grid that has been through a file is read alike. */
export function binAxisOf(frequencies: ArrayLike<number>): BinAxis {
  const steps = frequencies.length - 1;
  const [first, last] = [frequencies[0], frequencies[steps]];
  const [spacing, logStep] = [(last - first) / steps, Math.log(last / first) / steps];
  const even: BinAxis = {
    hertzAt: (place) => first + spacing * place,
    placeOf: (hertz) => (hertz - first) / spacing,
    logStep: 0,
  };
  const log: BinAxis = {
    hertzAt: (place) => first * Math.exp(logStep * place),
    placeOf: (hertz) => Math.log(Math.max(0, hertz) / first) / logStep,
    logStep,
  };
  const missOf = ({ hertzAt }: BinAxis): number => Math.abs(hertzAt(steps >> 1) - frequencies[steps >> 1]);
  return first > 0 && missOf(log) < missOf(even) / 2 ? log : even;
}

/** The most rows that the noise floor is judged from. */
const FLOOR_ROWS = 64;

/**
 * How the noise rises from bin to bin, as a power of the frequency, with 1 in the middle. A logarithmic axis has so few
 * cells of resolution that the quartile of a part of a row spans many octaves, over which no floor is level.
 */
export function floorShape(rows: FloatArray[]): Float64Array {
  const bins = rows[0].length;
  const some = subsample(rows, FLOOR_ROWS);
  const levels = Array.from({ length: bins }, (_, bin) =>
    Math.log(
      quantile(
        some.map((row) => row[bin]),
        0.25,
      ),
    ),
  );
  // Theil and Sen's slope, which the bins that hold a steady line do not sway.
  const apart = Math.ceil(bins / 3);
  const slopes = levels.slice(apart).map((level, bin) => (level - levels[bin]) / apart);
  const slope = quantile(slopes.filter(Number.isFinite), 0.5) || 0;
  return new Float64Array(bins).map((_, bin) => Math.exp(slope * (bin - bins / 2)));
}
