import type { Frame, NewRows, Spectrum } from '../core/results.js';
import { check, fields, integerIn, optional, refuse } from '../core/schema.js';
import { toFrame } from '../plot/to-frame.js';
import { deviceOf } from './painters.js';
import { ArrayRing, partsInRing, type RowRing, TextureRing } from './row-ring.js';

/** The size of a waterfall. */
export interface WaterfallOptions {
  /** How many of the latest are kept. Default 1,024. */
  rows?: number;
  /** More bins than this are joined, keeping their peaks. Default 1,024. A live grid's frames keep their own. */
  columns?: number;
}

const side = optional(integerIn(1, 4096));
const waterfallSchema = fields<WaterfallOptions>({ rows: side, columns: side });
/** New colours mean a whole new picture. So the limits lie this far beyond the peak, until it falls by `FALL`. */
const [HEADROOM, FALL] = [2, 16];

/**
 * Keeps the latest rows of a stream, as a frame that either view scrolls. Only the new rows are written.
 * @example
 * const [view, waterfall] = [new HeatMap(element), new Waterfall()];
 * for await (const rows of engine.live().analyzeStream([signal])) view.show(waterfall.add(rows));
 */
export class Waterfall {
  private readonly limit: Required<WaterfallOptions>;
  private ring?: RowRing;
  /** Undefined before the first rows. */
  private last?: Frame & { rowStep: number };
  private written = 0;
  /** The ends of the values of each run of rows that is still in sight. */
  private runs: { end: number; min: number; max: number }[] = [];

  constructor(options: WaterfallOptions = {}) {
    const { rows = 1024, columns = 1024 } = check(waterfallSchema, options, 'options');
    this.limit = { rows, columns };
  }

  /** Gives the frame to show. Rows that were skipped leave a gap, and those of other axes begin a new picture. */
  add(added: NewRows<Frame | Spectrum>): Frame {
    if (!(added?.rowStep > 0)) refuse('rows', added, 'those that analyzeStream gives');
    const frame = 'cells' in added ? added : toFrame(added, { rows: Infinity, columns: this.limit.columns });
    const { rowStep } = added;
    const ring = this.ringFor(frame, rowStep);
    const { rows } = ring;
    const ahead = this.last ? Math.round((frame.time.first - this.last.time.last) / rowStep) - 1 : 0;
    // Rows that are there already, or that later ones would replace at once, are passed over.
    const from = Math.min(frame.rows, Math.max(0, -ahead, frame.rows - rows));
    this.write(ring, Math.min(rows, Math.max(0, ahead)));
    this.write(ring, frame.rows - from, frame.cells, from);
    this.runs = this.runs.filter(({ end }) => end > this.written - rows);
    this.runs.push({ end: this.written, min: frame.min, max: frame.max });

    const last = Math.max(frame.time.last, this.last?.time.last ?? -Infinity);
    const { quantity, across, acrossScale, cone, backend, warnings, columns } = frame;
    const time = { first: last - (rows - 1) * rowStep, last };
    const cells = { cells: ring.cellsAfter(this.written), scroll: { ring, written: this.written } };
    // Bins that were joined have edges of their own, which show on a logarithmic axis.
    const bins = 'cells' in added ? (added.full ?? added).columns : added.frequencies.length;
    const axes = {
      time,
      across,
      ...(bins > columns && { full: { rows, columns: bins } }),
      ...(acrossScale && { acrossScale }),
      ...(cone && { cone }),
    };
    this.last = { quantity, rows, columns, ...axes, backend, warnings, rowStep, ...this.range(), ...cells };
    return this.last;
  }

  dispose(): void {
    this.ring?.dispose?.();
    this.ring = this.last = undefined;
  }

  private ringFor(frame: Frame, rowStep: number): RowRing {
    const { ring, last, limit } = this;
    const [{ columns, across, time }, device] = [frame, deviceOf(frame)];
    const fits = ring?.columns === columns && ring.device === device && last?.rowStep === rowStep;
    const isSameAxis = last?.across.first === across.first && last.across.last === across.last;
    if (fits && isSameAxis && last.acrossScale === frame.acrossScale && time.first >= last.time.first) return ring;
    this.dispose();
    [this.runs, this.written] = [[], 0];
    this.ring = device ? new TextureRing(limit.rows, columns, device) : new ArrayRing(limit.rows, columns);
    return this.ring;
  }

  private write(ring: RowRing, count: number, cells?: Frame['cells'], from = 0): void {
    for (const [at, length, done] of partsInRing(this.written, count, ring.rows))
      ring.write(at, length, cells, from + done);
    this.written += count;
  }

  private range(): Pick<Frame, 'min' | 'max'> {
    const [min, max] = [Math.min(...this.runs.map((run) => run.min)), Math.max(...this.runs.map((run) => run.max))];
    const { last } = this;
    const holds =
      last && min >= last.min && max <= last.max && FALL * Math.max(max, -min) >= Math.max(last.max, -last.min);
    return holds ? { min: last.min, max: last.max } : { min: HEADROOM * min, max: HEADROOM * max };
  }
}
