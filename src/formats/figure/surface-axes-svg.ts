// The box in which a surface stands: its far walls, and the axes along the near edges of its floor.
import { DEGREE } from '../../core/math.js';
import type { LabelledAxis } from '../../plot/axes.js';
import type { Position } from '../../plot/projection.js';
import { GAP, TICK, widestLabel } from './axes-svg.js';
import { EM, element, fitted, label, line, type Pixel, pathOf, type Rectangle, textWidth } from './svg.js';

export interface Stage {
  near: number[];
  pixelOf(position: Position): Pixel;
}

/** A place on the floor's plane or above it, by its share of axis 0 or 1 and of the other. */
const on = (axis: number, along: number, other: number, height = 0): Position =>
  axis === 0 ? [along, other, height] : [other, along, height];

export function wallsSvg({ near, pixelOf }: Stage, floor: LabelledAxis[], upright: LabelledAxis): string[] {
  const far = near.map((end) => 1 - end);
  const upWall = (axis: number, along: number): Position[] => [
    on(axis, along, near[1 - axis]),
    on(axis, along, far[1 - axis]),
    on(axis, along, far[1 - axis], 1),
  ];
  const roundWalls = (height: number): Position[] => [
    [near[0], far[1], height],
    [far[0], far[1], height],
    [far[0], near[1], height],
  ];
  const drawn = (lines: Position[][], stroke: string): string =>
    element('path', { d: lines.map((each) => pathOf(each.map(pixelOf))).join(''), fill: 'none', stroke });
  const rules = [
    ...floor.flatMap(({ ticks }, axis) => ticks.map(({ position }) => upWall(axis, position))),
    ...upright.ticks.map(({ position }) => roundWalls(position)),
  ];
  const edges = [roundWalls(0), roundWalls(1), upWall(0, near[0]), upWall(0, far[0]), upWall(1, near[1])];
  return [drawn(rules, '#e2e2e2'), drawn(edges, '#aaa')];
}

/** An axis' edge on the page: its ends, its length, and the unit vector that points away from the box. */
export function edgeOf({ near, pixelOf }: Stage, axis: number) {
  const [from, to] = [0, 1].map((along) => pixelOf(on(axis, along, near[1 - axis])));
  const inner = pixelOf(on(axis, 0, 1 - near[1 - axis]));
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const normal = { x: (from.y - to.y) / length, y: (to.x - from.x) / length };
  const sign = Math.sign(normal.x * (from.x - inner.x) + normal.y * (from.y - inner.y));
  return { from, to, length, out: { x: sign * normal.x, y: sign * normal.y } };
}

/** How far from its edge an axis' title is centred. */
export const titleDistance = (axis: LabelledAxis, out: Pixel): number =>
  TICK + GAP + Math.abs(out.x) * widestLabel(axis) + Math.abs(out.y) * EM + 0.8 * EM;

const overlap = (a: Rectangle, b: Rectangle): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** @param taken Where there is text already. A label that would touch any is left out, and the others are added. */
export function floorAxisSvg(stage: Stage, axis: number, labelled: LabelledAxis, taken: Rectangle[]): string[] {
  const { from, to, length, out } = edgeOf(stage, axis);
  const beside = (share: number, distance: number): Pixel => ({
    x: from.x + share * (to.x - from.x) + distance * out.x,
    y: from.y + share * (to.y - from.y) + distance * out.y,
  });
  const ticks = labelled.ticks.flatMap(({ position, label: text }) => {
    const [root, tip] = [beside(position, 0), beside(position, TICK)];
    const mark = line(root.x, root.y, tip.x, tip.y);
    const width = textWidth(text);
    const { x, y } = beside(position, TICK + GAP / 2 + (Math.abs(out.x) * width + Math.abs(out.y) * EM) / 2);
    const box = { x: x - width / 2 - 2, y: y - 0.45 * EM, width: width + 4, height: 0.9 * EM };
    if (!text || taken.some((other) => overlap(box, other))) return [mark];
    taken.push(box);
    return [mark, label(text, x, y)];
  });
  const { x, y } = beside(0.5, titleDistance(labelled, out));
  // An upright title reads from the bottom.
  const slope = Math.abs(to.x - from.x) < 1 ? -90 : Math.atan((to.y - from.y) / (to.x - from.x)) / DEGREE;
  const transform = `rotate(${[slope, x, y].map((value) => value.toFixed(2)).join(' ')})`;
  return [line(from.x, from.y, to.x, to.y), ...ticks, fitted(labelled.title, x, y, length + 2 * EM, { transform })];
}
