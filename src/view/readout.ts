import { coneOfInfluence } from '../core/cone.js';
import { clamp } from '../core/math.js';
import { QUANTITIES } from '../core/quantities.js';
import type { Frame } from '../core/results.js';
import { formatQuantity, originOf } from '../plot/axes.js';
import { decibels } from '../plot/value-scale.js';
import type { Pixel, Size } from './coordinates.js';
import { AXES, type AxisName, countsOf, spanOf } from './region.js';
import type { Reading, Scene } from './scene.js';

/** Enough digits to tell neighbouring cells apart, however far from zero the axis lies. */
function coordinate(value: number, span: number, unit: string): string {
  const farness = Math.abs(value / (span || value)) || 1;
  return formatQuantity(value, unit, clamp(4 + Math.ceil(Math.log10(farness)), 4, 15));
}

/** One coordinate of a point, with its unit, as the readout writes it. */
function describeCoordinate({ frame, viewport, centerFrequency }: Scene, axis: AxisName, value: number): string {
  const span = spanOf(frame[axis]);
  // The true cells may be far finer than the frame's.
  const finest = viewport ? (1000 * span) / countsOf(frame.full ?? frame)[axis] : span;
  const narrowest = Math.min(span, finest) || spanOf((viewport ?? frame)[axis]);
  const origin = originOf(frame.quantity, axis, centerFrequency);
  return coordinate(value + origin, narrowest, QUANTITIES[frame.quantity][axis].unit);
}

function describeValue(value: number, frame: Frame, db: boolean): string {
  const { symbol, per } = QUANTITIES[frame.quantity];
  const signed = (digits: string): string => digits.replace(/^-/, '−').replace('Infinity', '∞');
  if (!db) return `${symbol} = ${signed(value.toPrecision(3))} ${per}`.trim();
  const level = `${signed(decibels(Math.abs(value)).toFixed(1))} dB${per}`;
  return value < 0 ? `|${symbol}| = ${level}, ${symbol} < 0` : `${symbol} = ${level}`;
}

/** The small label that follows the pointer. */
export class Readout {
  readonly element = document.createElement('div');

  constructor() {
    this.element.setAttribute('role', 'tooltip');
    this.element.style.cssText = `display:none;position:absolute;pointer-events:none;white-space:pre;padding:5px 8px;
      border-radius:6px;background:#11151ceb;color:#fff;font-size:12px;line-height:1.4;font-variant-numeric:tabular-nums`;
  }

  show(scene: Scene, { point, value, among }: Reading): void {
    const axes = QUANTITIES[scene.frame.quantity];
    const lines = AXES.map((axis) => `${axes[axis].symbol} = ${describeCoordinate(scene, axis, point[axis])}`);
    if (value !== undefined) lines.push(describeValue(value, scene.frame, scene.scale.db));
    const { cone } = scene.frame;
    if (cone && point.across < coneOfInfluence(cone, [point.time])[0]) lines.push('affected by the record’s edge');
    if (scene.frame.draft) lines.push('draft');
    else if (value !== undefined && among) lines.push(`peak of ${among.join(' × ')} cells`);
    this.element.textContent = lines.join('\n');
    this.element.style.display = 'block';
  }

  /** On the side of the pointer that has more room. */
  moveTo({ x, y }: Pixel, { width, height }: Size): void {
    const shift = (flipped: boolean): string => (flipped ? 'calc(-100% - 12px)' : '12px');
    const translate = `${shift(x > width / 2)} ${shift(y > height / 2)}`;
    Object.assign(this.element.style, { left: `${x}px`, top: `${y}px`, translate });
  }

  hide(): void {
    this.element.style.display = 'none';
  }
}
