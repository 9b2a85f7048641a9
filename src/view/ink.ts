import { clamp } from '../core/math.js';
import { type LabelledAxis, valueAxis } from '../plot/axes.js';
import { colourAt } from '../plot/colour-maps.js';
import type { ValueScale } from '../plot/value-scale.js';
import type { Pixel, Size } from './coordinates.js';

const LINE_HEIGHT = 13;
const TAG = { line: 15, padding: 4 };
const BAR_STOPS = 16;

export interface Lettering {
  /** Which point of the text lies at the pixel: 0 is its start, 1 its end. Default 0.5. */
  anchor?: number;
  /** Radians, clockwise. */
  angle?: number;
  title?: boolean;
}

export function createLayer(): HTMLCanvasElement {
  const canvas = document.createElement('canvas');
  canvas.style.cssText = 'position:absolute;left:0;top:0;width:100%;height:100%';
  return canvas;
}

/** Beyond two device pixels per CSS pixel nobody sees the gain, and everybody pays for it. */
export function pixelRatio(): number {
  return Math.min(2, window.devicePixelRatio);
}

/** A transparent layer for axes and labels, in the colour and font of the text around the view. */
export class Ink {
  readonly canvas = createLayer();
  readonly context = this.canvas.getContext('2d') as CanvasRenderingContext2D;
  private size: Size = { width: 0, height: 0 };
  private written: DOMRect[] = [];
  private colour = '';
  private family = '';
  private ground?: string;

  /** @param ground The page's colour, which then backs all that is in the text's colour, to be read over a picture. */
  clear(size: Size, ground?: string): void {
    this.ground = ground;
    const ratio = pixelRatio();
    const [width, height] = [Math.round(size.width * ratio), Math.round(size.height * ratio)];
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    ({ color: this.colour, fontFamily: this.family } = getComputedStyle(this.canvas));
    this.size = size;
    this.written = [];
    this.context.setTransform(ratio, 0, 0, ratio, 0, 0);
    this.context.clearRect(0, 0, size.width, size.height);
    this.context.textBaseline = 'middle';
  }

  /** Whatever `draw` draws is clipped to the box. */
  within({ x, y, width, height }: DOMRect, draw: () => void): void {
    const { context } = this;
    context.save();
    context.beginPath();
    context.rect(x, y, width, height);
    context.clip();
    try {
      draw();
    } finally {
      context.restore();
    }
  }

  /** Strokes each list of points as one line. */
  lines(paths: Pixel[][], opacity: number, { colour = this.colour, width = 1 } = {}): void {
    const { context } = this;
    context.beginPath();
    for (const path of paths) {
      if (path.length > 0) context.moveTo(path[0].x, path[0].y);
      for (const { x, y } of path) context.lineTo(x, y);
    }
    if (this.ground && colour === this.colour) {
      Object.assign(context, { strokeStyle: this.ground, lineWidth: width + 2, globalAlpha: 0.85 });
      context.stroke();
    }
    Object.assign(context, { strokeStyle: colour, lineWidth: width, globalAlpha: opacity });
    context.stroke();
  }

  shade(outline: Pixel[], opacity: number): void {
    const { context } = this;
    Object.assign(context, { fillStyle: this.colour, globalAlpha: opacity });
    context.beginPath();
    for (const { x, y } of outline) context.lineTo(x, y);
    context.fill();
  }

  /** A tick label that would be clipped, or would touch another, is left out. A title is moved into view. */
  text(text: string, at: Pixel, { anchor = 0.5, angle = 0, title = false }: Lettering = {}): void {
    if (!text) return;
    const { context, size } = this;
    context.font = `${title ? '600 12px' : '11px'} ${this.family}`;
    const length = Math.min(
      context.measureText(text).width,
      Math.abs(Math.sin(angle)) > 0.8 ? size.height : size.width,
    );
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const reachX = (Math.abs(cos) * length + Math.abs(sin) * LINE_HEIGHT) / 2;
    const reachY = (Math.abs(sin) * length + Math.abs(cos) * LINE_HEIGHT) / 2;
    const wanted = { x: at.x + (0.5 - anchor) * length * cos, y: at.y + (0.5 - anchor) * length * sin };
    const x = clamp(wanted.x, reachX, size.width - reachX);
    const y = clamp(wanted.y, reachY, size.height - reachY);
    const box = new DOMRect(x - reachX - 2, y - reachY, 2 * reachX + 4, 2 * reachY);
    const moved = Math.hypot(x - wanted.x, y - wanted.y);
    if (title ? moved > length : moved > 2 || this.written.some((other) => overlap(box, other))) return;
    if (!title || angle === 0) this.written.push(box);
    context.save();
    context.translate(x, y);
    context.rotate(angle);
    this.back(-length / 2 - 3, -LINE_HEIGHT / 2 - 1, length + 6, LINE_HEIGHT + 1);
    Object.assign(context, { fillStyle: this.colour, globalAlpha: title ? 0.95 : 0.75 });
    context.fillText(text, -length / 2, 0, length);
    context.restore();
  }

  /** The size that `tag` gives these lines. */
  tagSize(lines: string[]): Size {
    this.context.font = `12px ${this.family}`;
    const width = Math.max(...lines.map((line) => this.context.measureText(line).width));
    return { width: Math.ceil(width) + 2 * TAG.padding, height: lines.length * TAG.line + TAG.padding };
  }

  /** Text on a ground of its own, which can be read over any picture. What does not fit the box is cut off. */
  tag(lines: string[], box: DOMRect, ground: string, colour: string): void {
    const { context } = this;
    this.within(box, () => {
      Object.assign(context, { fillStyle: ground, globalAlpha: 0.88, font: `12px ${this.family}` });
      context.fillRect(box.x, box.y, box.width, box.height);
      Object.assign(context, { fillStyle: colour, globalAlpha: 1 });
      for (const [at, line] of lines.entries()) {
        context.fillText(line, box.x + TAG.padding, box.y + TAG.padding / 2 + (at + 0.5) * TAG.line);
      }
    });
  }

  /** Lies along the top right, within `COLOUR_BAR_HEIGHT` of the top. */
  colourBar(quantity: Parameters<typeof valueAxis>[0], scale: ValueScale, right: number): void {
    const { context } = this;
    const width = colourBarWidth(this.size);
    const left = right - width;
    this.back(left - 14, 0, width + 28, COLOUR_BAR_HEIGHT - 2);
    const gradient = context.createLinearGradient(left, 0, right, 0);
    for (let stop = 0; stop <= BAR_STOPS; stop++) {
      gradient.addColorStop(stop / BAR_STOPS, colourAt(scale.colourMap, stop / BAR_STOPS));
    }
    Object.assign(context, { fillStyle: gradient, globalAlpha: 1 });
    context.fillRect(left, 20, width, 8);
    const axis = valueAxis(quantity, scale, 3);
    this.text(axis.title, { x: right, y: 10 }, { anchor: 1, title: true });
    this.ticksBelow(axis, left, width, 28);
  }

  ticksBelow({ ticks }: LabelledAxis, left: number, width: number, y: number): void {
    for (const { position, label } of ticks) {
      const x = left + position * width;
      this.lines([[y, y + 4].map((end) => ({ x, y: end }))], 0.6);
      this.text(label, { x, y: y + 12 });
    }
  }

  private back(x: number, y: number, width: number, height: number): void {
    if (!this.ground) return;
    const { context } = this;
    Object.assign(context, { fillStyle: this.ground, globalAlpha: 0.9 });
    context.beginPath();
    context.roundRect(x, y, width, height, 4);
    context.fill();
  }
}

export const COLOUR_BAR_HEIGHT = 52;
export const colourBarWidth = ({ width }: Size): number => Math.min(190, width / 2);

function overlap(a: DOMRect, b: DOMRect): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}
