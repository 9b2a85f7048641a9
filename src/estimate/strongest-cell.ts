import { peakIndex } from '../core/reduce-peaks.js';
import type { Ambiguity } from '../core/results.js';
import { median } from './statistics.js';

const SAMPLED_CELLS = 1024;
/** Noise alone passes the threshold in about one map of e to this power. */
const RARITY = 9;

/** The strongest cell of a delay-Doppler map. */
export interface StrongestCell {
  value: number;
  /** Seconds. */
  delay: number;
  doppler: number;
  /** Why it may be no echo: it is no higher than `noise` gets, or it lies on the map's `edge` and may rise beyond. */
  doubt?: 'noise' | 'edge';
}

/** Finds the strongest cell of a map as its tiles go by, and judges whether it is an echo. */
export class StrongestCellFinder {
  private best?: Omit<StrongestCell, 'doubt'> & { rowFloor: number; isOuterBin: boolean };
  private readonly floors: number[] = [];
  private cells = 0;
  private delays = { first: Infinity, last: -Infinity };

  readonly add = ({ delays, dopplers, values }: Ambiguity): void => {
    const floorOf = (row: number): number => {
      const stride = Math.floor(dopplers.length / SAMPLED_CELLS) | 1;
      const length = Math.floor(dopplers.length / stride);
      return median(new Float64Array(length).map((_, at) => values[row * dopplers.length + at * stride]));
    };
    for (let row = 0; row < delays.length; row += Math.ceil(delays.length / 32)) this.floors.push(floorOf(row));
    this.cells += values.length;
    this.delays = { first: Math.min(this.delays.first, delays[0]), last: delays[delays.length - 1] };
    const peak = peakIndex(values);
    if (!(values[peak] > (this.best?.value ?? 0))) return;
    const [row, column] = [Math.floor(peak / dopplers.length), peak % dopplers.length];
    // A row of few bins may be all main lobe.
    const rowFloor = dopplers.length > 32 ? floorOf(row) : 0;
    const isOuterBin = dopplers.length > 2 && (column === 0 || column === dopplers.length - 1);
    this.best = { value: values[peak], delay: delays[row], doppler: dopplers[column], rowFloor, isOuterBin };
  };

  /** Undefined while every cell is zero. */
  get cell(): StrongestCell | undefined {
    if (!this.best) return undefined;
    const { rowFloor, isOuterBin, ...cell } = this.best;
    // The cells of noise are exponential: their median is ln 2 times their mean, and the highest of n about ln n times.
    const threshold = (Math.max(rowFloor, median(this.floors)) * (Math.log(this.cells) + RARITY)) / Math.LN2;
    // A match of a quarter of the energy is no chance, however like it the cells around are.
    if (cell.value < Math.min(threshold, 0.25)) return { ...cell, doubt: 'noise' };
    const { first, last } = this.delays;
    const isOuterRow = first < last && cell.delay !== 0 && (cell.delay === first || cell.delay === last);
    return isOuterBin || isOuterRow ? { ...cell, doubt: 'edge' } : cell;
  }
}
