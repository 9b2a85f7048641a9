import { lengthOf, onScale, type ScaledViewport, valueAt } from '../core/axis-scale.js';
import { clamp } from '../core/math.js';
import type { Frame, Viewport } from '../core/results.js';
import type { ZoomBounds } from '../core/viewport.js';
import { lowestBin } from '../plot/cell-runs.js';
import { axisInSight, drawnScale, refuseUnlessPositive, wholeAxis } from '../plot/frequency-axis.js';
import type { NavigationOptions, ViewOptions, ZoomState } from './options.js';
import { boundsOf, cellSizeOf, countsOf, covers, type PerAxis, perAxis, plainRegion, sameRegion } from './region.js';

export type ZoomListener = (region: Viewport, state: ZoomState) => void;

/** How a move ends: when the hand lets go, after a pause with no other move, or at once. */
export type Ending = 'release' | 'pause' | 'now';

/** Longer than the gap between a wheel's notches. */
const PAUSE_MS = 200;
/** Where nobody computes a finer picture, zooming ends with this many cells in sight. */
const FEWEST_CELLS = 4;
/** Narrower than this share of its own coordinates, float64 cannot tell a viewport's pixels apart. */
const FINEST_SHARE = 1e-12;

/** What is kept of a frame. */
interface Outline extends Pick<Frame, 'quantity' | 'acrossScale'> {
  bounds: ScaledViewport;
  /** Of the grid's own cells. */
  counts: PerAxis;
  lowestBin: number;
}

/** The size of the grid's cell at a value. */
function cellAt({ bounds, counts }: Outline, axis: keyof PerAxis, value: number): number {
  const { first, last, scale } = bounds[axis];
  return (lengthOf(bounds[axis]) / counts[axis]) * (scale ? clamp(value, first, last) : 1);
}

/** Where a view is, how far it can go, and who hears of it. */
export class Navigation {
  moving = false;
  readonly listeners = new Set<ZoomListener>();
  private options: ViewOptions = {};
  /** The last frame of the whole. */
  private whole?: Outline;
  private latest?: Outline;
  /** As it was asked for, which may be in part beyond a logarithmic axis. */
  private asked?: Viewport;
  /** Frames of a part may still be on their way, and must not be taken for the whole. */
  private strayed = false;
  /** The last region at rest and those since, which a page may hand back late. */
  private told: Viewport[] = [];
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly onChange: () => void) {}

  get enabled(): boolean {
    return Boolean(this.options.navigation);
  }

  /** Undefined is the whole extent. Like the regions below, it is on the scale that is drawn. */
  get viewport(): ScaledViewport | undefined {
    return this.asked && this.inSight(this.asked);
  }

  get extent(): ScaledViewport | undefined {
    const { whole, settings } = this;
    const { extent } = settings;
    const all = this.wholeOf(extent ?? whole);
    // Logarithmic bins never reach 0 Hz, so their own band is all that there is.
    const isBand = all && extent && extent.across.first <= 0 && whole?.acrossScale && this.latest?.acrossScale;
    return isBand ? { ...all, across: { ...all.across, ...onScale(whole.bounds.across) } } : all;
  }

  /** What is in sight. Undefined where the view simply fits each frame, with even cells on even axes. */
  get region(): ScaledViewport | undefined {
    const { viewport, latest } = this;
    if (viewport || this.enabled) return viewport ?? this.extent;
    return this.scale || latest?.acrossScale ? this.wholeOf(latest) : undefined;
  }

  get limits(): ZoomBounds | undefined {
    const { extent, viewport = extent, whole, settings, heard } = this;
    if (!extent || !viewport) return undefined;
    const finest = perAxis((axis) => {
      const least = FINEST_SHARE * Math.max(Math.abs(extent[axis].first), Math.abs(extent[axis].last));
      const cell = heard || !whole ? 0 : cellAt(whole, axis, valueAt(viewport[axis], 0.5));
      return Math.max(least, settings.finest?.[axis] ?? FEWEST_CELLS * cell);
    });
    if (!extent.across.scale && !this.latest?.acrossScale) return { extent, finest };
    // The ends of a logarithmic axis or band are only the usual ones, and a viewport that was given may go further.
    const first = Math.min(extent.across.first, viewport.across.first);
    const last = Math.max(extent.across.last, viewport.across.last);
    return { extent: { ...extent, across: { ...extent.across, first, last } }, finest };
  }

  /** Throws if the axis that was asked for has no place for the picture. */
  checkScale(): void {
    const { latest, options, span } = this;
    if (latest && span && drawnScale(latest, options.frequencyAxis)) refuseUnlessPositive(span);
  }

  /** @param changes What the caller named, where `options` also has what it named before. */
  configure(options: ViewOptions, changes: ViewOptions): void {
    const [before, { viewport }] = [this.options, changes];
    this.options = options;
    if (before.navigation && !options.navigation) this.jump(options.viewport);
    // On another scale, other frequencies may be in sight.
    if (before.frequencyAxis !== options.frequencyAxis && this.asked) this.notify(this.listeners);
    if (!('viewport' in changes) || ('viewport' in before && viewport === before.viewport)) return;
    const asked = viewport ? this.inSight(viewport) : this.extent;
    const echo = this.moving && asked && this.told.some((region) => sameRegion(region, asked));
    if (!echo) this.jump(viewport);
  }

  /** Takes note of a frame that is shown, and says whether it is a picture of the whole. */
  meet(frame: Frame, whole = this.looksWhole(frame)): boolean {
    const { quantity, acrossScale } = frame;
    const cells = { bounds: boundsOf(frame), counts: countsOf(frame.full ?? frame), lowestBin: lowestBin(frame) };
    this.latest = { quantity, acrossScale, ...cells };
    if (!whole) return false;
    this.whole = this.latest;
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

  /** All the frequencies, on any scale. */
  private get span(): Viewport['across'] | undefined {
    return (this.settings.extent ?? (this.whole ?? this.latest)?.bounds)?.across;
  }

  private get scale(): 'log' | undefined {
    const { latest, span } = this;
    return latest && span && span.last > 0 ? drawnScale(latest, this.options.frequencyAxis) : undefined;
  }

  private wholeOf(all: Viewport | Outline | undefined): ScaledViewport | undefined {
    if (!all) return undefined;
    const [{ time, across }, bin] = 'bounds' in all ? [all.bounds, all.lowestBin] : [all];
    const { positiveOnly, ...axis } = wholeAxis(across, across.last > 0 ? this.scale : undefined, bin);
    // An extent that was given may take in the lower half of the bin at 0 Hz.
    const hides = positiveOnly && across.first < -0.75 * (this.latest?.lowestBin ?? 0);
    return { time, across: { ...axis, ...(hides && { positiveOnly }) } };
  }

  private inSight({ time, across }: Viewport): ScaledViewport {
    const whole = this.extent ?? this.wholeOf(this.latest);
    return { time, across: whole ? axisInSight(across, whole.across) : across };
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
    this.asked = all ? undefined : plainRegion(region);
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
    if (region) for (const hear of listeners) hear(plainRegion(region), state);
  }
}
