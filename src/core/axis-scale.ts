// Where a value lies along an axis, linear or logarithmic. Both the cells of a grid and the pixels of a picture go by this.
import type { Axis } from './results.js';

/** A span, and whether equal steps along it are equal ratios. Its ends are then above 0. */
export interface ScaledAxis extends Axis {
  scale?: 'log';
}

export type ScaledViewport = Record<'time' | 'across', ScaledAxis>;

export const onScale = ({ first, last }: Axis, scale?: 'log'): ScaledAxis => ({ first, last, ...(scale && { scale }) });

/** In the axis's unit, or on a logarithmic one the natural logarithm of its ratio. */
export const lengthOf = ({ first, last, scale }: ScaledAxis): number => (scale ? Math.log(last / first) : last - first);

/** From 0 at an axis's first value to 1 at its last. On a logarithmic one, what is not positive lies far below. */
export function shareOf(axis: ScaledAxis, value: number): number {
  const { first, last, scale } = axis;
  if (first === last) return 0.5;
  return (scale ? Math.log(Math.max(value / first, Number.MIN_VALUE)) : value - first) / lengthOf(axis);
}

/** The value at a share of an axis, from 0 at its first to 1 at its last. */
export function valueAt({ first, last, scale }: ScaledAxis, share: number): number {
  if (!scale) return first + share * (last - first);
  return share === 1 ? last : first * (last / first) ** share;
}

/** The stretch between two shares of an axis, which may lie beyond it. */
export function partOf<Whole extends ScaledAxis>(axis: Whole, from: number, to: number): Whole {
  return from === 0 && to === 1 ? axis : { ...axis, first: valueAt(axis, from), last: valueAt(axis, to) };
}

/** The `lengthOf` a span that is `width` wide and has the same middle as `axis`. */
export function lengthAbout(axis: ScaledAxis, width: number): number {
  return axis.scale ? 2 * Math.asinh(width / (2 * valueAt(axis, 0.5))) : width;
}

/** The outer edges of `count` cells, from the centres of the first and the last. */
export function outerEdges(centres: ScaledAxis, count: number): ScaledAxis {
  const half = lengthOf(centres) / Math.max(1, count - 1) / 2;
  const { first, last, scale } = centres;
  if (scale) return { first: first * Math.exp(-half), last: last * Math.exp(half), scale };
  return { first: first - half, last: last + half };
}
