import { lengthOf, partOf, shareOf, valueAt } from '../core/axis-scale.js';
import { clamp } from '../core/math.js';
import type { Viewport } from '../core/results.js';
import { MARK_COLOURS } from '../plot/marks.js';
import { valueScale } from '../plot/value-scale.js';
import type { Pixel } from './coordinates.js';
import type { Grip } from './gestures.js';
import { colourBarWidth, type Ink, pixelRatio } from './ink.js';
import type { Navigation } from './navigation.js';
import type { ViewOptions } from './options.js';
import { createPane, Picture, placePane } from './picture.js';
import { confined, type PerAxis, perAxis } from './region.js';
import type { Scene } from './scene.js';

const STRIP = { top: 6, height: 38, widest: 260, narrowest: 48, left: 8, gap: 38 };
/** The mark of a viewport is never smaller than this many pixels. */
const LEAST_MARK = 5;

/** The whole in small, beside the colour bar, with the viewport marked on it. It takes no room from the picture. */
export class OverviewStrip {
  private readonly pane = createPane();
  private readonly picture = new Picture((canvas) => this.pane.append(canvas));
  private box?: DOMRect;

  constructor(
    private readonly navigation: Navigation,
    private readonly ink: Ink,
  ) {
    this.pane.dataset.overview = '';
  }

  draw({ size, overview, scale }: Scene, options: ViewOptions): void {
    const { enabled, viewport, limits } = this.navigation;
    const extent = limits?.extent;
    const right = size.width - colourBarWidth(size) - STRIP.gap;
    const width = Math.min(STRIP.widest, right - STRIP.left);
    this.box = undefined;
    if (!enabled || !viewport || !extent || width < STRIP.narrowest) {
      this.pane.remove();
      return;
    }
    const { ink, pane, picture } = this;
    const box = new DOMRect(right - width, STRIP.top, width, STRIP.height);
    this.box = box;
    if (!pane.parentNode) ink.canvas.before(pane);
    placePane(pane, box);
    const own = overview ? valueScale(options.range ?? overview, options) : scale;
    if (overview) picture.draw(overview, own, { viewport: extent, size: box, density: pixelRatio() });
    else picture.hide();

    const mark = this.markOf(viewport, extent, box);
    const { context } = ink;
    context.save();
    Object.assign(context, { globalAlpha: 0.3, fillStyle: '#808080' });
    context.beginPath();
    for (const { x, y, width, height } of [box, mark]) context.rect(x, y, width, height);
    context.fill('evenodd');
    Object.assign(context, { globalAlpha: 1, strokeStyle: '#888', lineWidth: 1 });
    context.strokeRect(box.x - 0.5, box.y - 0.5, box.width + 1, box.height + 1);
    // Two lines, so that the mark shows on any cell and on either ground.
    const colour = overview ? MARK_COLOURS[own.colourMap].curve : MARK_COLOURS.viridis.curve;
    for (const [strokeStyle, lineWidth] of [
      ['#0008', 3.5],
      [`rgb(${colour})`, 1.5],
    ]) {
      Object.assign(context, { strokeStyle, lineWidth });
      context.strokeRect(mark.x, mark.y, mark.width, mark.height);
    }
    context.restore();
  }

  contains({ x, y }: Pixel): boolean {
    const { box } = this;
    return !!box && x >= box.left - 4 && x <= box.right + 4 && y <= box.bottom + 4;
  }

  /** A press on the mark drags it. A press beside it first brings it there. */
  grab(at: Pixel): Grip | undefined {
    const { navigation, box } = this;
    const { viewport, limits } = navigation;
    if (!box || !viewport || !limits || !this.contains(at)) return undefined;
    const { extent } = limits;
    const mark = this.markOf(viewport, extent, box);
    const sharesAt = ({ x, y }: Pixel): PerAxis => ({
      time: (x - box.left) / box.width,
      across: (box.bottom - y) / box.height,
    });
    const onMark = at.x >= mark.left - 2 && at.x <= mark.right + 2 && at.y >= mark.top - 2 && at.y <= mark.bottom + 2;
    const middle = perAxis((axis) => shareOf(extent[axis], valueAt(viewport[axis], 0.5)));
    const held = onMark ? sharesAt(at) : middle;
    const moveTo = (pixel: Pixel): void => {
      const shifted = perAxis((axis) => {
        const by = ((sharesAt(pixel)[axis] - held[axis]) * lengthOf(extent[axis])) / lengthOf(viewport[axis]) || 0;
        return partOf(viewport[axis], by, 1 + by);
      });
      navigation.go(confined(shifted, { extent, finest: { time: 0, across: 0 } }), 'release');
    };
    if (!onMark) moveTo(at);
    return { move: ({ to }) => moveTo(to), release: () => navigation.rest(), click: () => {} };
  }

  forget(): void {
    this.picture.forget();
  }

  dispose(): void {
    this.picture.dispose();
  }

  private markOf(viewport: Viewport, extent: Viewport, box: DOMRect): DOMRect {
    const { time, across } = perAxis((axis) => {
      const side = axis === 'time' ? box.width : box.height;
      const [from, to] = [viewport[axis].first, viewport[axis].last].map(
        (end) => clamp(shareOf(extent[axis], end), 0, 1) * side,
      );
      const length = Math.max(LEAST_MARK, to - from);
      return { from: clamp((from + to - length) / 2, 0, side - length), length };
    });
    return new DOMRect(box.left + time.from, box.bottom - across.from - across.length, time.length, across.length);
  }
}
