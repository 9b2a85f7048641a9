import { QUANTITIES } from '../../core/quantities.js';
import { PeakReducer, type Shape } from '../../core/reduce-peaks.js';
import { chooseScale, type Picture } from '../../engine/automatic/choose-scale.js';
import { type FigureOptions, figureLimit, figureSvg } from '../../formats/figure/figure-svg.js';
import { type SurfaceOptions, surfaceSvg } from '../../formats/figure/surface-svg.js';
import { legible, occupiedColumns, withColumns } from '../../plot/legible.js';
import { checkViewpoint } from '../../plot/projection.js';
import { type ArrayFrame, reduceFrame, toFrame } from '../../plot/to-frame.js';
import { warn } from './complaints.js';
import { describeSpan } from './describe.js';
import type { Target } from './target.js';
import type { GridTile } from './tiles.js';
import { writeSvg } from './write-svg.js';

/** Reduces a grid of any size, keeping its peaks, while holding only one tile of it. */
async function reduceTiles(tiles: AsyncIterable<GridTile>, limit: Shape): Promise<ArrayFrame> {
  let reducer: PeakReducer | undefined;
  let whole: ArrayFrame | undefined;
  for await (const tile of tiles) {
    const part = toFrame(tile, { rows: Infinity, columns: limit.columns });
    reducer ??= new PeakReducer({ rows: tile.totalRows, columns: part.columns }, limit);
    reducer.add(part.cells, tile.firstRow);
    const { rows, min, max, values: cells } = reducer;
    whole = { ...part, rows, min, max, cells, time: { first: (whole ?? part).time.first, last: part.time.last } };
  }
  if (!whole) throw new Error('The engine gave no tiles.');
  return whole;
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
  const fine = await reduceTiles(
    tiles,
    job.reach ? { ...limit, columns: Math.max(limit.columns, FINE_COLUMNS) } : limit,
  );
  const whole = reduceFrame(withinReach(fine, job, asked.dynamicRange), limit);
  const options = { ...(job.choice && chooseScale(whole, job.choice)), ...asked };
  const { frame, scale, cut } = legible(whole, options);
  if (whole.min === whole.max) warn(['The figure is blank: every value is zero.']);
  if (cut) {
    const span = describeSpan(frame[cut], QUANTITIES[frame.quantity][cut].unit);
    warn([`All that would show lies on the very edge of the figure, so only ${span} is drawn.`]);
  }
  await writeSvg((asked.surface ? surfaceSvg : figureSvg)(frame, { ...options, scale }), target);
}
