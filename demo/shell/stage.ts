import type { Ambiguity, Frame, FrequencyResponse, Spectrum, Viewport } from 'wignerscope';
import type { ViewSettings } from 'wignerscope/auto';
import { HeatMap, type HeatMapOptions, type ScaledAxis, Surface, type SurfaceOptions } from 'wignerscope/view';
import { find } from '../dom.js';
import { rangeOf, sheetOfResponse } from '../plots/sheet.js';
import { isRecorded } from '../state/view-settings.js';
import { isZoomed, type PictureBounds, viewportOf, wholeOf } from '../state/viewport.js';

type Shown = Frame | Spectrum | Ambiguity | FrequencyResponse;
type Options = SurfaceOptions & HeatMapOptions;

export interface Showing extends Options {
  bounds: PictureBounds;
  /** Whether the grid covers all of the bounds. */
  whole: boolean;
  caption?: string;
  /** The scale that was chosen for this picture, which the settings may not hold yet. */
  scaled?: Pick<Options, 'scale' | 'dynamicRange'>;
}

/** One picture, as a surface or as a heat map. Each view is made when first wanted, and then kept for quick switching. */
export class Stage {
  private readonly host: HTMLElement;
  private readonly views: Partial<Record<ViewSettings['display'], { view: Surface | HeatMap; element: HTMLElement }>> =
    {};
  private display: ViewSettings['display'] = 'surface';
  /** As the picture on show has them. */
  options: Options = {};
  bounds?: PictureBounds;
  private whole = true;
  private scaled?: Showing['scaled'];
  private settings?: ViewSettings;
  /** Shared with the other stage, unless the user has locked one. */
  private range: Options['range'];
  private grid?: Shown;

  constructor(
    private readonly figure: HTMLElement,
    private readonly onShow?: () => void,
  ) {
    this.host = find('div', figure);
  }

  show(grid: Shown, { bounds, whole, caption = '', scaled, ...options }: Showing): void {
    // A zoom keeps its overview until it is given a new one.
    const overview = whole || bounds.subject !== this.bounds?.subject ? undefined : this.options.overview;
    [this.grid, this.bounds, this.whole, this.range, this.scaled] = [grid, bounds, whole, options.range, scaled];
    if (this.figure.hidden) this.figure.hidden = false;
    this.caption(caption);
    this.configure({
      curves: [],
      specks: undefined,
      read: undefined,
      overview,
      navigation: { extent: wholeOf(bounds), finest: bounds.finest },
      ...options,
      ...this.looks,
    });
    this.view?.show(grid, { whole });
    this.onShow?.();
  }

  foldAway(): void {
    this.grid = this.bounds = undefined;
    if (!this.figure.hidden) this.figure.hidden = true;
  }

  /** Takes on the user's settings. */
  follow(settings: ViewSettings): void {
    this.settings = settings;
    this.configure(this.looks);
    this.switchTo(settings.display);
  }

  zoomBy(factor: number): void {
    this.view?.zoomBy(factor, this.options.cursor);
  }

  /** The picture without the slices' marker. */
  async snapshot(): Promise<HTMLCanvasElement | undefined> {
    this.view?.configure({ cursor: undefined });
    return this.view?.snapshot().finally(() => this.configure({}));
  }

  /** The values at the ends of the colours on show. */
  get limits(): Options['range'] {
    const { grid, range } = this;
    if (range) return range;
    if (!grid || 'cells' in grid) return grid && { min: grid.min, max: grid.max };
    return rangeOf(('values' in grid ? grid : sheetOfResponse(grid)).values);
  }

  /** How the bins on show are spaced. */
  private get binScale(): ScaledAxis['scale'] {
    const { grid = {} } = this;
    return (grid as Frame).acrossScale ?? (grid as Spectrum).frequencyScale;
  }

  /** That of the frequency axis as it is drawn. */
  get axisScale(): ScaledAxis['scale'] {
    return (this.options.frequencyAxis ?? this.binScale) === 'log' ? 'log' : undefined;
  }

  /** What the axes span. A logarithmic one begins above the 0 Hz of the bounds. */
  get sight(): { time: ScaledAxis; across: ScaledAxis } | undefined {
    const region = this.view?.viewport ?? this.view?.extent;
    return region && { ...region, across: { ...region.across, scale: this.axisScale } };
  }

  /** A region that a gesture has reached, without its frequencies if they are all of a logarithmic axis or band. */
  zoomOf({ time, across }: Viewport): Partial<Viewport> {
    const all = (this.axisScale ?? this.binScale) && this.view?.extent?.across;
    return all?.first === across.first && all.last === across.last ? { time } : { time, across };
  }

  get title(): string {
    return find('figcaption', this.figure).textContent;
  }

  caption(text: string): void {
    const label = find('figcaption', this.figure);
    if (label.textContent !== text) label.textContent = text;
  }

  configure(options: Options): void {
    this.options = { ...this.options, ...options };
    this.view?.configure(this.options);
  }

  async drawn(): Promise<void> {
    await this.view?.drawn();
  }

  private get looks(): Options {
    const { settings, bounds } = this;
    if (!settings) return {};
    const { scale, colourMap, dynamicRange, camera, tool, range = this.range, radioAxis } = settings;
    const viewport = bounds && isZoomed(settings, bounds) ? viewportOf(settings, bounds) : undefined;
    const centerFrequency = radioAxis ? bounds?.carrier : undefined;
    const hasPositive = bounds !== undefined && bounds.extent.across.last > 0;
    return {
      scale,
      colourMap,
      dynamicRange,
      camera,
      tool,
      range,
      viewport,
      centerFrequency,
      frequencyAxis: isRecorded(settings) && hasPositive ? settings.frequencyAxis : undefined,
      ...(settings.autoScale && this.scaled),
    };
  }

  private switchTo(display: ViewSettings['display']): void {
    if (display === this.display) return;
    this.display = display;
    this.host.replaceChildren();
    this.view?.configure(this.options);
    this.view?.show(this.grid, { whole: this.whole });
  }

  private get view(): Surface | HeatMap | undefined {
    if (!this.grid) return undefined;
    const { view, element } = this.views[this.display] ?? this.createView();
    this.views[this.display] = { view, element };
    if (!element.isConnected) this.host.replaceChildren(element);
    return view;
  }

  private createView(): { view: Surface | HeatMap; element: HTMLElement } {
    const element = document.createElement('div');
    element.style.height = '100%';
    return { element, view: this.display === 'surface' ? new Surface(element) : new HeatMap(element) };
  }
}
