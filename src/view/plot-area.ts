import { type ScaledAxis, shareOf } from '../core/axis-scale.js';
import { clamp } from '../core/math.js';
import type { Axis, Viewport } from '../core/results.js';
import { clipLine } from '../plot/clip.js';
import type { Pixel, Point } from './coordinates.js';
import { COLOUR_BAR_HEIGHT } from './ink.js';
import { boundsOf, type PerAxis, pointIn } from './region.js';
import type { Scene } from './scene.js';

const MARGIN = { left: 62, right: 16, top: COLOUR_BAR_HEIGHT, bottom: 42 };
/** The labels of a zoomed axis are longer, and the picture must not shift when they become so. */
const ZOOMABLE_LEFT = 76;

/** Where the viewport lies within a heat map. */
export class PlotArea implements Viewport {
  readonly box: DOMRect;
  readonly time: Axis;
  readonly across: ScaledAxis;

  /** @param bands The height that layers take between the picture and the time axis. */
  constructor({ frame, size, viewport, centerFrequency }: Scene, bands = 0) {
    const left = viewport || centerFrequency ? ZOOMABLE_LEFT : MARGIN.left;
    const [width, height] = [size.width - left - MARGIN.right, size.height - MARGIN.top - MARGIN.bottom - bands];
    this.box = new DOMRect(left, MARGIN.top, Math.max(1, width), Math.max(1, height));
    ({ time: this.time, across: this.across } = viewport ?? boundsOf(frame));
  }

  /** A point out of sight may lie very far away: pass lines through `clipped`. */
  pixelOf({ time, across }: Point): Pixel {
    const { left, bottom, width, height } = this.box;
    return { x: left + shareOf(this.time, time) * width, y: bottom - shareOf(this.across, across) * height };
  }

  sharesAt({ x, y }: Pixel): PerAxis {
    const { left, bottom, width, height } = this.box;
    return { time: (x - left) / width, across: (bottom - y) / height };
  }

  /** The nearest point that is in sight. */
  pointAt(pixel: Pixel): Point {
    return pointIn(this, this.sharesAt(this.inside(pixel)));
  }

  inside({ x, y }: Pixel): Pixel {
    return { x: clamp(x, this.box.left, this.box.right), y: clamp(y, this.box.top, this.box.bottom) };
  }

  contains({ x, y }: Pixel): boolean {
    return x >= this.box.left && x <= this.box.right && y >= this.box.top && y <= this.box.bottom;
  }

  clipped(path: Pixel[]): Pixel[][] {
    return clipLine(path, this.box);
  }
}
