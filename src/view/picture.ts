import { lengthOf, partOf, type ScaledAxis, type ScaledViewport, shareOf, valueAt } from '../core/axis-scale.js';
import { clamp } from '../core/math.js';
import { reducedShape } from '../core/reduce-peaks.js';
import type { Axis, Frame, Viewport } from '../core/results.js';
import type { ValueScale } from '../plot/value-scale.js';
import { type CellWindow, shapeOf } from './cell-window.js';
import type { Size } from './coordinates.js';
import { ArrayPainter, deviceOf, MAX_PAINTED_COLUMNS, type Painter, type Patch, TexturePainter } from './painters.js';
import {
  AXES,
  boundsOf,
  type CellRange,
  countsOf,
  inCells,
  isWarped,
  type PerAxis,
  perAxis,
  runOver,
  spanOf,
} from './region.js';

/** Browsers misplace boxes of millions of pixels. A cell this many times the view's size is one colour anyway. */
const FARTHEST = 200;

/** From this many pixels a cell is drawn as a cell. Blended, it would show values between that were never computed. */
const PLAIN_CELL = 4;

export interface Placement {
  viewport: ScaledViewport;
  size: Size;
  /** Painted pixels for each CSS pixel, at most. */
  density: number;
  /** Cells that were painted before may then be stretched, and not painted anew. */
  moving?: boolean;
}

/** An engine gives the cells whose centres are in sight. The outer ones are repeated over the rest, under half a cell. */
function runToFill(inSight: Axis, count: number, margin: number): CellRange {
  const { first, count: length } = runOver(inSight, count, margin);
  const short = (gap: number): number => Number(length > 0 && gap > 1e-6 && gap < 0.51);
  const [before, after] = [short(-inSight.first), short(inSight.last - count)];
  return { first: first - before, count: length + before + after };
}

const holds = (outer: CellRange, inner: CellRange): boolean =>
  outer.first <= inner.first && outer.first + outer.count >= inner.first + inner.count;

/** The part of what is in sight, and of `margin` times as much on each side, that some of a frame's columns cover. */
function warpOver(frame: Frame, { first, count }: CellRange, sight: ScaledAxis, margin: number): ScaledAxis {
  const [from, to] = [first, first + count].map((edge) =>
    clamp(shareOf(sight, valueAt(boundsOf(frame).across, edge / frame.columns)), -margin, 1 + margin),
  );
  return partOf(sight, from, to);
}

/** Whether pixels that were painted along one axis may be stretched to serve for another. */
const serves = (painted: ScaledAxis, needed: ScaledAxis): boolean =>
  painted.first <= needed.first && painted.last >= needed.last && lengthOf(painted) < 4 * lengthOf(needed);

/** A frame as a flat picture, placed in a viewport by its own axes. Its element clips it. */
export class Picture {
  private painter?: Painter;
  private painted?: { frame: Frame; looks: string; cells: string } & Patch;

  constructor(private readonly attach: (canvas: HTMLCanvasElement) => void) {}

  /** Says whether it painted, which is work for the frame's device, and whether the frame fills the viewport. */
  draw(frame: Frame, scale: ValueScale, placement: Placement): { painted: boolean; fills: boolean } {
    const { viewport, size, density, moving } = placement;
    const [bounds, counts] = [boundsOf(frame), countsOf(frame)];
    const inSight = perAxis((axis) => inCells(viewport[axis], bounds[axis], counts[axis]));
    const windowWith = (margin: (axis: Axis) => number): CellWindow =>
      perAxis((axis) => runToFill(inSight[axis], counts[axis], margin(inSight[axis])));
    const needed = windowWith(() => 0);
    if (AXES.some((axis) => needed[axis].count <= 0 && spanOf(inSight[axis]) > 1e-5)) {
      this.hide();
      return { painted: false, fills: false };
    }

    const sight = viewport.across;
    const warpOf = ({ across }: CellWindow, margin: number): ScaledAxis | undefined =>
      isWarped(frame, sight) ? warpOver(frame, across, sight, margin) : undefined;
    const looks = JSON.stringify([scale, sight.scale]);
    const last = this.painted?.frame === frame && this.painted.looks === looks ? this.painted : undefined;
    const reaches = (axis: keyof PerAxis): boolean =>
      axis === 'across' && last?.warp
        ? serves(last.warp, warpOf(needed, 0) as ScaledAxis)
        : !!last &&
          holds(last.window[axis], needed[axis]) &&
          last.window[axis].count < FARTHEST * spanOf(inSight[axis]);
    let painted = false;
    if (!(moving && AXES.every(reaches))) {
      // A pan then has some way to go before it needs more.
      const window = windowWith((axis) => 1 + (moving ? Math.ceil(spanOf(axis) / 2) : 0));
      const warp = warpOf(window, moving ? 0.25 : 0);
      const pixels = (side: number, share: number): number => Math.ceil(side * density * share - 1e-6) || 1;
      const shareOfSight = (axis: keyof PerAxis): number => window[axis].count / spanOf(inSight[axis]);
      const columns = pixels(size.height, warp ? lengthOf(warp) / lengthOf(sight) : shareOfSight('across'));
      const shape = reducedShape(
        { ...shapeOf(window), ...(warp && { columns }) },
        {
          // Joined rows would change their partners at each step of a waterfall, and could not be scrolled.
          rows: frame.scroll && !deviceOf(frame) ? Infinity : pixels(size.width, shareOfSight('time')),
          columns: Math.min(columns, MAX_PAINTED_COLUMNS),
        },
      );
      const patch = { window, shape, warp };
      const cells = JSON.stringify(patch);
      painted = last?.cells !== cells;
      if (painted) this.painterFor(frame).paint(frame, patch, scale);
      this.painted = { frame, looks, cells, ...patch };
    }
    return { painted, fills: this.place(inSight, placement) };
  }

  hide(): void {
    if (this.painter) this.painter.canvas.style.display = 'none';
  }

  /** The next drawing paints, even if nothing has changed. */
  forget(): void {
    this.painted = undefined;
  }

  dispose(): void {
    this.painter?.dispose?.();
    this.painter?.canvas.remove();
    this.painter = this.painted = undefined;
  }

  private painterFor(frame: Frame): Painter {
    const device = deviceOf(frame);
    if (!this.painter || this.painter.device !== device) {
      this.dispose();
      this.painter = device ? new TexturePainter(device) : new ArrayPainter();
      this.attach(this.painter.canvas);
    }
    return this.painter;
  }

  private place(inSight: Viewport, { viewport, size: { width, height } }: Placement): boolean {
    const { painter, painted } = this;
    if (!painter || !painted) return false;
    const { warp } = painted;
    const { time, across } = perAxis((axis) => {
      if (warp && axis === 'across') return [warp.first, warp.last].map((end) => shareOf(viewport.across, end));
      const { first, count } = painted.window[axis];
      return [first, first + count].map((edge) => clamp(shareOf(inSight[axis], edge), -FARTHEST, FARTHEST));
    });
    const cellPixels = Math.max(width / spanOf(inSight.time), height / spanOf(inSight.across));
    const px = (length: number): string => `${Number(length.toFixed(3))}px`;
    Object.assign(painter.canvas.style, {
      display: '',
      imageRendering: cellPixels >= PLAIN_CELL ? 'pixelated' : '',
      left: px(time[0] * width),
      top: px((1 - across[1]) * height),
      width: px((time[1] - time[0]) * width),
      height: px((across[1] - across[0]) * height),
    });
    return [time, across].every(([from, to]) => from < 1e-4 && to > 1 - 1e-4);
  }
}

/** An element that clips the pictures in it. */
export function createPane(): HTMLElement {
  const pane = document.createElement('div');
  pane.style.cssText = 'position:absolute;overflow:hidden';
  return pane;
}

export function placePane(pane: HTMLElement, box: DOMRect): void {
  for (const side of ['left', 'top', 'width', 'height'] as const) pane.style[side] = `${box[side]}px`;
}
