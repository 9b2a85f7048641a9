// What each gesture does to the viewport. The heat map and the surface differ only in where a pixel lies on the grid.

import { clamp } from '../core/math.js';
import type { Viewport } from '../core/results.js';
import type { Pixel } from './coordinates.js';
import { ARROWS, distance, type Fingers, type Grip, type Pinch } from './gestures.js';
import type { Ending, Navigation } from './navigation.js';
import { type AxisName, type Move, moved, type PerAxis, perAxis } from './region.js';

/** How a view lays the viewport on the screen. */
export interface Projection {
  /** From 0 to 1 within the viewport, and beyond that outside it. */
  sharesAt(pixel: Pixel): PerAxis;
  /** The axis whose labels are at a pixel. */
  axisAt(pixel: Pixel): AxisName | undefined;
}

const MIDDLE: PerAxis = { time: 0.5, across: 0.5 };
/** Doublings for each pixel that a wheel reports. A notch is about 100, and a trackpad's pinch gives few. */
const WHEEL_GAIN = { plain: 1 / 200, pinch: 1 / 50 };
const PIXELS_PER_DELTA = [1, 33, 400];
/** Fingers this close to a line along one axis zoom only that axis. It is tan 20°. */
const ONE_AXIS_SLOPE = 0.36;
const KEY_ZOOMS: Record<string, [factor: number, only?: AxisName]> = {
  '+': [2],
  '=': [2],
  '-': [1 / 2],
  _: [1 / 2],
  ']': [2, 'time'],
  '[': [1 / 2, 'time'],
  '}': [2, 'across'],
  '{': [1 / 2, 'across'],
};
/** The share of the viewport that a key pans. */
const KEY_PAN = 0.2;

const factorsOf = (factor: number, only?: AxisName): PerAxis =>
  perAxis((axis) => ((only ?? axis) === axis ? factor : 1));
const inSight = (shares: PerAxis): PerAxis => perAxis((axis) => clamp(shares[axis], 0, 1));
const midway = ([a, b]: Fingers): Pixel => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

export class Steering {
  constructor(
    private readonly navigation: Navigation,
    private readonly projection: Projection,
  ) {}

  /** Says whether it used the event. A page scrolls on past a view that cannot zoom out any further. */
  wheel(event: WheelEvent, at: Pixel): boolean {
    const { navigation, projection } = this;
    const [dx, dy] = [event.deltaX, event.deltaY].map((delta) => delta * PIXELS_PER_DELTA[event.deltaMode]);
    const from = inSight(projection.sharesAt(at));
    // Browsers turn the wheel sideways while Shift is down.
    if (Math.abs(dx) > Math.abs(dy) && !event.shiftKey) {
      this.apply({ from: projection.sharesAt(at), to: projection.sharesAt({ x: at.x - dx, y: at.y }) }, 'pause');
    } else {
      const doublings = clamp(-(dy || dx) * WHEEL_GAIN[event.ctrlKey ? 'pinch' : 'plain'], -1, 1);
      const only = event.shiftKey ? 'time' : event.altKey ? 'across' : projection.axisAt(at);
      this.apply({ factors: factorsOf(2 ** doublings, only), from }, 'pause');
    }
    return navigation.moving || navigation.viewport !== undefined || event.ctrlKey;
  }

  twice(at: Pixel, out: boolean): void {
    const { projection } = this;
    this.apply(
      { factors: factorsOf(out ? 1 / 2 : 2, projection.axisAt(at)), from: inSight(projection.sharesAt(at)) },
      'now',
    );
  }

  /** There is nothing to pan while the whole is in sight. */
  pan(at: Pixel): Grip | undefined {
    const { navigation, projection } = this;
    if (!navigation.viewport) return undefined;
    const only = projection.axisAt(at);
    let from = projection.sharesAt(at);
    return {
      // Step by step, so that a wheel may zoom during the drag, and a drag past the edge turns back at once.
      move: (drag) => {
        const to = projection.sharesAt(drag.to);
        this.apply({ from, to: perAxis((axis) => ((only ?? axis) === axis ? to : from)[axis]) }, 'release');
        from = to;
      },
      release: () => navigation.rest(),
      followsPinch: true,
    };
  }

  /** Measured from its start, since fingers report in turn and each report alone would look like a zoom. */
  pinch(start: Fingers, { time, across }: PerAxis): Pinch {
    const { navigation, projection } = this;
    const { region } = navigation;
    const only = across < ONE_AXIS_SLOPE * time ? 'time' : time < ONE_AXIS_SLOPE * across ? 'across' : undefined;
    const from = projection.sharesAt(midway(start));
    return {
      move: (fingers) => {
        const factors = factorsOf(Math.max(1, distance(...fingers)) / Math.max(1, distance(...start)), only);
        this.apply({ factors, from, to: projection.sharesAt(midway(fingers)) }, 'release', region);
      },
      release: () => navigation.rest(),
    };
  }

  /** Says whether it used the key. */
  press({ key, shiftKey }: KeyboardEvent, about: PerAxis = MIDDLE): boolean {
    if (key === '0' || key === 'Home') this.reset();
    else if (key in KEY_ZOOMS) this.apply({ factors: factorsOf(...KEY_ZOOMS[key]), from: about }, 'pause');
    else if (key in ARROWS && shiftKey) this.step({ time: ARROWS[key].x, across: -ARROWS[key].y });
    else return false;
    return true;
  }

  step(direction: PerAxis): void {
    this.apply({ from: perAxis((axis) => 0.5 + KEY_PAN * direction[axis]), to: MIDDLE }, 'pause');
  }

  reset(): void {
    const { extent } = this.navigation;
    if (extent) this.navigation.go(extent, 'now');
  }

  apply(move: Move, ending: Ending, start?: Viewport): void {
    const { limits, viewport } = this.navigation;
    if (limits) this.navigation.go(moved(start ?? viewport ?? limits.extent, move, limits), ending);
  }
}
