// The settled model, within what a page has the memory and the time for.

import {
  antennaCounts,
  type Channel,
  type DrawOptions,
  type Engine,
  InputError,
  type Scenario,
  type Viewport,
} from 'wignerscope';
import {
  type FullGrid,
  type ModelZoom,
  type SettledScenario,
  settleScenario,
  suitedOptions,
  zoomModel,
} from 'wignerscope/auto';
import { isIonospheric } from '../state/motion.js';
import type { Edits } from '../state/store.js';
import type { PictureBounds } from '../state/viewport.js';
import { count, hertz } from '../text.js';

/** The cards hold a few numbers for every row. */
const MAX_ROWS = 2 ** 20;

/** For a change after which no zoom into the model's pictures still means anything. */
export const WHOLE_MODEL: Edits = {
  'view.viewports.spectrum': undefined,
  'view.viewports.autocorrelation': undefined,
  'view.viewports.response': undefined,
};

export type Model = Pick<SettledScenario, 'channel' | 'grid'>;

export function modelOf(scenario: Scenario): SettledScenario {
  const rows = scenario.grid?.rows ?? 0;
  if (rows > MAX_ROWS) {
    const allowed = `the page takes at most ${count(MAX_ROWS)}. The command takes any number`;
    throw new InputError(`grid.rows is ${rows}, but ${allowed}.`, 'grid.rows');
  }
  return settleScenario(scenario);
}

export function zoomOn(
  engine: Engine,
  model: Model,
  subject: 'spectrum' | 'autocorrelation',
  viewport?: Partial<Viewport>,
): ModelZoom & { bounds: PictureBounds } {
  const zoom = zoomModel(model, subject, viewport, engine.backend !== 'webgl');
  const carrier = subject === 'spectrum' ? model.channel.carrierFrequency : undefined;
  return { ...zoom, bounds: { ...zoom.bounds, subject, carrier } };
}

/** `webgl` has no bands, so it gives all the bins of the rows in sight. */
export const computableBy = (engine: Engine, { grid, frame }: ModelZoom): FullGrid =>
  engine.backend === 'webgl' ? frame.grid : grid;

/** Every so many rows, so that at most `most` are left. */
export function thinned<Rows extends Pick<FullGrid, 'rows' | 'hop'>>(grid: Rows, most: number): Rows {
  const stride = Math.ceil(grid.rows / Math.max(1, Math.floor(most)));
  return { ...grid, rows: Math.ceil(grid.rows / stride), hop: grid.hop * stride };
}

/** How the scenario's realizations are drawn. */
export function drawOf({ channel, simulation = {} }: Scenario): DrawOptions {
  const { seed, generator, rays } = suitedOptions(channel, simulation);
  return { seed, generator, rays };
}

/** A sentence to follow a headline's, where the picture leaves antennas out. */
export function firstPairNote({ antennas }: Pick<Model['channel'], 'antennas'>): string {
  const { receive, transmit } = antennaCounts(antennas);
  return receive * transmit > 1 ? ` This is the first pair of ${receive} × ${transmit} antennas.` : '';
}

/** For a title. The carrier plays no part in the ionosphere, and has no control there. */
export const placeOf = (channel: Channel): string =>
  isIonospheric(channel) ? 'of an ionospheric path' : `at ${hertz(channel.carrierFrequency)}`;
