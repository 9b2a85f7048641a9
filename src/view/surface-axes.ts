import { partOf, valueAt } from '../core/axis-scale.js';
import { clamp } from '../core/math.js';
import type { Axis } from '../core/results.js';
import { frameAxis, type LabelledAxis, valueAxis } from '../plot/axes.js';
import type { Pixel, Size } from './coordinates.js';
import type { Ink } from './ink.js';
import { isNarrow, marginOf, type Place, type Projection } from './orbit.js';
import type { Scene } from './scene.js';

/** A line in the box: the pixel at each share of its length. */
type Edge = (share: number) => Pixel;

const lengthOf = (edge: Edge): number => Math.hypot(edge(1).x - edge(0).x, edge(1).y - edge(0).y);
const tickCount = (edge: Edge, spacing: number): number => Math.max(3, Math.round(lengthOf(edge) / spacing));

/** Writes an axis along an edge, on the side away from `middle`. */
function labelEdge(ink: Ink, edge: Edge, middle: Pixel, { ticks, title }: LabelledAxis, titled = true): void {
  const length = lengthOf(edge);
  if (length < 24) return;
  const [start, half, end] = [edge(0), edge(0.5), edge(1)];
  const along = { x: (end.x - start.x) / length, y: (end.y - start.y) / length };
  const side = Math.sign((half.y - middle.y) * along.x - (half.x - middle.x) * along.y) || 1;
  const out = { x: -along.y * side, y: along.x * side };
  const beyond = ({ x, y }: Pixel, distance: number): Pixel => ({ x: x + out.x * distance, y: y + out.y * distance });
  // How far a label reaches from its middle, measured across the edge.
  const reach = (label: string): number => Math.abs(out.x) * 3.2 * label.length + Math.abs(out.y) * 6;

  ink.lines([[start, end], ...ticks.map(({ position }) => [edge(position), beyond(edge(position), 4)])], 0.55);
  for (const { position, label } of ticks) ink.text(label, beyond(edge(position), 7 + reach(label)));
  if (!titled) return;
  const clearance = 19 + 2 * Math.max(...ticks.map(({ label }) => reach(label)));
  const slant = Math.atan(along.y / along.x);
  // An upright title reads upwards, whichever way its edge leans.
  ink.text(title, beyond(half, clearance), { title: true, angle: slant > 1.25 ? slant - Math.PI : slant });
}

/**
 * The part of the box that the axes run along: all of it, unless the camera is so close that its edges are out of
 * sight. Then it is the box shrunk, until it fits, towards the floor in the middle of the view.
 */
function ruledPart(projection: Projection, size: Size): Axis[] {
  const { left, right, bottom } = marginOf(size);
  const middle = { x: size.width / 2, y: 0.6 * size.height };
  const anchor = [...projection.ray(middle, 400)].pop() ?? [0.5, 0.5, 0.5];
  const part = (share: number): Axis[] =>
    anchor
      .map((place) => clamp(place, 0, 1))
      .map((place) => ({ first: place * (1 - share), last: place * (1 - share) + share }));
  const fits = (axes: Axis[]): boolean =>
    [0, 1, 2, 3, 4, 5, 6, 7].every((bits) => {
      const { x, y } = projection.pixelOf(axes.map((axis, index) => valueAt(axis, (bits >> index) & 1)) as Place);
      return x > left - 1 && x < size.width - right + 1 && y > 0 && y < size.height - bottom + 1;
    });
  let share = 1;
  while (share > 0.05 && !fits(part(share))) share *= 0.98;
  return part(share);
}

/**
 * Draws the floor and the two far walls on `walls`, which lies behind the surface, and the labels in front of it.
 * @param ground The page's colour. Given that, the labels are kept in sight and legible over the surface.
 */
export function drawSurfaceAxes(walls: Ink, labels: Ink, scene: Scene, projection: Projection, ground?: string): void {
  const { frame, scale, size, viewport = frame, centerFrequency } = scene;
  const { quantity } = frame;
  const ruled = ground ? ruledPart(projection, size) : [0, 1, 2].map(() => ({ first: 0, last: 1 }));
  const at = (...place: Place): Pixel => projection.pixelOf(place);
  const onRuled = (...place: Place): Pixel => at(...(place.map((share, axis) => valueAt(ruled[axis], share)) as Place));
  const [nearAcross, nearTime] = projection.eye.map((part) => Number(part > 0.5));
  const [farAcross, farTime] = [1 - nearAcross, 1 - nearTime];

  const acrossEdge: Edge = (share) => onRuled(share, nearTime, 0);
  const timeEdge: Edge = (share) => onRuled(nearAcross, share, 0);
  const [heightEdge] = [
    (share: number) => onRuled(farAcross, nearTime, share),
    (share: number) => onRuled(nearAcross, farTime, share),
  ].sort((a, b) => a(0).x - b(0).x);
  const ruledOf = (axis: Axis, index: number): Axis => partOf(axis, ruled[index].first, ruled[index].last);
  const inSight = { quantity, across: ruledOf(viewport.across, 0), time: ruledOf(viewport.time, 1) };
  const { first: low, last: high } = ruledOf({ first: scale.low, last: scale.high }, 2);
  const across = frameAxis(inSight, 'across', tickCount(acrossEdge, 85), centerFrequency);
  const time = frameAxis(inSight, 'time', tickCount(timeEdge, 70));
  const height = valueAxis(quantity, scale, tickCount(heightEdge, 45), { first: low, last: high });
  const [acrossLines, timeLines, heightLines] = [across, time, height].map(({ ticks }, axis) =>
    ticks.map(({ position }) => valueAt(ruled[axis], position)),
  );

  walls.clear(size);
  walls.shade([at(0, 0, 0), at(1, 0, 0), at(1, 1, 0), at(0, 1, 0)], 0.05);
  walls.shade([at(0, farTime, 0), at(1, farTime, 0), at(1, farTime, 1), at(0, farTime, 1)], 0.035);
  walls.shade([at(farAcross, 0, 0), at(farAcross, 1, 0), at(farAcross, 1, 1), at(farAcross, 0, 1)], 0.02);
  const grid = [
    ...acrossLines.map((p) => [at(p, nearTime, 0), at(p, farTime, 0), at(p, farTime, 1)]),
    ...timeLines.map((p) => [at(nearAcross, p, 0), at(farAcross, p, 0), at(farAcross, p, 1)]),
    ...heightLines.map((p) => [at(farAcross, nearTime, p), at(farAcross, farTime, p), at(nearAcross, farTime, p)]),
  ];
  walls.lines(grid, 0.12);

  labels.clear(size, ground);
  labels.colourBar(quantity, scale, size.width - 16);
  const middle = onRuled(0.5, 0.5, 0);
  labelEdge(labels, acrossEdge, middle, across);
  labelEdge(labels, timeEdge, middle, time);
  // Where there is no room for this title, the colour bar still names the same scale.
  labelEdge(labels, heightEdge, middle, height, lengthOf(heightEdge) > 100 && !isNarrow(size));
}
