import type { Viewport } from '../core/results.js';
import { frameAxis } from '../plot/axes.js';
import { checkMarks } from '../plot/marks.js';
import type { Pixel } from './coordinates.js';
import { ARROWS, type Fingers, type Grip } from './gestures.js';
import { GridView } from './grid-view.js';
import type { HeatMapOptions } from './heat-map-options.js';
import { pixelRatio } from './ink.js';
import { Boxes } from './layers/boxes.js';
import { Cursors } from './layers/cursors.js';
import type { Layer, LayerHost } from './layers/layer.js';
import { coneLayer, cursorLayer, curvesLayer, specksLayer } from './layers/marks.js';
import { waveformLayer } from './layers/waveform.js';
import { ZoomBox } from './layers/zoom-box.js';
import type { Tool } from './options.js';
import { deviceOf } from './painters.js';
import { createPane, Picture, placePane } from './picture.js';
import { PlotArea } from './plot-area.js';
import { type AxisName, cellUnder, confined, type PerAxis } from './region.js';
import type { Scene } from './scene.js';

const DESCRIPTION = 'Heat map. The arrow keys move the readout, and Enter picks that point.';
const TOOL_DESCRIPTIONS: Partial<Record<Tool, string>> = {
  measure: 'Heat map. Enter places two cursors and changes between them, the arrows move one, and Escape removes them.',
  box: 'Heat map. Enter adds a box, the arrows move it or, after Space, its corner, and Delete removes it.',
};
const KEY_STEP = 6;
/** The overview behind the picture is seen only in passing, so it is painted coarsely. */
const BACKDROP_DENSITY = 0.5;

/**
 * A flat picture of a grid, with time to the right. It needs neither three.js nor a GPU.
 * @example
 * new HeatMap(element, { scale: 'db', navigation: true }).show(await engine.analyze(signal));
 */
export class HeatMap extends GridView<HeatMapOptions> {
  private readonly pane = createPane();
  private readonly picture = new Picture((canvas) => this.pane.append(canvas));
  private readonly backdrop = new Picture((canvas) => this.pane.prepend(canvas));
  private readonly layers: Layer[] = [
    coneLayer,
    curvesLayer,
    specksLayer,
    cursorLayer,
    waveformLayer,
    new Boxes(),
    new Cursors(),
    new ZoomBox((region) => this.zoomTo(region)),
  ];
  private readonly host = this.createHost();
  private area?: PlotArea;
  private keyPointer?: Pixel;

  constructor(element: HTMLElement, options: HeatMapOptions = {}) {
    super(element);
    this.root.style.cursor = 'crosshair';
    this.root.prepend(this.pane);
    this.configure(options);
  }

  override configure(options: HeatMapOptions): void {
    checkMarks({ ...options });
    super.configure(options);
    for (const layer of this.layers) layer.configure?.({ ...options });
  }

  override dispose(): void {
    super.dispose();
    this.picture.dispose();
    this.backdrop.dispose();
    this.area = undefined;
  }

  protected describe(navigable: boolean): string {
    const keys = TOOL_DESCRIPTIONS[this.options.tool ?? 'pan'] ?? DESCRIPTION;
    return navigable ? `${keys} Plus and minus zoom, Shift and an arrow pan, and 0 shows all.` : keys;
  }

  protected async draw(scene: Scene): Promise<void> {
    const heights = this.layers.map((layer) => layer.bandHeight?.(this.options) ?? 0);
    const bands = heights.reduce((sum, height) => sum + height);
    const area = new PlotArea(scene, bands);
    this.area = area;
    this.labels.clear(scene.size);
    this.drawAxes(scene, area, area.box.bottom + bands);
    let top = area.box.bottom;
    this.layers.forEach((layer, index) => {
      this.labels.within(area.box, () => layer.draw?.(this.host));
      const band = new DOMRect(area.box.left, top, area.box.width, heights[index]);
      const withMargin = new DOMRect(0, top, band.right, band.height);
      if (band.height > 0) this.labels.within(withMargin, () => layer.drawBand?.(this.host, band));
      top = band.bottom;
    });
    this.strip.draw(scene, this.options);
    this.paint(scene, area);
  }

  protected forget(): void {
    this.picture.forget();
    this.backdrop.forget();
  }

  protected locate(at: Pixel, { frame }: Scene): number | undefined {
    return this.area?.contains(at) ? cellUnder(frame, this.area.pointAt(at), this.area) : undefined;
  }

  protected sharesAt(at: Pixel): PerAxis {
    return this.host.area.sharesAt(at);
  }

  protected axisAt({ x, y }: Pixel): AxisName | undefined {
    const { left, top, bottom } = this.host.area.box;
    if (y > bottom) return 'time';
    return x < left && y >= top ? 'across' : undefined;
  }

  protected lineOf([a, b]: Fingers): PerAxis {
    return { time: Math.abs(a.x - b.x), across: Math.abs(a.y - b.y) };
  }

  protected grab(at: Pixel, event: PointerEvent): Grip | undefined {
    const grip = event.button === 0 ? this.ask((layer) => layer.grab?.(this.host, at, event)) : undefined;
    return grip ?? (this.navigation.enabled && event.button <= 1 ? this.steering.pan(at) : undefined);
  }

  protected override touchAction(): string {
    const { navigation, onZoom, tool = 'pan' } = this.options;
    return (navigation ? this.navigation.viewport : onZoom) || tool !== 'pan' ? 'none' : 'pan-y';
  }

  protected cursorAt(at: Pixel): string {
    const axis = this.navigation.enabled && this.axisAt(at);
    const plain = axis ? { time: 'ew-resize', across: 'ns-resize' }[axis] : 'crosshair';
    return this.ask((layer) => layer.cursorAt?.(this.host, at)) ?? plain;
  }

  protected press(event: KeyboardEvent): boolean {
    const { key } = event;
    const { area } = this.host;
    if (this.ask((layer) => layer.press?.(this.host, event))) return true;
    const about = this.keyPointer && area.sharesAt(area.inside(this.keyPointer));
    if (this.navigation.enabled && this.steering.press(event, about)) return true;
    if (!(key in ARROWS || key === 'Enter')) return false;
    const { left, top, width, height } = area.box;
    const { x, y } = this.keyPointer ?? { x: left + width / 2, y: top + height / 2 };
    const step = ARROWS[key] ?? { x: 0, y: 0 };
    this.keyPointer = area.inside({ x: x + KEY_STEP * step.x, y: y + KEY_STEP * step.y });
    this.hover(this.keyPointer);
    if (key === 'Enter') this.pick(this.keyPointer);
    return true;
  }

  /** The answer of the topmost layer that has one. */
  private ask<Answer>(question: (layer: Layer) => Answer | undefined): Answer | undefined {
    for (const layer of [...this.layers].reverse()) {
      const answer = question(layer);
      if (answer) return answer;
    }
    return undefined;
  }

  /** Layers, like gestures, are heard only once there is a drawing. */
  private createHost(): LayerHost {
    const view = this;
    return {
      get options() {
        return view.options;
      },
      get scene() {
        return view.scene as Scene;
      },
      get area() {
        return view.area as PlotArea;
      },
      ink: this.labels,
      cells: () => this.cells(),
      read: (cell) => this.read(cell),
      redraw: () => this.redraw(),
    };
  }

  private paint({ frame, overview, scale, moving }: Scene, area: PlotArea): void {
    placePane(this.pane, area.box);
    const placement = { viewport: area, size: area.box, density: pixelRatio(), moving };
    const { painted, fills } = this.picture.draw(frame, scale, placement);
    if (fills || !overview) this.backdrop.hide();
    else this.backdrop.draw(overview, scale, { ...placement, density: BACKDROP_DENSITY });
    if (painted) this.queue.submitted(deviceOf(frame), frame);
  }

  private drawAxes(
    { frame: { quantity }, scale, centerFrequency }: Scene,
    { box, time, across }: PlotArea,
    foot: number,
  ): void {
    const ink = this.labels;
    ink.colourBar(quantity, scale, box.right);
    const below = frameAxis({ time, quantity }, 'time', Math.max(2, Math.round(box.width / 90)));
    ink.ticksBelow(below, box.left, box.width, foot);
    ink.text(below.title, { x: box.left + box.width / 2, y: foot + 31 }, { title: true });
    const beside = frameAxis({ across, quantity }, 'across', Math.max(2, Math.round(box.height / 55)), centerFrequency);
    for (const { position, label } of beside.ticks) {
      const y = box.bottom - position * box.height;
      ink.lines([[box.left - (label ? 4 : 2), box.left].map((x) => ({ x, y }))], 0.6);
      ink.text(label, { x: box.left - 7, y }, { anchor: 1 });
    }
    ink.text(beside.title, { x: 10, y: box.top + box.height / 2 }, { title: true, angle: -Math.PI / 2 });
  }

  private zoomTo(region: Viewport): void {
    const { enabled, limits } = this.navigation;
    if (enabled && limits) this.navigation.go(confined(region, limits), 'now');
    else this.options.onZoom?.(region, { moving: false, whole: false });
  }
}
