import { QUANTITIES } from '../../core/quantities.js';
import { PeakReducer } from '../../core/reduce-peaks.js';
import { chooseScale, type Picture } from '../../engine/automatic/choose-scale.js';
import { type FigureOptions, figureLimit, figureSvg } from '../../formats/figure/figure-svg.js';
import { figureSpan } from '../../formats/figure/panel.js';
import { type SurfaceOptions, surfaceSvg } from '../../formats/figure/surface-svg.js';
import { boundsOf } from '../../plot/cell-runs.js';
import type { DrawnAxis } from '../../plot/frequency-axis.js';
import { legible, occupiedColumns, withColumns } from '../../plot/legible.js';
import { checkViewpoint } from '../../plot/projection.js';
import { type ArrayFrame, reduceFrame, resampleFrame, toFrame } from '../../plot/to-frame.js';
import { warn } from './complaints.js';
import { describeSpan } from './describe.js';
import type { Target } from './target.js';
import type { GridTile } from './tiles.js';
import { writeSvg } from './write-svg.js';

/** Reduces a grid of any size, keeping its peaks, while holding only one tile of it. */
class TileReducer {
  frame?: ArrayFrame;
  private reducer?: PeakReducer;

  constructor(private readonly rows: number) {}

  /** @param part The tile, in the columns that are wanted. */
  add(part: ArrayFrame, { firstRow, totalRows }: GridTile): void {
    const { columns } = part;
    this.reducer ??= new PeakReducer({ rows: totalRows, columns }, { rows: this.rows, columns });
    this.reducer.add(part.cells, firstRow);
    const { rows, min, max, values: cells } = this.reducer;
    const time = { first: (this.frame ?? part).time.first, last: part.time.last };
    this.frame = { ...part, rows, min, max, cells, time };
  }
}

/** A tile in columns that are even on the axis that is drawn, unless its bins are. Joined evenly first, low ones would be lost. */
function onDrawnAxis(tile: GridTile, { frequencyAxis }: FigureOptions, { logAxis }: FigureJob): ArrayFrame | undefined {
  if (!frequencyAxis) return undefined;
  const frame = toFrame(tile, { rows: Infinity, columns: Infinity });
  const all = figureSpan(frame, frequencyAxis);
  if (all.scale && logAxis) {
    const bounds = boundsOf(frame).across;
    const [first, last] = [Math.max(bounds.first, logAxis.first), Math.min(bounds.last, logAxis.last)];
    if (first < last) return resampleFrame(frame, { ...logAxis, first, last });
  }
  return all.scale === frame.acrossScale ? undefined : resampleFrame(frame, all);
}

/** Columns enough that a small part of them still makes a picture. */
const FINE_COLUMNS = 4096;
/** Columns that the user has chosen are kept, with a warning if less than this share of them shows anything. */
const NEARLY_BLANK = 0.05;

export interface FigureJob {
  /** Of an automatic picture, whose colours are chosen too where they are not asked for. */
  choice?: Picture;
  /** Of the model, whose columns may reach far beyond the channel: the flag that sets them, and whether it was given. */
  reach?: { flag: string; isGiven: boolean };
  /** What a logarithmic axis is to span, if not all of the bins. */
  logAxis?: DrawnAxis;
}

function withinReach(whole: ArrayFrame, { reach }: FigureJob, dynamicRange?: number): ArrayFrame {
  const occupied = reach && occupiedColumns(whole, dynamicRange);
  if (!occupied) return whole;
  const part = withColumns(whole, occupied);
  const span = describeSpan(part.across, QUANTITIES[whole.quantity].across.unit);
  if (!reach.isGiven) {
    warn([`Little shows outside ${span}, so only that is drawn. Give ${reach.flag} to choose for yourself.`]);
    return part;
  }
  if (part.columns < NEARLY_BLANK * whole.columns)
    warn([`The figure is nearly blank, since little shows outside ${span}. Narrow ${reach.flag}, or leave it out.`]);
  return whole;
}

export async function writeFigure(
  tiles: AsyncIterable<GridTile>,
  target: Target,
  asked: FigureOptions & SurfaceOptions & { surface?: boolean },
  job: FigureJob,
): Promise<void> {
  const limit = figureLimit(asked);
  checkViewpoint(asked.viewFrom);
  const columns = job.reach ? Math.max(limit.columns, FINE_COLUMNS) : limit.columns;
  const [even, warped] = [new TileReducer(limit.rows), new TileReducer(limit.rows)];
  for await (const tile of tiles) {
    even.add(toFrame(tile, { rows: Infinity, columns }), tile);
    const part = onDrawnAxis(tile, asked, job);
    if (part) warped.add(part, tile);
  }
  if (!even.frame) throw new Error('The engine gave no tiles.');
  const whole = reduceFrame(warped.frame ? even.frame : withinReach(even.frame, job, asked.dynamicRange), limit);
  const options = { ...(job.choice && chooseScale(whole, job.choice)), ...asked };
  const { frame, scale, cut } = legible(warped.frame ?? whole, options);
  if (frame.resampled?.positiveOnly)
    warn(['A logarithmic axis has no place for the negative frequencies, so they are not drawn.']);
  if (whole.min === whole.max) warn(['The figure is blank: every value is zero.']);
  if (cut) {
    const span = describeSpan(frame[cut], QUANTITIES[frame.quantity][cut].unit);
    warn([`All that would show lies on the very edge of the figure, so only ${span} is drawn.`]);
  }
  await writeSvg((asked.surface ? surfaceSvg : figureSvg)(frame, { ...options, scale }), target);
}
