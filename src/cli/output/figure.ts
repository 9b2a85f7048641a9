import { QUANTITIES } from '../../core/quantities.js';
import { PeakReducer, type Shape } from '../../core/reduce-peaks.js';
import { chooseScale, type Picture } from '../../engine/automatic/choose-scale.js';
import { type FigureOptions, figureLimit, figureSvg } from '../../formats/figure/figure-svg.js';
import { legible } from '../../plot/legible.js';
import { type ArrayFrame, toFrame } from '../../plot/to-frame.js';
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

/** @param choice Of an automatic picture, whose colours are chosen too where they are not asked for. */
export async function writeFigure(
  tiles: AsyncIterable<GridTile>,
  target: Target,
  asked: FigureOptions,
  choice?: Picture,
): Promise<void> {
  const whole = await reduceTiles(tiles, figureLimit(asked));
  const options = { ...(choice && chooseScale(whole, choice)), ...asked };
  const { frame, scale, cut } = legible(whole, options);
  if (whole.min === whole.max) warn(['The figure is blank: every value is zero.']);
  if (cut) {
    const span = describeSpan(frame[cut], QUANTITIES[frame.quantity][cut].unit);
    warn([`All that would show lies on the very edge of the figure, so only ${span} is drawn.`]);
  }
  await writeSvg(figureSvg(frame, { ...options, scale }), target);
}
