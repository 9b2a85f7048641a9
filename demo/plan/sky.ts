// A satellite's pass, with the zenith in the middle. The model gives it no bearing, so the picture has no north.
import type { Axis } from 'wignerscope';
import type { ChannelGeometry } from 'wignerscope/auto';
import { circle, type Pen, type Vector } from './pen.js';

const QUARTER = Math.PI / 2;
const POINTS = 200;

export function drawSky(
  pen: Pen,
  { poseAt, visible: [rise, set] = [0, 0] }: ChannelGeometry,
  run: Axis,
  time: number,
): void {
  const middle: Vector = [pen.width / 2, pen.height / 2 - 6];
  const horizon = Math.max(1, Math.min(pen.width, pen.height - 12) / 2 - 12);
  for (const degrees of [0, 30, 60]) {
    const radius = horizon * (1 - degrees / 90);
    pen.line(circle(middle, radius), degrees ? 'line' : 'soft');
    pen.text(degrees ? `${degrees}°` : 'Horizon', [middle[0], middle[1] + radius + 8]);
  }
  const pixelAt = (instant: number): Vector => {
    const { elevation = 0, azimuth = 0 } = poseAt(instant).satellite ?? {};
    const radius = horizon * (1 - elevation / QUARTER);
    return [middle[0] + radius * Math.cos(azimuth), middle[1] - radius * Math.sin(azimuth)];
  };
  const arc = (from: number, to: number): Vector[] =>
    from > to ? [] : Array.from({ length: POINTS + 1 }, (_, at) => pixelAt(from + ((to - from) * at) / POINTS));
  pen.line(arc(rise, set), 'soft', 1, true);
  pen.line(arc(Math.max(rise, run.first), Math.min(set, run.last)), 'accent', 2);
  if (time >= rise && time <= set) pen.shape(pixelAt(time), circle([0, 0], 6, 16), 'third');
}
