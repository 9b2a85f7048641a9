import { check, oneOf, refuse } from '../core/schema.js';
import { COLOUR_MAPS, COLOUR_STEPS, type ColourMap, colourTable } from './colour-maps.js';

export interface ScaleOptions {
  /** Default `linear`. In decibels, values at or below zero lie on the floor. */
  scale?: 'linear' | 'db';
  /** `auto`, the default, is viridis, or the diverging map when a linear scale has notable negative values. */
  colourMap?: ColourMap | 'auto';
  /** Decibels from the peak to the floor. Default 40. */
  dynamicRange?: number;
}

/** How values become colours. `low` and `high` are in decibels when `db` is set. */
export interface ValueScale {
  db: boolean;
  low: number;
  high: number;
  colourMap: ColourMap;
}

/** A window's side lobes dip a few percent below zero, which is no reason to give up half of the colours. */
export const NOTABLY_NEGATIVE = 0.12;

/** Decibels from a picture's peak to its floor, unless something else is asked for or chosen. */
export const USUAL_DYNAMIC_RANGE = 40;

/** The scale that a user's options ask for, if any. A dynamic range means nothing on a linear one, so it implies dB. */
export function askedScale({ scale, dynamicRange }: ScaleOptions): ScaleOptions['scale'] {
  return scale ?? (dynamicRange === undefined ? undefined : 'db');
}

/** Gives them with their defaults, or refuses a bad one. */
export function checkScaleOptions(options: ScaleOptions): Required<ScaleOptions> {
  const { scale = 'linear', colourMap = 'auto', dynamicRange = USUAL_DYNAMIC_RANGE } = options;
  check(oneOf(['linear', 'db']), scale, 'scale');
  check(oneOf(['auto', ...COLOUR_MAPS]), colourMap, 'colourMap');
  if (!(dynamicRange > 0 && dynamicRange < Infinity)) refuse('dynamicRange', dynamicRange, 'a positive number of dB');
  return { scale, colourMap, dynamicRange };
}

export function valueScale({ min, max }: { min: number; max: number }, options: ScaleOptions = {}): ValueScale {
  const { scale, colourMap: asked, dynamicRange } = checkScaleOptions(options);
  const db = scale === 'db';
  const signed = !db && -min > NOTABLY_NEGATIVE * max;
  const colourMap = asked !== 'auto' ? asked : signed ? 'diverging' : 'viridis';
  if (db) {
    const high = max > 0 ? decibels(max) : 0;
    return { db, low: high - dynamicRange, high, colourMap };
  }
  const reach = Math.max(max, -min) || 1;
  if (colourMap === 'diverging') return { db, low: -reach, high: reach, colourMap };
  return { db, low: signed ? min : 0, high: signed ? Math.max(max, 0) : reach, colourMap };
}

export function decibels(power: number): number {
  return 10 * Math.log10(power);
}

/** Where a value lies on the scale, from 0 to 1. */
export function positionOn({ db, low, high }: ValueScale, value: number): number {
  const position = ((db ? decibels(value) : value) - low) / (high - low);
  return position > 0 ? Math.min(position, 1) : 0;
}

/** The cells as RGBA pixels with time to the right and the first column at the bottom: `rows` wide, `columns` high. */
export function paintCells(
  { rows, columns, cells }: { rows: number; columns: number; cells: Float32Array },
  scale: ValueScale,
): Uint8ClampedArray<ArrayBuffer> {
  const colours = new Uint32Array(colourTable(scale.colourMap).buffer);
  const pixels = new Uint32Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const step = Math.round(positionOn(scale, cells[row * columns + column]) * (COLOUR_STEPS - 1));
      pixels[(columns - 1 - column) * rows + row] = colours[step];
    }
  }
  return new Uint8ClampedArray(pixels.buffer);
}
