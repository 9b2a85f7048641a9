import { messageOf } from '../../core/errors.js';
import { fitViewport } from '../../core/viewport.js';
import type { Axis, Viewport } from '../../index.js';
import {
  type Box,
  type Exploration,
  type ExploreRequest,
  explore,
  formatQuantity,
  HeatMap,
  type HeatMapOptions,
  Surface,
} from '../../view/index.js';
import { type Picture, PictureCache, type Settings, type Setup, unpack } from '../picture.js';
import { Kernel, type Wait } from './kernel.js';
import { type Model, regionOf, type State, spansOf } from './model.js';
import { Panel } from './panel.js';
import { shareInput } from './share-input.js';

const SILENT = 'Waiting for the kernel. If it was restarted, run the cell again';

/** With digits enough to tell the two ends apart. */
function describeSpan({ first, last }: Axis, unit: string): string {
  const digits = 3 + Math.floor(Math.log10(Math.max(-first, last) / (last - first)) + 0.5);
  return [first, last].map((end) => formatQuantity(end, unit, Math.min(15, digits))).join(' to ');
}

/** In baseband hertz, as Python has it. */
function describeSelection({ time, across }: Box, centerFrequency?: number): string {
  const origin = centerFrequency ? ` from ${formatQuantity(centerFrequency, 'Hz', 12)}` : '';
  return `Selected ${describeSpan(time, 's')}${across ? `, ${describeSpan(across, 'Hz')}${origin}` : ''}`;
}

/** One view of the widget. Its viewport, selection and settings are the model's, so all views agree. */
export class NotebookView {
  private readonly setup: Setup;
  private readonly panel: Panel;
  private readonly kernel: Kernel;
  private readonly cache = new PictureCache();
  /** Notebooks name their theme in an attribute, and the axes must be drawn again in its colours. */
  private readonly theme = new MutationObserver(() => this.update());
  private picture: Picture;
  /** The last that was no draft. Drafts keep its colours and warnings, so that nothing flickers. */
  private finished?: Picture;
  private fetches = 0;
  private stage?: { display: Settings['display']; view: HeatMap | Surface; exploration: Exploration };

  constructor(
    private readonly model: Model,
    element: HTMLElement,
  ) {
    const { header, cells } = model.get('_first');
    this.setup = JSON.parse(model.get('_setup'));
    this.picture = unpack(header, cells);
    this.cache.keep({ draft: true }, this.picture);
    this.kernel = new Kernel(model, (wait) => this.showState(wait));
    this.panel = new Panel(
      element,
      (setting) => this.save('_settings', { ...model.get('_settings'), ...setting }),
      () => this.stage?.view.resetZoom(),
    );
    shareInput(this.panel.root, this.panel.picture);
    for (const host of [document.documentElement, document.body]) this.theme.observe(host, { attributes: true });
    for (const name of ['_settings', 'selection', 'height'] as const) model.on(`change:${name}`, () => this.update());
    model.on('change:viewport', () => this.stage?.view.configure({ viewport: this.viewport }));
    this.update();
  }

  dispose(): void {
    this.theme.disconnect();
    this.stage?.view.dispose();
    this.panel.root.remove();
  }

  private get settings(): Settings {
    return { ...this.setup.settings, ...this.model.get('_settings') };
  }

  /** Python may have set one that reaches outside. */
  private get viewport(): Viewport | undefined {
    const [spans, { bounds }] = [this.model.get('viewport'), this.setup];
    return spans ? { ...bounds.extent, ...fitViewport(regionOf(spans), bounds) } : undefined;
  }

  private get selection(): Box | undefined {
    const spans = this.model.get('selection');
    return spans ? { time: this.setup.bounds.extent.time, ...regionOf(spans), selected: true } : undefined;
  }

  private save<Name extends keyof State>(name: Name, value: State[Name]): void {
    this.model.set(name, value);
    try {
      this.model.save_changes();
    } catch {
      this.showState('silent');
    }
  }

  private update(): void {
    const { settings, selection, panel, picture, finished = picture } = this;
    const { display, ...chosen } = settings;
    if (display !== this.stage?.display) this.open(display);
    const looks = { range: undefined, specks: undefined, ...finished.colours, ...chosen };
    const options: HeatMapOptions = { ...looks, boxes: selection ? [{ ...selection, label: 'Selection' }] : [] };
    this.stage?.view.configure(options);
    panel.picture.style.height = `${this.model.get('height')}px`;
    panel.press({ scale: 'linear', frequencyAxis: picture.frame.acrossScale ?? 'linear', ...looks, display });
    panel.write('caption', picture.caption);
    panel.write('warnings', finished.frame.warnings.join('\n'));
    panel.write('selection', selection ? describeSelection(selection, this.setup.centerFrequency) : '');
  }

  private open(display: Settings['display']): void {
    const { bounds, centerFrequency } = this.setup;
    const options: HeatMapOptions = {
      navigation: bounds,
      centerFrequency,
      viewport: this.viewport,
      onZoom: (region, { moving, whole }) => moving || this.save('viewport', whole ? null : spansOf(region)),
      onBoxChange: (box) => this.save('selection', box ? spansOf(box) : null),
    };
    this.stage?.view.dispose();
    const view = new (display === 'surface' ? Surface : HeatMap)(this.panel.picture, options);
    view.show(this.cache.find({ draft: true })?.frame, { whole: true });
    const onError = (error: unknown): void => this.panel.write('error', messageOf(error));
    this.stage = { display, view, exploration: explore(view, (request) => this.fetch(request), { onError }) };
  }

  private async fetch({ signal, ...request }: ExploreRequest): Promise<Picture['frame']> {
    const fetching = ++this.fetches;
    this.panel.root.ariaBusy = 'true';
    this.showState(0);
    try {
      this.picture = this.cache.find(request) ?? (await this.kernel.picture(request, signal));
      this.cache.keep(request, this.picture);
      if (!this.picture.draft) this.finished = this.picture;
      this.panel.write('error', '');
      this.update();
      return this.picture.frame;
    } finally {
      // A change of display starts its own before the last has ended.
      if (fetching === this.fetches) {
        this.panel.root.ariaBusy = 'false';
        this.showState();
      }
    }
  }

  private showState(wait?: Wait): void {
    const percent = typeof wait === 'number' && wait > 0 ? ` ${Math.floor(100 * wait)}%` : '';
    const doing = wait === 'silent' ? SILENT : wait !== undefined && `Computing${percent}`;
    this.panel.write('state', [this.picture.draft && 'Draft', doing].filter(Boolean).join(' · '));
  }
}
