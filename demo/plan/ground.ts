// The ground from above, at one scale along both axes.
import type { Pose } from 'wignerscope/auto';
import { plain } from '../text.js';
import { circle, type Pen, rotated, type Vector } from './pen.js';

/** Pixels: for the ticks' labels, and between those and what is drawn. */
const EDGE = { left: 40, bottom: 18, inner: 22 };
const SMALLEST_SPAN = 1;
const TICK_PIXELS = 52;
/** More would only make a line. */
const MAX_MASTS = 60;

const MAST: Vector[] = [
  [0, -9],
  [7, 5],
  [-7, 5],
];
const ARROW: Vector[] = [
  [9, 0],
  [-6, 6],
  [-3, 0],
  [-6, -6],
];

/** Between metres and pixels. */
export interface Projection {
  pixelsPerMetre: number;
  toPixels(place: Vector): Vector;
  toGround(pixel: Vector): Vector;
}

export function fitted(places: Vector[], { width, height }: Pen): Projection {
  const [xs, ys] = [0, 1].map((axis) => places.map((place) => place[axis]));
  const [spanX, spanY] = [xs, ys].map((all) => Math.max(SMALLEST_SPAN, Math.max(...all) - Math.min(...all)));
  const [midX, midY] = [xs, ys].map((all) => (Math.max(...all) + Math.min(...all)) / 2);
  const [roomX, roomY] = [width - EDGE.left, height - EDGE.bottom].map((room) => Math.max(1, room - 2 * EDGE.inner));
  const scale = Math.min(roomX / spanX, roomY / spanY);
  const [left, top] = [(width + EDGE.left) / 2, (height - EDGE.bottom) / 2];
  return {
    pixelsPerMetre: scale,
    toPixels: ([x, y]) => [left + (x - midX) * scale, top - (y - midY) * scale],
    toGround: ([right, down]) => [midX + (right - left) / scale, midY - (down - top) / scale],
  };
}

/** The least of 1, 2 and 5 times a power of ten that reaches a length. */
export function roundLength(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10);
}

function drawGrid(pen: Pen, { pixelsPerMetre, toPixels, toGround }: Projection): void {
  const step = roundLength(TICK_PIXELS / pixelsPerMetre);
  const floor = pen.height - EDGE.bottom;
  const [low, high] = [toGround([EDGE.left, floor]), toGround([pen.width - 14, 6])];
  const ticks = (axis: number): number[] => {
    const first = Math.ceil(low[axis] / step);
    return Array.from({ length: Math.floor(high[axis] / step) - first + 1 }, (_, at) => (first + at) * step);
  };
  const label = (metres: number): string => (step >= 1000 && metres ? `${plain(metres / 1000, 6)}k` : plain(metres, 6));
  const rule = (from: Vector, to: Vector): void => pen.line([from, to], 'line');
  for (const x of ticks(0)) {
    const [right] = toPixels([x, 0]);
    rule([right, 0], [right, floor]);
    pen.text(label(x), [right, floor + 10]);
  }
  for (const y of ticks(1)) {
    const [, down] = toPixels([0, y]);
    rule([EDGE.left, down], [pen.width, down]);
    pen.text(label(y), [EDGE.left - 4, down], 'right');
  }
}

/** The masts that serve some part of the way. */
export function mastsAlong(way: Pose[]): Vector[] {
  const places = new Map(way.flatMap(({ mast }) => (mast ? [[mast.place.join(), mast.place]] : [])));
  const masts = [...places.values()];
  return masts.length <= MAX_MASTS ? masts : [masts[0], masts[masts.length - 1]];
}

export const vehicleAlong = (way: Pose[]): Vector[] => way.flatMap(({ vehicle }) => (vehicle ? [vehicle.place] : []));

/** @param isMovable Only a mast that can be dragged has the colour of its handle. */
export function drawGround(pen: Pen, projection: Projection, way: Pose[], now: Pose, isMovable: boolean): void {
  const { toPixels } = projection;
  drawGrid(pen, projection);
  const drawTrack = (places: Vector[], colour: string): void => {
    pen.line(places.map(toPixels), colour, 2);
    pen.shape(toPixels(places[0]), circle([0, 0], 3, 12), colour);
  };
  const drawCar = ({ place, heading }: Pick<Pose, 'place' | 'heading'>, colour: string): void =>
    pen.shape(
      toPixels(place),
      ARROW.map((corner) => rotated(corner, -heading)),
      colour,
    );
  drawTrack(
    way.map(({ place }) => place),
    'accent',
  );
  if (now.vehicle) drawTrack(vehicleAlong(way), 'soft');

  const [mobile, mast, angle] = [toPixels(now.place), now.mast?.place, now.rayAngle];
  const source = angle === undefined ? undefined : (mast ?? now.vehicle?.place);
  if (source) pen.line([mobile, toPixels(source)], 'third', 1.5, true);
  else if (angle !== undefined) {
    // A distant transmitter has a direction and no place.
    const [right, down] = rotated([pen.width + pen.height, 0], -angle);
    pen.line([mobile, [mobile[0] + right, mobile[1] + down]], 'third', 1.5, true);
  }
  for (const place of [...mastsAlong(way), ...(mast ? [mast] : [])])
    pen.shape(toPixels(place), MAST, isMovable ? 'third' : 'soft');
  if (now.vehicle) drawCar(now.vehicle, 'third');
  drawCar(now, 'second');
}
