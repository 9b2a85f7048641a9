import { shareOf } from '../core/axis-scale.js';
import { InputError } from '../core/errors.js';
import { centresOf } from '../plot/cell-runs.js';
import { positionOn } from '../plot/value-scale.js';
import { between, cellAt, type Pixel } from './coordinates.js';
import { ARROWS, type Drag, distance, type Fingers, type Grip, type Pinch } from './gestures.js';
import { GridView } from './grid-view.js';
import { Ink, pixelRatio } from './ink.js';
import type { ViewOptions } from './options.js';
import { type Camera, HOME, Projection, withinLimits } from './orbit.js';
import { deviceOf } from './painters.js';
import { type AxisName, cellUnder, isWarped, type PerAxis, perAxis, pointIn } from './region.js';
import type { Scene } from './scene.js';
import { groundOf } from './snapshot.js';
import { drawSurfaceAxes } from './surface-axes.js';
import type { SurfaceRenderer } from './surface-renderer.js';

/** A view's options, and the camera. */
export interface SurfaceOptions extends ViewOptions {
  camera?: Camera;
  /** Hears the camera whenever the user moves it. */
  onOrbit?: (camera: Camera) => void;
}

const RADIANS_PER_PIXEL = 0.007;
const RAY_STEPS = 4000;
const KEYS: Record<string, [turn: number, tilt: number, zoom: number]> = {
  ArrowLeft: [0.1, 0, 1],
  ArrowRight: [-0.1, 0, 1],
  ArrowUp: [0, -0.1, 1],
  ArrowDown: [0, 0.1, 1],
  '+': [0, 0, 1.15],
  '=': [0, 0, 1.15],
  '-': [0, 0, 1 / 1.15],
};
const CAMERA_KEYS: Record<string, number> = { '>': 1.15, '<': 1 / 1.15 };

/**
 * A grid as a 3D surface, drawn by three.js. A texture frame is drawn on its own device, with no readback.
 * @example
 * new Surface(element).show(await engine.spectrum(channel, { duration: 4, maxLag: 127 }));
 */
export class Surface extends GridView<SurfaceOptions> {
  private readonly walls = new Ink();
  private renderer?: SurfaceRenderer;
  private last?: { frame: Scene['frame']; axes: string };
  /** Where the pointer last met the surface. */
  private hit?: { at: Pixel; height: number };
  /** The height at which the present gesture holds the surface. */
  private level = 0;
  private controlHeld = false;

  constructor(element: HTMLElement, options: SurfaceOptions = {}) {
    super(element);
    const { root, signal } = this;
    root.style.cursor = 'grab';
    root.prepend(this.walls.canvas);
    this.configure(options);
    // A trackpad's pinch comes as a wheel with `ctrlKey` too, but with no key pressed.
    for (const type of ['keydown', 'keyup', 'pointermove', 'blur']) {
      const hear = (event: Event): void => {
        this.controlHeld = Boolean((event as KeyboardEvent).ctrlKey);
      };
      window.addEventListener(type, hear, { signal, capture: true });
    }
  }

  override configure(options: SurfaceOptions): void {
    const { camera } = options;
    if (camera && ![camera.azimuth, camera.elevation, camera.zoom].every(Number.isFinite)) {
      throw new InputError('camera needs a finite azimuth, elevation and zoom.', 'camera');
    }
    super.configure(options);
  }

  override dispose(): void {
    super.dispose();
    this.last = undefined;
    this.dropRenderer();
  }

  protected async draw(scene: Scene): Promise<void> {
    const device = deviceOf(scene.frame);
    // Any working renderer can draw an array, but only its own device can read a texture.
    if (!this.renderer || (device ? device !== this.renderer.device : this.renderer.lost)) {
      await this.replaceRenderer(device);
      // While that took its time, a newer frame may have taken this one's texture away.
      return this.drawLatest();
    }
    const projection = new Projection(this.camera, scene.size);
    const axes = this.describeAxes(scene);
    // Only a new frame skips its axes. Any other drawing renews them, and so picks up a change of text colour.
    const onlyNewCells = axes === this.last?.axes && scene.frame !== this.last.frame && !this.navigation.viewport;
    if (!onlyNewCells) {
      const close = this.navigation.enabled && this.camera.zoom > 1;
      drawSurfaceAxes(this.walls, this.labels, scene, projection, close ? groundOf(this.root) : undefined);
      this.strip.draw(scene, this.options);
    }
    this.last = { frame: scene.frame, axes };
    this.renderer.render(scene, projection, this.options);
    this.queue.submitted(this.renderer.device, scene.frame);
  }

  protected forget(): void {
    this.last = undefined;
  }

  protected describe(navigable: boolean): string {
    const keys = navigable
      ? 'pan with Shift; plus and minus zoom, less and greater move the camera'
      : 'plus and minus zoom';
    return `3D surface. The arrow keys turn it, ${navigable ? 'or ' : ''}${keys}, and 0 resets the view.`;
  }

  protected locate(at: Pixel, scene: Scene, cells: Float32Array | undefined): number | undefined {
    const { frame, scale, viewport } = scene;
    const heightOf = (cell: number): number => positionOn(scale, cells?.[cell] ?? 0);
    const centres = centresOf(frame);
    const isTerraced = viewport && isWarped(frame, viewport.across);
    let wasAbove: boolean | undefined;
    this.hit = undefined;
    for (const [across, time, height] of this.projection.ray(at, RAY_STEPS)) {
      const point = pointIn(viewport ?? frame, { time, across });
      const shares = viewport ? perAxis((axis) => shareOf(centres[axis], point[axis])) : { time, across };
      // Cells that are not even on the floor are level across their width.
      if (isTerraced) shares.across = Math.round(shares.across * (frame.columns - 1)) / (frame.columns - 1);
      const above = height > between(frame, shares.time, shares.across, heightOf);
      if (wasAbove === !above) {
        const cell = viewport ? cellUnder(frame, point, viewport) : cellAt(frame, time, across);
        if (cell !== undefined) {
          this.hit = { at, height };
          return cell;
        }
      }
      wasAbove = above;
    }
    return undefined;
  }

  protected sharesAt(at: Pixel): PerAxis {
    const [across, time] = this.projection.placeAt(at, this.level);
    return { time, across };
  }

  /** An axis's labels lie on the floor's plane, just beyond the near edge. */
  protected axisAt(at: Pixel): AxisName | undefined {
    const { projection } = this;
    const place = projection.placeAt(at, 0);
    const [across, time] = [0, 1].map((axis) => (projection.eye[axis] > 0.5 ? place[axis] - 1 : -place[axis]));
    const beside = (out: number, along: number): boolean => out > 0 && out < 0.3 && along <= 0 && along >= -1;
    if (beside(across, time)) return 'time';
    return beside(time, across) ? 'across' : undefined;
  }

  protected lineOf(fingers: Fingers): PerAxis {
    const [a, b] = fingers.map((finger) => this.sharesAt(finger));
    return perAxis((axis) => Math.abs(a[axis] - b[axis]));
  }

  protected grab(at: Pixel, { button, shiftKey }: PointerEvent): Grip | undefined {
    if (this.navigation.enabled && (button === 1 || button === 2 || shiftKey)) {
      this.holdAt(at);
      return this.steering.pan(at);
    }
    if (button !== 0) return undefined;
    const move = ({ previous, to }: Drag): void =>
      this.move((previous.x - to.x) * RADIANS_PER_PIXEL, (to.y - previous.y) * RADIANS_PER_PIXEL, 1);
    // A finger that lags behind at the end of a pinch should not turn what was just put in place.
    return { move, yields: true, followsPinch: !this.navigation.enabled };
  }

  protected override pinch(start: Fingers): Pinch | undefined {
    this.level = 0;
    if (this.navigation.enabled) return super.pinch(start);
    let before = distance(...start);
    const move = (fingers: Fingers): void => {
      this.move(0, 0, distance(...fingers) / (before || 1));
      before = distance(...fingers);
    };
    return { move };
  }

  protected override wheel(event: WheelEvent, at: Pixel): boolean {
    this.holdAt(at);
    if (this.navigation.enabled && !this.controlHeld && !event.metaKey) return super.wheel(event, at);
    const { zoom } = this.camera;
    this.move(0, 0, Math.exp(-event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 0.001 : 0.03)));
    // A page scrolls on past a surface that can zoom no further.
    return this.camera.zoom !== zoom || event.ctrlKey;
  }

  protected override twice(at: Pixel, event: MouseEvent): void {
    this.holdAt(at);
    if (this.navigation.enabled) super.twice(at, event);
    else this.look(HOME);
  }

  protected cursorAt(): string {
    return 'grab';
  }

  protected press(event: KeyboardEvent): boolean {
    const { key, shiftKey } = event;
    const { enabled } = this.navigation;
    const home = key === '0' || (enabled && key === 'Home');
    if (home) this.look(HOME);
    if (enabled && shiftKey && key in ARROWS) this.steering.step(this.directionOf(ARROWS[key]));
    else if (enabled && this.steering.press(event)) return true;
    else if (enabled && key in CAMERA_KEYS) this.move(0, 0, CAMERA_KEYS[key]);
    else if (key in KEYS) this.move(...KEYS[key]);
    else return home;
    return true;
  }

  /** The way along one axis that is nearest to a direction on the screen. */
  private directionOf({ x, y }: Pixel): PerAxis {
    const turn = (Math.round(this.camera.azimuth / (Math.PI / 2)) * Math.PI) / 2;
    const [sin, cos] = [Math.round(Math.sin(turn)), Math.round(Math.cos(turn))];
    return { across: x * cos + y * sin, time: x * sin - y * cos };
  }

  /** A ridge under the pointer stays under it, and not the floor that it hides. */
  private holdAt(at: Pixel): void {
    const { hit } = this;
    this.level = hit && distance(hit.at, at) < 3 ? hit.height : 0;
  }

  private get projection(): Projection {
    return new Projection(this.camera, (this.scene as Scene).size);
  }

  private get camera(): Camera {
    return withinLimits(this.options.camera ?? HOME);
  }

  /** What the axes depend on. Most updates leave it as it is, or move a tick by a pixel at most. */
  private describeAxes({ frame, scale, size, viewport, centerFrequency }: Scene): string {
    const { quantity, time, across } = { ...frame, ...viewport };
    const span = scale.high - scale.low;
    const ticks = [span.toPrecision(3), (scale.low / span).toFixed(3), scale.db, scale.colourMap];
    return JSON.stringify([
      quantity,
      time,
      across,
      centerFrequency,
      this.navigation.enabled,
      !this.navigation.viewport,
      ticks,
      size,
      this.camera,
      this.darkScheme.matches,
      pixelRatio(),
    ]);
  }

  private async replaceRenderer(device: GPUDevice | undefined): Promise<void> {
    const { SurfaceRenderer } = await import('./surface-renderer.js');
    const renderer = await SurfaceRenderer.create(device, () => this.redraw());
    this.dropRenderer();
    this.renderer = renderer;
    this.walls.canvas.after(renderer.canvas);
    if (this.signal.aborted) this.dropRenderer();
  }

  private dropRenderer(): void {
    this.renderer?.dispose();
    this.renderer = undefined;
  }

  private move(turn: number, tilt: number, factor: number): void {
    const { azimuth, elevation, zoom } = this.camera;
    this.look(withinLimits({ azimuth: azimuth + turn, elevation: elevation + tilt, zoom: zoom * factor }));
  }

  private look(camera: Camera): void {
    this.hover(undefined);
    this.configure({ camera });
    this.options.onOrbit?.(camera);
  }
}
