import type { Frame, Spectrum } from 'wignerscope';
import { HeatMap, type HeatMapOptions, Surface, type SurfaceOptions } from 'wignerscope/view';
import { find } from '../dom.js';
import type { ViewSettings } from '../state/view-settings.js';

type Options = SurfaceOptions & HeatMapOptions;

/** One picture, as a surface or as a heat map. Each view is made when first wanted, and then kept for quick switching. */
export class Stage {
  private readonly host: HTMLElement;
  private readonly views: Partial<Record<ViewSettings['display'], { view: Surface | HeatMap; element: HTMLElement }>> =
    {};
  private display: ViewSettings['display'] = 'surface';
  private options: Options = {};
  private grid?: Frame | Spectrum;

  constructor(
    private readonly figure: HTMLElement,
    private readonly onShow?: () => void,
  ) {
    this.host = find('div', figure);
  }

  /** With no grid the stage folds away. */
  show(grid: Frame | Spectrum | undefined, options: Options = {}, caption = ''): void {
    this.grid = grid;
    if (this.figure.hidden !== !grid) this.figure.hidden = !grid;
    this.caption(caption);
    this.configure({ curves: [], range: undefined, read: undefined, onZoom: undefined, ...options });
    this.view?.show(grid);
    this.onShow?.();
  }

  caption(text: string): void {
    const label = find('figcaption', this.figure);
    if (label.textContent !== text) label.textContent = text;
  }

  configure(options: Options): void {
    this.options = { ...this.options, ...options };
    this.view?.configure(this.options);
  }

  switchTo(display: ViewSettings['display']): void {
    if (display === this.display) return;
    this.display = display;
    this.host.replaceChildren();
    this.view?.configure(this.options);
    this.view?.show(this.grid);
  }

  async drawn(): Promise<void> {
    await this.view?.drawn();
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
