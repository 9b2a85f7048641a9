// The model holds at every sample and every frequency, so a zoom goes on past the cells of its grid.
import type { Channel } from '../../channel/channel.js';
import { defaults } from '../../core/defaults.js';
import { limits } from '../../core/limits.js';
import { clamp } from '../../core/math.js';
import type { Axis, FrequencyResponse, Viewport } from '../../core/results.js';
import { check, fields, integerIn, optional, positive } from '../../core/schema.js';
import { edgesOf, fitViewport, spanOf, type ZoomBounds } from '../../core/viewport.js';
import type { FullGrid } from './scenario.js';
import type { ViewSettings } from './view.js';

/** A zoom that holds fewer of the grid's cells than this along an axis gets new ones between them. */
const ENOUGH_CELLS = 500;
const RESPONSE_ROWS = 400;
const FEWEST_SAMPLES = 4;
/** Far finer than the longest window resolves. */
const NARROWEST_BAND = 2 ** -22;

interface Model {
  channel: Channel;
  grid: FullGrid;
}

/** The cells of a model that a viewport holds. */
export interface ModelZoom extends Model {
  bounds: ZoomBounds;
  /** The viewport, fitted to the bounds. An axis that is shown whole is left out. */
  viewport: Partial<Viewport>;
  /** The quickest way for a live grid to the same cells: a grid, and the part of it to show. */
  frame: { grid: FullGrid; viewport?: Partial<Viewport> };
}

/** The first bin's frequency, and the step to the next. */
function binsOf({ channel, grid: { band, bins } }: Model): { lowest: number; step: number } {
  const step = band ? (band[1] - band[0]) / bins : 1 / (2 * bins * channel.samplePeriod);
  return { lowest: band ? band[0] : -Math.floor(bins / 2) * step, step };
}

function boundsWith({ channel: { samplePeriod }, grid }: Model, across: Axis, narrowest: number): ZoomBounds {
  const time = edgesOf(grid.start * samplePeriod, grid.hop * samplePeriod, grid.rows);
  return { extent: { time, across }, finest: { time: FEWEST_SAMPLES * samplePeriod, across: narrowest } };
}

function rowsIn({ channel, grid }: Model, time: Axis | undefined): FullGrid {
  if (!time) return grid;
  const [from, to] = [time.first, time.last].map((end) => end / channel.samplePeriod - grid.start);
  const hop = clamp(Math.floor((to - from) / ENOUGH_CELLS), 1, grid.hop);
  const [firstRow, lastRow] = [Math.round(from / hop), Math.round(to / hop)];
  return { ...grid, start: grid.start + firstRow * hop, hop, rows: lastRow - firstRow + 1 };
}

function binsIn(model: Model, across: Axis, bands: boolean): Pick<ModelZoom, 'grid' | 'frame'> {
  const [{ grid }, { lowest, step }] = [model, binsOf(model)];
  if (bands && spanOf(across) < ENOUGH_CELLS * step) {
    const half = spanOf(across) / ENOUGH_CELLS / 2;
    const finer: FullGrid = { ...grid, bins: ENOUGH_CELLS, band: [across.first + half, across.last + half] };
    return { grid: finer, frame: { grid: finer } };
  }
  const [from, to] = [across.first, across.last].map((end) =>
    clamp(Math.round((end - lowest) / step), 0, grid.bins - 1),
  );
  const at = (bin: number): number => lowest + bin * step;
  return {
    grid: { ...grid, bins: to - from + 1, band: [at(from), at(to + 1)] },
    frame: { grid, viewport: { across: { first: at(from - 0.25), last: at(to + 0.25) } } },
  };
}

/**
 * The grid of a settled scenario's spectrum or autocorrelation within a viewport. Lags always start at 0.
 * @param bands False for a backend that has none, as `webgl`. A zoom then keeps to the grid's own bins.
 */
export function zoomModel(
  model: Model,
  quantity: 'spectrum' | 'autocorrelation',
  asked?: Partial<Viewport>,
  bands = true,
): ModelZoom {
  const { channel } = model;
  const [lag, { lowest, step }] = [2 * channel.samplePeriod, binsOf(model)];
  const bounds =
    quantity === 'spectrum'
      ? boundsWith(model, edgesOf(lowest, step, model.grid.bins), NARROWEST_BAND / lag)
      : boundsWith(model, edgesOf(0, lag, model.grid.maxLag + 1), FEWEST_SAMPLES * lag);
  const viewport = fitViewport(asked, bounds);
  const [grid, { across }] = [rowsIn(model, viewport.time), viewport];
  const zoom = { channel, bounds, viewport };
  if (!across) return { ...zoom, grid, frame: { grid } };
  if (quantity === 'spectrum') return { ...zoom, ...binsIn({ channel, grid }, across, bands) };
  const shorter = { ...grid, maxLag: Math.min(grid.maxLag, Math.round(across.last / lag)) };
  return { ...zoom, grid: shorter, frame: { grid: shorter, viewport: { across } } };
}

/** The times and the subcarriers of a frequency response that a viewport holds. */
export interface ResponseZoom extends Pick<ModelZoom, 'channel' | 'bounds' | 'viewport'> {
  /** For `frequencyResponse`. */
  options: Record<'rows' | 'start' | 'hop' | 'subcarriers' | 'spacing', number>;
  /** Leaves out the subcarriers whose cells do not reach into the viewport. */
  crop<Response extends FrequencyResponse>(response: Response): Response;
}

const subcarrierSchema = fields<NonNullable<ViewSettings['response']>>({
  subcarriers: optional(integerIn(1, limits.subcarriers)),
  spacing: optional(positive(1e-3, 1e12, 'Hz')),
});

function cropped<Response extends FrequencyResponse>(response: Response, band: Axis, spacing: number): Response {
  const { times, frequencies } = response;
  const from = frequencies.findIndex((frequency) => frequency + spacing / 2 > band.first);
  const to = frequencies.findLastIndex((frequency) => frequency - spacing / 2 < band.last) + 1;
  const [real, imag] = [response.real, response.imag].map((plane) => {
    const kept = plane.slice(0, times.length * (to - from));
    for (let row = 0, at = 0; row < times.length; row++, at += frequencies.length)
      kept.set(plane.subarray(at + from, at + to), row * (to - from));
    return kept;
  });
  return { ...response, frequencies: frequencies.slice(from, to), real, imag };
}

/** As `zoomModel`, for the response. A realization holds between samples too, so the rows may be closer than those. */
export function zoomResponse(
  model: Model,
  response: ViewSettings['response'] = {},
  asked?: Partial<Viewport>,
): ResponseZoom {
  const { subcarriers = defaults.subcarriers, spacing = defaults.spacing } = check(
    subcarrierSchema,
    response,
    'view.response',
  );
  const bounds = boundsWith(model, edgesOf(-(subcarriers >> 1) * spacing, spacing, subcarriers), 2 * spacing);
  const viewport = fitViewport(asked, bounds);
  const { time, across } = viewport;
  const crop: ResponseZoom['crop'] = (whole) => (across ? cropped(whole, across, spacing) : whole);
  const { channel, grid } = model;
  if (!time) {
    const { rows, start, hop } = grid;
    return { channel, bounds, viewport, crop, options: { rows, start, hop, subcarriers, spacing } };
  }
  const step = spanOf(time) / RESPONSE_ROWS;
  const samplePeriod = channel.samplePeriod / 2 ** Math.max(0, Math.ceil(Math.log2(channel.samplePeriod / step)));
  const hop = Math.max(1, Math.round(step / samplePeriod));
  const [first, last] = [time.first, time.last].map((end) => Math.round(end / (hop * samplePeriod)));
  const options = { rows: last - first + 1, start: first * hop, hop, subcarriers, spacing };
  return { channel: { ...channel, samplePeriod }, bounds, viewport, crop, options };
}
