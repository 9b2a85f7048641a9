import type { FloatArray } from './results.js';

export interface Shape {
  rows: number;
  columns: number;
}

/** The columns from `firstColumn` on, of rows that are `width` long. */
export interface Crop extends Shape {
  firstColumn: number;
  width: number;
}

/** Shrinks a grid for display, tile by tile. Keeping the largest magnitude, not the mean, saves thin ridges. */
export class PeakReducer implements Shape {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float32Array;
  /** Of each row as it stands, since a later row of the full grid may replace any of its cells. */
  private readonly lows: Float32Array;
  private readonly highs: Float32Array;

  constructor(
    private readonly full: Shape & Partial<Crop>,
    limit: Shape,
  ) {
    ({ rows: this.rows, columns: this.columns } = reducedShape(full, limit));
    this.values = new Float32Array(this.rows * this.columns);
    [this.lows, this.highs] = [new Float32Array(this.rows), new Float32Array(this.rows)];
  }

  get min(): number {
    return this.lows.reduce((least, low) => Math.min(least, low), 0);
  }

  get max(): number {
    return this.highs.reduce((most, high) => Math.max(most, high), 0);
  }

  /** Takes whole rows of the full grid, from `firstRow` on. */
  add(tile: FloatArray, firstRow: number): void {
    const { full, columns, values } = this;
    const { firstColumn = 0, width = full.columns } = full;
    for (let row = firstRow, rowStart = firstColumn; rowStart < tile.length; row++, rowStart += width) {
      let at = rowStart;
      const reducedRow = Math.floor((row * this.rows) / full.rows);
      const target = reducedRow * columns;
      let min = 0;
      let max = 0;
      for (let column = 0; column < columns; column++) {
        let peak = values[target + column];
        for (const end = rowStart + Math.ceil(((column + 1) * full.columns) / columns); at < end; at++) {
          if (Math.abs(tile[at]) > Math.abs(peak)) peak = tile[at];
        }
        values[target + column] = peak;
        if (peak < min) min = peak;
        if (peak > max) max = peak;
      }
      this.lows[reducedRow] = min;
      this.highs[reducedRow] = max;
    }
  }
}

/** The index of the value of largest magnitude from `from` up to `to`, or `best` if none outdoes that one. */
export function peakIndex(values: ArrayLike<number>, from = 0, to = values.length, best = from): number {
  for (let at = from; at < to; at++) if (Math.abs(values[at]) > Math.abs(values[best])) best = at;
  return best;
}

export function reducedShape(full: Shape, limit: Shape): Shape {
  return { rows: Math.min(full.rows, limit.rows), columns: Math.min(full.columns, limit.columns) };
}
