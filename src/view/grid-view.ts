import { type ScaledAxis, shareOf } from '../core/axis-scale.js';
import { InputError, messageOf } from '../core/errors.js';
import type { Viewport } from '../core/results.js';
import { refuse } from '../core/schema.js';
import { takeLatest } from '../core/take-latest.js';
import { valueScale } from '../plot/value-scale.js';
import { BackPressure } from './back-pressure.js';
import type { Pixel, Point, Size } from './coordinates.js';
import { Frames } from './frames.js';
import { type Fingers, type Grip, type Pinch, pixelOf, watchGestures } from './gestures.js';
import { Ink } from './ink.js';
import { Navigation, type ZoomListener } from './navigation.js';
import { checkOptions, isShown, type Shown, type ViewOptions } from './options.js';
import { OverviewStrip } from './overview-strip.js';
import { Readout } from './readout.js';
import { type AxisName, type PerAxis, perAxis, plainRegion } from './region.js';
import { createRoot } from './root.js';
import type { Reading, Scene } from './scene.js';
import { flatten } from './snapshot.js';
import { Steering } from './steering.js';

/** What has no place on a logarithmic axis is nearest to its foot. */
const shareAbout = (axis: ScaledAxis, value: number): number => (axis.scale && value <= 0 ? 0 : shareOf(axis, value));

/** What the surface and the heat map share: drawing on change, moving about, the readout and cleaning up. */
export abstract class GridView<Options extends ViewOptions> {
  protected readonly root = createRoot();
  protected readonly labels = new Ink();
  protected readonly queue = new BackPressure();
  protected readonly navigation = new Navigation(() => this.moved());
  protected readonly steering = new Steering(this.navigation, {
    sharesAt: (at) => this.sharesAt(at),
    axisAt: (at) => this.axisAt(at),
  });
  protected readonly strip = new OverviewStrip(this.navigation, this.labels);
  protected options = {} as Options;
  /** What is on the canvas now. */
  protected scene?: Scene;
  protected readonly darkScheme = matchMedia('(prefers-color-scheme: dark)');
  private readonly lifetime = new AbortController();
  protected readonly signal = this.lifetime.signal;
  private readonly frames = new Frames(this.navigation, () => this.redraw());
  private readonly readout = new Readout();
  private readonly failure = document.createElement('p');
  private readonly observer = new ResizeObserver(([entry]) => this.resize(entry.contentRect));
  private pointer?: Pixel;
  private size: Size = { width: 0, height: 0 };
  private readonly latest = takeLatest(0);
  private drawing = Promise.resolve();
  private queued = false;

  constructor(element: HTMLElement) {
    if (!(element instanceof HTMLElement)) {
      throw new InputError(`A view needs an element to draw in, but was given ${String(element)}.`, 'element');
    }
    const { root, signal } = this;
    this.failure.style.cssText = 'position:absolute;inset:40% 10% auto;text-align:center';
    root.append(this.labels.canvas, this.readout.element, this.failure);
    element.append(root);
    this.observer.observe(root);
    this.darkScheme.addEventListener('change', () => this.redraw(), { signal });
    root.addEventListener('blur', () => this.hover(undefined), { signal });
    this.listen();
  }

  /** What is in sight. Undefined is the whole extent. */
  get viewport(): Viewport | undefined {
    const { viewport } = this.navigation;
    return viewport && plainRegion(viewport);
  }

  /** The whole that can be explored. Undefined until it is given or a grid is shown. */
  get extent(): Viewport | undefined {
    const { extent } = this.navigation;
    return extent && plainRegion(extent);
  }

  /**
   * Shows a frame or a whole result. `undefined`, which a live grid gives for a replaced call, changes nothing.
   * `whole` says whether it pictures all there is to explore, which the view otherwise judges by its axes.
   */
  show(grid: Shown | undefined, hint?: { whole?: boolean }): void {
    if (!grid || this.signal.aborted) return;
    if (!isShown(grid)) {
      throw new InputError('show() takes a frame, a spectrum or an autocorrelation: is an await missing?', 'grid');
    }
    this.frames.show(grid, hint?.whole);
    if (!this.navigation.enabled) this.pointer = undefined;
    this.moved();
  }

  /** Changes the given options and keeps the rest. */
  configure(options: Options): void {
    const merged = { ...this.options, ...options };
    checkOptions(merged);
    if (this.signal.aborted) return;
    this.options = merged;
    this.navigation.configure(merged, options ?? {});
    this.frames.configure(merged);
    this.root.ariaLabel = this.describe(this.navigation.enabled);
    this.root.style.touchAction = this.touchAction();
    this.redraw();
  }

  /** Zooms in by a factor, or by one for each axis. `about` stays where it is, and is by default the middle. */
  zoomBy(factor: number | { time?: number; across?: number }, about: Partial<Point> = {}): void {
    const factors = perAxis((axis) => (typeof factor === 'object' && factor ? (factor[axis] ?? 1) : factor));
    const region = this.navigation.viewport ?? this.navigation.extent;
    const from = perAxis((axis) => {
      const value = about[axis];
      if (!(factors[axis] > 0 && factors[axis] < Infinity)) refuse('factor', factors[axis], 'a positive number');
      if (value !== undefined && !Number.isFinite(value)) refuse(`about.${axis}`, value, 'a finite number');
      return region && value !== undefined ? shareAbout(region[axis], value) : 0.5;
    });
    this.steering.apply({ factors, from }, 'now');
  }

  /** Shows the whole extent. */
  resetZoom(): void {
    this.steering.reset();
  }

  /** @internal Hears every move of the viewport, the program's too, until either signal aborts. Gives the view's own. */
  follow(listener: ZoomListener, signal: AbortSignal): AbortSignal {
    if (!this.navigation.enabled) this.configure({ navigation: true } as Options);
    this.navigation.listeners.add(listener);
    signal.addEventListener('abort', () => this.navigation.listeners.delete(listener));
    return this.signal;
  }

  /**
   * Resolves once every change is on the canvas, and rejects if the view cannot draw. The GPU may still be working, so
   * to time a drawing also await the device's `queue.onSubmittedWorkDone()`.
   */
  drawn(): Promise<void> {
    const { refining } = this.frames;
    return refining ? refining.then(() => this.drawn()) : this.drawing;
  }

  /** What is on the screen, with its axes and colour bar, on the colour of the page behind it. */
  async snapshot(): Promise<HTMLCanvasElement> {
    await this.drawn();
    this.forget();
    this.strip.forget();
    this.redraw();
    await this.drawing;
    if (!this.scene || this.root.offsetWidth === 0 || this.root.offsetHeight === 0) {
      throw new Error('There is nothing to take a snapshot of: the view is hidden, or shows no grid.');
    }
    return flatten(this.root, this.scene.size);
  }

  /** Frees everything, stops `explore`, and leaves the element as it was. */
  dispose(): void {
    this.lifetime.abort();
    this.observer.disconnect();
    this.root.remove();
    this.navigation.halt();
    this.frames.dispose();
    this.strip.dispose();
    this.scene = undefined;
  }

  /** For those who cannot see it. */
  protected abstract describe(navigable: boolean): string;
  protected abstract draw(scene: Scene): Promise<void>;
  /** The next drawing leaves nothing as it was. */
  protected abstract forget(): void;
  /** The index of the cell that is seen at a pixel. */
  protected abstract locate(at: Pixel, scene: Scene, cells: Float32Array | undefined): number | undefined;

  // These are asked only once there is a drawing.
  protected abstract sharesAt(at: Pixel): PerAxis;
  protected abstract axisAt(at: Pixel): AxisName | undefined;
  /** How far apart two fingers are along each axis, as the viewer sees it. */
  protected abstract lineOf(fingers: Fingers): PerAxis;
  protected abstract grab(at: Pixel, event: PointerEvent): Grip | undefined;
  /** Says whether it used the key. */
  protected abstract press(event: KeyboardEvent): boolean;
  protected abstract cursorAt(at: Pixel): string;

  protected touchAction(): string {
    return 'pan-y';
  }

  /** Says whether it used the event. */
  protected wheel(event: WheelEvent, at: Pixel): boolean {
    return this.navigation.enabled && this.steering.wheel(event, at);
  }

  protected pinch(fingers: Fingers): Pinch | undefined {
    return this.navigation.enabled ? this.steering.pinch(fingers, this.lineOf(fingers)) : undefined;
  }

  protected twice(at: Pixel, event: MouseEvent): void {
    if (this.navigation.enabled) this.steering.twice(at, event.shiftKey);
  }

  protected redraw(): void {
    if (this.signal.aborted) return;
    this.frames.refine();
    if (this.queued) return;
    this.queued = true;
    this.drawing = this.latest(() => this.drawAtNextFrame());
    this.drawing.catch((error) => {
      this.failure.textContent = messageOf(error);
    });
  }

  protected async drawLatest(): Promise<void> {
    const { frames, navigation, size, options } = this;
    const frame = frames.current;
    if (!frame || size.width < 1 || size.height < 1) return;
    navigation.checkScale();
    const { region: viewport, moving, enabled } = navigation;
    const scale = valueScale(options.range ?? frame, options);
    const overview = enabled ? frames.overview : undefined;
    this.scene = { frame, size, scale, viewport, overview, moving, centerFrequency: options.centerFrequency };
    await this.draw(this.scene);
    if (enabled && !moving && this.pointer) this.hover(this.pointer);
  }

  protected cells(): Promise<Float32Array | undefined> {
    return this.scene ? this.frames.cellsOf(this.scene.frame) : Promise.resolve(undefined);
  }

  protected read(cell: number): Promise<Reading | undefined> {
    return this.scene ? this.frames.read(this.scene.frame, cell) : Promise.resolve(undefined);
  }

  protected async hover(at: Pixel | undefined): Promise<void> {
    this.pointer = at;
    if (at && this.scene) this.root.style.cursor = this.strip.contains(at) ? 'move' : this.cursorAt(at);
    const found = at && !this.navigation.moving && (await this.find(at));
    if (this.pointer !== at) return;
    if (!found || !this.scene || this.navigation.moving) return this.readout.hide();
    this.readout.show(this.scene, found);
    this.readout.moveTo(at, this.size);
  }

  protected async pick(at: Pixel): Promise<void> {
    const found = await this.find(at);
    if (found) this.options.onPick?.(found.point);
  }

  private async find(at: Pixel): Promise<Reading | undefined> {
    const { scene } = this;
    if (!scene || scene.frame !== this.frames.current || this.strip.contains(at)) return undefined;
    const cell = this.locate(at, scene, await this.frames.cellsOf(scene.frame));
    return cell === undefined ? undefined : this.frames.read(scene.frame, cell);
  }

  private listen(): void {
    const { root, signal, strip } = this;
    watchGestures(
      root,
      {
        hover: (at) => this.hover(at),
        click: (at) => this.pick(at),
        twice: (at, event) => this.scene && !strip.contains(at) && this.twice(at, event),
        grab: (at, event) => this.scene && ((event.button === 0 && strip.grab(at)) || this.grab(at, event)),
        pinch: (fingers) => this.scene && this.pinch(fingers),
      },
      signal,
    );
    const hearKey = (event: KeyboardEvent): void => {
      // Many keyboards type brackets with AltGr, which Windows reports as Ctrl and Alt.
      const command = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
      if (!command && this.scene && this.press(event)) event.preventDefault();
    };
    const hearWheel = (event: WheelEvent): void => {
      // A page that is already scrolling carries on.
      if (event.cancelable && this.scene && this.wheel(event, pixelOf(event, root))) event.preventDefault();
    };
    root.addEventListener('keydown', hearKey, { signal });
    root.addEventListener('wheel', hearWheel, { signal, passive: false });
  }

  /** The viewport or the frame has changed, so the readout no longer holds. */
  private moved(): void {
    this.readout.hide();
    this.root.style.touchAction = this.touchAction();
    this.redraw();
  }

  private resize({ width, height }: Size): void {
    if (width === this.size.width && height === this.size.height) return;
    this.size = { width, height };
    this.redraw();
  }

  private async drawAtNextFrame(): Promise<void> {
    await this.queue.room;
    await new Promise(requestAnimationFrame);
    // The observer's first report comes only after the first animation frame.
    if (this.size.width === 0) this.resize(this.root.getBoundingClientRect());
    this.queued = false;
    await this.drawLatest();
    this.failure.textContent = '';
  }
}
