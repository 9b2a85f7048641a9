import { clamp } from '../core/math.js';
import type { Edges, Pixel } from './clip.js';

const [GAP, INSET] = [12, 2];

/** The top left of a measurement's label: beside its box, else over or under it, else in a corner that has no cursor. */
export function placeLabel(
  { width, height }: { width: number; height: number },
  box: Edges,
  [a, b]: Pixel[],
  { left, right, top, bottom }: Edges,
): Pixel {
  const beside = [box.right + GAP, box.left - GAP - width].find((x) => x >= left && x + width <= right);
  const above = [box.top - GAP - height, box.bottom + GAP].find((y) => y >= top && y + height <= bottom);
  const isTopTaken = (a.x < b.x ? a : b).y < (box.top + box.bottom) / 2;
  const within = isTopTaken ? box.bottom - GAP - height : box.top + GAP;
  return {
    x: beside ?? clamp(box.left, left + INSET, right - width - INSET),
    y: clamp(beside === undefined ? (above ?? within) : box.top, top + INSET, bottom - height - INSET),
  };
}
