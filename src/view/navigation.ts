import type { Frame, Quantity, Viewport } from '../core/results.js';
import type { ZoomBounds } from '../core/viewport.js';
import type { NavigationOptions, ViewOptions, ZoomState } from './options.js';
import { boundsOf, cellSizeOf, countsOf, covers, type PerAxis, perAxis, sameRegion, spanOf } from './region.js';

export type ZoomListener = (region: Viewport, state: ZoomState) => void;

/** How a move ends: when the hand lets go, after a pause with no other move, or at once. */
export type Ending = 'release' | 'pause' | 'now';

/** Longer than the gap between a wheel's notches. */
const PAUSE_MS = 200;
/** Where nobody computes a finer picture, zooming ends with this many cells in sight. */
const FEWEST_CELLS = 4;
/** Narrower than this share of its own coordinates, float64 cannot tell a viewport's pixels apart. */
const FINEST_SHARE = 1e-12;

/** Where a view is, how far it can go, and who hears of it. */
export class Navigation {
  /** Undefined is the whole extent. */
  viewport?: Viewport;
  moving = false;
  readonly listeners = new Set<ZoomListener>();
  private options: ViewOptions = {};
  /** The last frame of the whole. */
  private whole?: { quantity: Quantity; bounds: Viewport; cell: PerAxis };
  /** Frames of a part may still be on their way, and must not be taken for the whole. */
  private strayed = false;
  /** The last region at rest and those since, which a page may hand back late. */
  private told: Viewport[] = [];
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly onChange: () => void) {}

  get enabled(): boolean {
    return Boolean(this.options.navigation);
  }

  get extent(): Viewport | undefined {
    return this.settings.extent ?? this.whole?.bounds;
  }

  /** What is in sight. Undefined where the view simply fits each frame. */
  get region(): Viewport | undefined {
    return this.viewport ?? (this.enabled ? this.extent : undefined);
  }

  get limits(): ZoomBounds | undefined {
    const { extent, whole, settings, heard } = this;
    if (!extent) return undefined;
    const finest = perAxis((axis) => {
      const least = FINEST_SHARE * Math.max(Math.abs(extent[axis].first), Math.abs(extent[axis].last));
      return Math.max(least, settings.finest?.[axis] ?? (heard || !whole ? 0 : FEWEST_CELLS * whole.cell[axis]));
    });
    return { extent, finest };
  }

  /** @param changes What the caller named, where `options` also has what it named before. */
  configure(options: ViewOptions, changes: ViewOptions): void {
    const [before, { viewport }] = [this.options, changes];
    this.options = options;
    if (before.navigation && !options.navigation) this.jump(options.viewport);
    if (!('viewport' in changes) || ('viewport' in before && viewport === before.viewport)) return;
    const asked = viewport ?? this.extent;
    const echo = this.moving && asked && this.told.some((region) => sameRegion(region, asked));
    if (!echo) this.jump(viewport);
  }

  /** Takes note of a frame that is shown, and says whether it is a picture of the whole. */
  meet(frame: Frame, whole = this.looksWhole(frame)): boolean {
    if (!whole) return false;
    const bounds = boundsOf(frame);
    const cell = perAxis((axis) => spanOf(bounds[axis]) / countsOf(frame.full ?? frame)[axis]);
    this.whole = { quantity: frame.quantity, bounds, cell };
    this.strayed = Boolean(this.viewport);
    return true;
  }

  go(region: Viewport, ending: Ending): void {
    const before = this.viewport ?? this.extent;
    if (before && !sameRegion(region, before)) {
      this.setViewport(region);
      this.moving = true;
      if (ending !== 'now') this.tell();
    }
    clearTimeout(this.timer);
    if (ending === 'now') this.rest();
    else if (ending === 'pause') this.timer = setTimeout(() => this.rest(), PAUSE_MS);
  }

  rest(): void {
    if (!this.moving) return;
    this.halt();
    this.told = [];
    this.onChange();
    this.tell();
  }

  halt(): void {
    clearTimeout(this.timer);
    this.moving = false;
  }

  private get settings(): NavigationOptions {
    const { navigation } = this.options;
    return typeof navigation === 'object' ? navigation : {};
  }

  /** Whether somebody may answer a move with a frame of that part. */
  private get heard(): boolean {
    return Boolean(this.options.onZoom) || this.listeners.size > 0;
  }

  private looksWhole(frame: Frame): boolean {
    const { whole, extent } = this;
    const [bounds, cell] = [boundsOf(frame), cellSizeOf(frame)];
    if (!this.viewport && !this.strayed) return true;
    if (this.settings.extent === undefined && (!this.heard || whole?.quantity !== frame.quantity)) return true;
    return [extent, whole?.bounds].some((region) => region && covers(bounds, region, cell));
  }

  private setViewport(region: Viewport | undefined): void {
    const { extent } = this;
    const all = !region || (this.enabled && extent && sameRegion(region, extent));
    this.viewport = all ? undefined : perAxis((axis) => ({ first: region[axis].first, last: region[axis].last }));
    this.strayed = this.enabled && (this.strayed || !all);
    this.onChange();
  }

  /** The program has moved the view, so `onZoom` is not told. */
  private jump(region: Viewport | undefined): void {
    const [before, wasMoving] = [JSON.stringify(this.viewport), this.moving];
    this.halt();
    this.setViewport(region);
    if (wasMoving || JSON.stringify(this.viewport) !== before) this.notify(this.listeners);
  }

  private tell(): void {
    const { onZoom } = this.options;
    this.told.push(this.viewport ?? (this.extent as Viewport));
    this.notify([...this.listeners, ...(onZoom ? [onZoom] : [])]);
  }

  private notify(listeners: Iterable<ZoomListener>): void {
    const region = this.viewport ?? this.extent;
    const state = { moving: this.moving, whole: !this.viewport };
    if (region) for (const hear of listeners) hear(structuredClone(region), state);
  }
}
