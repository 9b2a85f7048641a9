import type { Frame } from '../core/results.js';
import { shapeOf } from './cell-window.js';
import { centreOf } from './coordinates.js';
import { copyOfArray, FrameCopy } from './frame-copy.js';
import type { Navigation } from './navigation.js';
import type { Shown, ViewOptions } from './options.js';
import { middleOf } from './region.js';
import type { Reading } from './scene.js';
import { WholeResult } from './whole-result.js';

/** During a gesture, a whole result is reduced anew only if no more of its cells than this are in sight. */
const QUICK_CELLS = 2 ** 18;

/** What a view holds: the frame to draw, the result that it was made from, and the picture of the whole. */
export class Frames {
  current?: Frame;
  /** Set while a whole result is being reduced anew. */
  refining?: Promise<void>;
  private result?: WholeResult;
  private asked?: { window: string; stop: AbortController };
  private fetched?: Promise<Float32Array | undefined>;
  private readonly whole = new FrameCopy();
  private options: ViewOptions = {};
  /** `current` is a picture of the whole, of which no copy has been kept. */
  private uncopied = false;

  constructor(
    private readonly navigation: Navigation,
    private readonly onChange: () => void,
  ) {}

  get overview(): Frame | undefined {
    const { frame } = this.whole;
    return frame?.quantity === this.current?.quantity ? frame : undefined;
  }

  show(grid: Shown, whole: boolean | undefined): void {
    const spare = this.current?.scroll ? undefined : this.current?.cells;
    this.stopRefining();
    if ('cells' in grid) {
      // A waterfall writes over only what has left its newest frame.
      const { cells, scroll } = grid;
      this.result = undefined;
      this.current = { ...grid, cells: cells instanceof Float32Array && !scroll ? copyOfArray(cells, spare) : cells };
    } else {
      this.result = new WholeResult(grid);
      this.current = this.result.frame;
    }
    this.fetched = undefined;
    this.uncopied = this.navigation.meet(this.current, whole);
    this.keepWhole();
  }

  configure(options: ViewOptions): void {
    const before = this.options;
    this.options = options;
    const extentOf = ({ navigation }: ViewOptions): string => JSON.stringify(Object(navigation).extent);
    const { overview } = options;
    if (overview !== before.overview || (!overview && before.navigation && extentOf(options) !== extentOf(before))) {
      if (overview) this.whole.keep('cells' in overview ? overview : new WholeResult(overview).frame);
      else this.whole.clear();
    }
    this.keepWhole();
  }

  /** Starts to reduce a whole result anew, if other cells of it have come into sight. */
  refine(): void {
    const { result, navigation } = this;
    if (!result) return;
    const { region } = navigation;
    const window = result.windowFor(region?.across.scale ? region : navigation.viewport);
    const warp = region && result.warpFor(region.across);
    const key = JSON.stringify([window, warp]);
    if (key === (this.asked?.window ?? JSON.stringify([result.windowFor(undefined), undefined]))) return;
    const { rows, columns } = shapeOf(window);
    const stop = new AbortController();
    this.stopRefining();
    const later = navigation.moving && navigation.viewport && rows * columns > QUICK_CELLS;
    this.asked = { window: later ? '' : key, stop };
    if (later) return;
    this.refining = result.frameOf(window, stop.signal, warp).then((frame) => {
      if (!frame || stop.signal.aborted) return;
      this.current = frame;
      this.refining = undefined;
      this.onChange();
    });
  }

  /** A frame's values, as long as it is the current one. */
  async cellsOf(frame: Frame): Promise<Float32Array | undefined> {
    if (frame !== this.current) return undefined;
    if (frame.cells instanceof Float32Array) return frame.cells;
    // A readout with no value is better than none, so a failed read is passed over.
    this.fetched ??= this.options.read?.().catch(() => undefined);
    const cells = await this.fetched;
    return frame === this.current ? cells : undefined;
  }

  async read(frame: Frame, cell: number): Promise<Reading | undefined> {
    const value = (await this.cellsOf(frame))?.[cell];
    if (frame !== this.current) return undefined;
    if (!this.navigation.region) return { point: centreOf(frame, cell), value };
    if (this.result) return this.result.peakOf(frame, cell);
    const { rows, columns } = frame.full ?? frame;
    const among: Reading['among'] = [Math.ceil(rows / frame.rows), Math.ceil(columns / frame.columns)];
    return { point: middleOf(frame, cell), value, ...(among[0] * among[1] > 1 && { among }) };
  }

  dispose(): void {
    this.stopRefining();
    this.whole.clear();
    this.current = this.result = this.fetched = undefined;
  }

  private stopRefining(): void {
    this.asked?.stop.abort();
    this.asked = this.refining = undefined;
  }

  private keepWhole(): void {
    const frame = this.result?.frame ?? this.current;
    if (!frame || !this.uncopied || !this.navigation.enabled || this.options.overview) return;
    this.uncopied = false;
    this.whole.keep(frame);
  }
}
