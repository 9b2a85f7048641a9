// True cells of the model, where a frame on the screen holds only the peak of each group.

import type { Channel, Engine, Frame, Scenario, Viewport } from 'wignerscope';
import { limits } from 'wignerscope';
import type { Resolution, ViewSettings } from 'wignerscope/auto';
import { type FullGrid, resolutionOf } from 'wignerscope/auto';
import { type Cuts, columnOf, type Sheet, spread } from '../plots/sheet.js';
import type { Edits } from '../state/store.js';
import type { Outcome } from './mode.js';
import { computableBy, type Model, modelOf, thinned, zoomOn } from './model.js';

export type ModelQuantity = 'spectrum' | 'autocorrelation';

/** A response has no lags, so the spectrum stands for its channel. */
export const modelQuantityOf = ({ quantity }: ViewSettings): ModelQuantity =>
  quantity === 'response' ? 'spectrum' : quantity;

/** Quick even on one core. */
const MAX_CELLS = 2 ** 23;
const MAX_ROWS = 1024;

const affordable = (grid: FullGrid): FullGrid =>
  thinned(grid, Math.min(MAX_ROWS, MAX_CELLS / Math.max(grid.bins, 2 * grid.maxLag)));

async function sheetOf(
  engine: Engine,
  quantity: ModelQuantity,
  channel: Channel,
  grid: FullGrid,
  signal?: AbortSignal,
): Promise<Sheet> {
  const result = await engine[quantity](channel, grid, { signal });
  return 'lags' in result
    ? { quantity, times: result.times, across: result.lags, values: result.real }
    : { quantity, times: result.times, across: result.frequencies, values: result.values };
}

export function modelCellsIn(
  engine: Engine,
  model: Model,
  quantity: ModelQuantity,
  region: Viewport,
  signal?: AbortSignal,
): Promise<Sheet> {
  const grid = computableBy(engine, zoomOn(engine, model, quantity, region));
  return sheetOf(engine, quantity, model.channel, affordable(grid), signal);
}

/** The index at which a frame's columns begin among its grid's. */
const firstColumnOf = ({ across }: Sheet, { first }: Frame['across']): number =>
  Math.round((first - across[0]) / (across[1] - across[0])) || 0;

/** Cuts through a grid too large to hold: each row as it is asked for, and columns from a share of the rows. */
export function cutter(
  engine: Engine,
  channel: Channel,
  grid: FullGrid,
  outcome: Outcome,
): (row: number, column: number) => Promise<Cuts> {
  const quantity = outcome.quantity as ModelQuantity;
  const across = spread(outcome.across, outcome.columns);
  let some: Promise<Sheet> | undefined;
  return async (row, column) => {
    some ??= sheetOf(engine, quantity, channel, affordable(grid));
    const one = await sheetOf(engine, quantity, channel, { ...grid, rows: 1, start: grid.start + row * grid.hop });
    const [sheet, first] = [await some, firstColumnOf(one, outcome.across)];
    return {
      quantity,
      times: sheet.times,
      across,
      point: { time: one.times[0], across: across[column] },
      row: one.values.subarray(first, first + across.length),
      column: columnOf(sheet, first + column),
      range: outcome.range,
    };
  };
}

/** The model's grid is that of a complex record taken as it is. */
export function modelResolution({ channel, grid: { maxLag, window } }: Model): Resolution {
  const record = { sampleRate: 1 / channel.samplePeriod, complex: true, length: 1 };
  return resolutionOf(record, { oversample: false, maxLag, window });
}

export function modelResolutionEdits(scenario: Scenario, seconds: number): Edits {
  const model = modelOf(scenario);
  const { maxLag, bins, band } = model.grid;
  const lags = Math.max(
    1,
    Math.min(limits.maxBins / 2, Math.round(((maxLag + 1) * seconds) / modelResolution(model).time)),
  );
  const tooFew = !band && bins < 2 * lags;
  return { 'grid.maxLag': lags - 1, ...(tooFew && { 'grid.bins': 2 ** Math.ceil(Math.log2(2 * lags)) }) };
}
